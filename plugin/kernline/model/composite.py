"""One section out of sections of different materials."""

from collections.abc import Sequence

from kernline.model.section import Section
from kernline_core.arrays import Point
from kernline_core.errors import KernlineError
from kernline_core.materials.overlay import laid_over
from kernline_core.section.material import Material
from kernline_core.topology.flaws import FlawError


def composite_of(pieces: Sequence[tuple[Material, Sequence[Section]]], name: str = "S1") -> Section:
    """The first material is the reference. An outline inside another material's displaces it."""
    names = [material.name for material, _ in pieces]
    if not pieces or len(set(names)) < len(names):
        raise KernlineError("bad-option", "Give one material or more, each with a name of its own.")
    for material, own in pieces:
        if not own or any(section.materials for section in own):
            raise KernlineError(
                "bad-option", f"Give {material.name} one outline or more, without materials of their own."
            )
    sections = [section for _, own in pieces for section in own]
    first = next((section for section in sections if section.plane), sections[0])
    placed = []
    for material, own in pieces:
        aligned = [first._alongside(section) for section in own]
        outlines = [
            each.drawn_outline("place for a material").mapped(shift=each.origin - first.origin) for each in aligned
        ]
        placed.append((Material(**vars(material)), [region for outline in outlines for region in outline.regions]))
    try:
        whole, parts = laid_over(placed)
    except FlawError as error:
        message = "the outlines nearly coincide and cannot be told apart. Let them meet exactly."
        raise _placed("self-intersection", message, error.flaw.at + first.origin) from None
    except KernlineError as error:
        raise _placed(error.code, error.message, complex(*error.at or (0, 0)) + first.origin) from None
    doubts = list(dict.fromkeys(notice for section in sections for notice in section.warnings))
    return Section(
        whole, first.origin, name=name, units=first.units, warnings=doubts, plane=first.plane, materials=parts
    )


def _placed(code: str, message: str, at: complex) -> KernlineError:
    return KernlineError(code, f"At ({at.real:.6g}, {at.imag:.6g}) mm, {message}", Point.of(at))
