"""Joining and subtracting sections."""

from kernline_core.arrays import Point
from kernline_core.errors import KernlineError
from kernline_core.geometry.outline import Outline
from kernline_core.section.cross_section import CrossSection
from kernline_core.section.tabulated import TabulatedPart
from kernline_core.topology.flaws import FlawError
from kernline_core.topology.regions import build_outlines


def joined(first: CrossSection, second: CrossSection) -> tuple[Outline, list[TabulatedPart]]:
    """About the centroid of `first`. Drawn material counts once; table values can only be added."""
    shift = second.origin - first.origin
    return _combined(first, second, ()), [*first.tabulated, *(part.mapped(shift=shift) for part in second.tabulated)]


def subtracted(first: CrossSection, second: CrossSection) -> Outline:
    """About the centroid of `first`."""
    for section in (first, second):
        section.drawn_outline("outline to cut")
    return _combined(first, second, (1,))


def _combined(first: CrossSection, second: CrossSection, cutting: tuple[int, ...]) -> Outline:
    ours, theirs = first.outline.loops, second.outline.mapped(shift=second.origin - first.origin).loops
    try:
        outlines, _ = build_outlines(ours + theirs, [0] * len(ours) + [1] * len(theirs), cutting=cutting)
    except FlawError as error:
        message = "The outlines nearly coincide and cannot be told apart. Let them meet exactly, or overlap clearly."
        raise KernlineError("self-intersection", message, Point.of(error.flaw.at + first.origin)) from None
    return Outline(tuple(region for outline in outlines for region in outline.regions))
