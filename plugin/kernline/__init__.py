"""Inertia, kern, neutral axis and strength of cross-sections. The names in `__all__` are the public API."""

from importlib import import_module
from typing import TYPE_CHECKING

from kernline.version import __version__ as __version__

if TYPE_CHECKING:
    from kernline import theories
    from kernline.api.bars import bar
    from kernline.api.composite import composite
    from kernline.api.consoles import register_cadquery, section, weakest
    from kernline.api.drawings import read, to_cadquery, to_freecad, write
    from kernline.api.sizing import size
    from kernline.model import shapes
    from kernline.model.materials import Material
    from kernline.model.profiles import profile
    from kernline.model.section import KernlineWarning, Result, Section
    from kernline_core.errors import KernlineError
    from kernline_core.strength.load import Load

__all__ = [
    "KernlineError",
    "KernlineWarning",
    "Load",
    "Material",
    "Result",
    "Section",
    "bar",
    "composite",
    "profile",
    "read",
    "register_cadquery",
    "section",
    "shapes",
    "size",
    "theories",
    "to_cadquery",
    "to_freecad",
    "weakest",
    "write",
]

# Imported on first use, so that `kernline --help` does not wait for ezdxf and shapely.
_HOMES = {
    "kernline.api.drawings": ("read", "to_cadquery", "to_freecad", "write"),
    "kernline.api.bars": ("bar",),
    "kernline.api.composite": ("composite",),
    "kernline.model.materials": ("Material",),
    "kernline.model.profiles": ("profile",),
    "kernline.api.sizing": ("size",),
    "kernline.api.consoles": ("register_cadquery", "section", "weakest"),
    "kernline.model.section": ("KernlineWarning", "Result", "Section"),
    "kernline_core.errors": ("KernlineError",),
    "kernline_core.strength.load": ("Load",),
}
_MODULES = {"shapes": "kernline.model.shapes", "theories": "kernline.theories"}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name in _MODULES:
            return import_module(_MODULES[name])
        for module, names in _HOMES.items():
            if name in names:
                globals()[name] = getattr(import_module(module), name)
                return globals()[name]
        raise AttributeError(f"module 'kernline' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
