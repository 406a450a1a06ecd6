"""`kernline.composite`"""

from collections.abc import Mapping
from numbers import Real
from typing import Any

from kernline.api.consoles import section
from kernline.hosts.recognise import host_of
from kernline.model.composite import composite_of
from kernline.model.materials import Material
from kernline.model.section import Section
from kernline_core.errors import KernlineError


def composite(parts: Mapping[Material, Any], *, name: str = "S1") -> Section:
    """A section of several materials, transformed to the first. An outline inside another's displaces it.

    Each material has a section, anything that `kernline.section` takes, or a list of them.
    """
    if not (isinstance(parts, Mapping) and all(isinstance(material, Material) for material in parts)):
        message = "Give each kernline.Material with its outlines, as in composite({concrete: outline, steel: bars})."
        raise KernlineError("bad-option", message)
    return composite_of([(material, _sections(shapes)) for material, shapes in parts.items()], name)


def _sections(shapes: Any) -> list[Section]:
    is_list = isinstance(shapes, list | tuple) and not (
        any(map(_is_point, shapes)) or (isinstance(shapes, tuple) and host_of(shapes))
    )
    return [each if isinstance(each, Section) else section(each) for each in (shapes if is_list else [shapes])]


def _is_point(item: object) -> bool:
    return isinstance(item, list | tuple) and all(isinstance(number, Real) for number in item)
