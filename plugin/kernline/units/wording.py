"""Flaws in an outline, put into words: what, where, and what to do."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from kernline.units.measures import LengthUnit
from kernline_core.arrays import Point
from kernline_core.errors import Notice
from kernline_core.topology.flaws import Flaw, Kind

_FLAWS = {
    Kind.OPEN_OUTLINE: ("open-outline", "the outline is open by {width} at {at}. Close it, or pass --gap {enough}."),
    Kind.SELF_INTERSECTION: ("self-intersection", "the outline crosses itself at {at}. Redraw it there."),
    Kind.AMBIGUOUS_FACES: (
        "ambiguous-faces",
        "the face at {at} shares all its edges with others, so it may be material or void. "
        "Hatch the material, or draw each part as a closed polyline.",
    ),
    Kind.TANGLED: (
        "self-intersection",
        "lines nearly coincide near {at} and cannot be told apart. Run OVERKILL in CAD.",
    ),
    Kind.CROWDED: (
        "too-large",
        "too many lines lie over one another near {at}. Put the section on a layer of its own.",
    ),
    Kind.GAP_CLOSED: ("gap-closed", "a gap of {width} at {at} was closed. Close it in the drawing to be sure."),
    Kind.STRAY_LINE: ("stray-line", "a line at {at} closes no outline and was left out. Erase it, or close it."),
    Kind.FACES_JOINED: (
        "ambiguous-faces",
        "faces share an edge at {at}; all were taken as material. Hatch the material, or erase the inner lines.",
    ),
    Kind.FLUSH_HOLE: (
        "ambiguous-hole",
        "an outline inside another shares an edge with it at {at}, and was taken as its opposite: "
        "a hole in material, material in a hole. Hatch the material to be sure.",
    ),
    Kind.THIN_WALL: (
        "ambiguous-hole",
        "two outlines a hair apart at {at} were read as a very thin wall. If they are one drawn twice, pass --solid.",
    ),
    Kind.DEEP_OVERLAP: (
        "parts-overlap",
        "the outline at {at} lies largely within another and was joined to it. If it is a notch, trim the outline.",
    ),
}


@dataclass(frozen=True)
class Wording:
    """For places in `unit`, measured from `origin`."""

    unit: LengthUnit
    origin: complex = 0j

    def flaw(self, flaw: Flaw) -> Notice:
        code, message = _FLAWS[flaw.kind]
        step = 10.0 ** math.floor(math.log10(flaw.width or 1))
        enough = next(step * factor for factor in (2, 5, 10, 20) if step * factor > 1.01 * flaw.width)
        words = {
            "at": self._place(flaw.at),
            "width": f"{float(f'{flaw.width:.3g}'):g} {self.unit.name}",
            "enough": f"{enough:g}{self.unit.name}",
        }
        return Notice(code, message.format(**words), self.in_mm(flaw.at))

    def notice(self, code: str, message: str, at: complex | None) -> Notice:
        if at is None or not abs(at) < math.inf:
            return Notice(code, message)
        return Notice(code, f"at {self._place(at)}, {message}", self.in_mm(at))

    @staticmethod
    def summed_up(notices: Sequence[Notice], each: int = 3) -> list[Notice]:
        """The first few of each code; the last of them counts the rest."""
        totals, seen = Counter(notice.code for notice in notices), Counter[str]()
        kept = []
        for notice in notices:
            seen[notice.code] += 1
            if seen[notice.code] == each < totals[notice.code]:
                kept.append(replace(notice, message=f"{notice.message} ({totals[notice.code] - each} more like it.)"))
            elif seen[notice.code] <= each:
                kept.append(notice)
        return kept

    def in_mm(self, at: complex) -> Point:
        return Point.of((at + self.origin) * self.unit.mm)

    def _place(self, at: complex) -> str:
        decimals = max(0, 2 + round(math.log10(self.unit.mm)))
        x, y = (round(value, decimals) + 0.0 for value in Point.of(at + self.origin))
        return f"({x:.15g}, {y:.15g})"
