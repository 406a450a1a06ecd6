"""The Jinja templates of pages and sketches. Whatever goes into one is escaped."""

import contextlib
import re
from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemBytecodeCache, FileSystemLoader, StrictUndefined
from jinja2.bccache import Bucket
from markupsafe import Markup

from kernline.version import __version__

_UNPRINTABLE = "[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]"


def printable(text: str) -> str:
    return text if text.isprintable() else re.sub(_UNPRINTABLE, " ", text)


def render(template: str, /, **values: object) -> Markup:
    """`template` is a path below `writers`."""
    return Markup(_environment().get_template(template).render(values))


@cache
def asset(name: str) -> Markup:
    return Markup((Path(__file__).parent / name).read_text(encoding="utf-8"))


class _Compiled(FileSystemBytecodeCache):
    """Compiling the templates takes longer than a check. A cache that fails only costs that time."""

    def load_bytecode(self, bucket: Bucket) -> None:
        with contextlib.suppress(Exception):
            super().load_bytecode(bucket)

    def dump_bytecode(self, bucket: Bucket) -> None:
        with contextlib.suppress(OSError):
            super().dump_bytecode(bucket)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
        finalize=lambda value: printable(value) if type(value) is str else value,
    )
    with contextlib.suppress(OSError, RuntimeError):  # there is no temporary folder of this user's own
        environment.bytecode_cache = _Compiled(pattern=f"kernline-{__version__}-%s.cache")
    environment.filters["px"] = lambda value: f"{value:.1f}"
    environment.filters["xy"] = lambda point: f"{point.real:.1f},{point.imag:.1f}"
    return environment
