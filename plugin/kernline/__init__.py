"""Inertia, kern, neutral axis and strength of cross-sections. The names in `__all__` are the public API."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from kernline import theories
    from kernline.api import read, to_cadquery, write
    from kernline.design import shapes
    from kernline.design.bars import bar
    from kernline.design.profiles import profile
    from kernline.design.sizing import size
    from kernline.hosts.consoles import register_cadquery, section, weakest
    from kernline.sections import KernlineWarning, Result, Section
    from kernline_core.errors import KernlineError
    from kernline_core.strength.load import Load

__version__ = "0.1.0"
__all__ = [
    "KernlineError",
    "KernlineWarning",
    "Load",
    "Result",
    "Section",
    "bar",
    "profile",
    "read",
    "register_cadquery",
    "section",
    "shapes",
    "size",
    "theories",
    "to_cadquery",
    "weakest",
    "write",
]

# Imported on first use, so that `kernline --help` does not wait for ezdxf and shapely.
_HOMES = {
    "kernline.api": ("read", "to_cadquery", "write"),
    "kernline.design": ("shapes",),
    "kernline.design.bars": ("bar",),
    "kernline.design.profiles": ("profile",),
    "kernline.design.sizing": ("size",),
    "kernline.hosts.consoles": ("register_cadquery", "section", "weakest"),
    "kernline.sections": ("KernlineWarning", "Result", "Section"),
    "kernline_core.errors": ("KernlineError",),
    "kernline_core.strength.load": ("Load",),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name == "theories":
            return import_module("kernline.theories")
        for module, names in _HOMES.items():
            if name in names:
                globals()[name] = getattr(import_module(module), name)
                return globals()[name]
        raise AttributeError(f"module 'kernline' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
