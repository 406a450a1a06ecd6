"""A section with its dimensions, its kern and the state under its governing case."""

import cmath
import math
from collections.abc import Iterator, Sequence

from markupsafe import Markup

from kernline.model.records.materials import MaterialRecord
from kernline.model.records.section import governing_case
from kernline.model.records.types import CaseRecord, SectionRecord
from kernline.model.words.section import peak_stresses
from kernline.model.words.shown import display_of
from kernline.writers.sketch.dimensions import dimension_rows
from kernline.writers.sketch.frame import Frame, box_of
from kernline.writers.sketch.labels import clipped, placed_labels
from kernline.writers.sketch.state import State, state_of
from kernline.writers.templating import render

_NEAR = 0.2  # sizes beyond the section; a force further out would shrink it, so its moment is shown
_MOST_FORCES = 400
_SOFTEST, _STIFFEST = "#e3e6e8", "#59656e"
_TINTS = ("#e2c391", "#a9c4b5", "#c3b1d1", "#c9a79c")
_BLUE, _RED = "#6fa8dc", "#f0916b"


class SectionSketch:
    """Its attributes are in pixels, for the template."""

    def __init__(self, section: SectionRecord, room: complex) -> None:
        self.section, self._case, show = section, governing_case(section), display_of(section)
        self.state = state_of(section, self._case, show) if self._case else State()
        cases = [*section["cases"][:_MOST_FORCES], *filter(None, [self._case])]
        forces = list(dict.fromkeys(at for case in cases if (at := self._force_point(case)) is not None))
        points = [*box_of(section), *forces]
        scale = Frame.around(points, room).scale
        self.dimensions = [dimension_rows(section, scale, show, upright=upright) for upright in (False, True)]
        self.frame = frame = Frame.around(points, room, 88 + 42j, complex(130, 32 + 21 * len(self.dimensions[0])))
        self.corner, self._far_corner = map(frame.at, points[:2])
        self.outside = frame.at(complex(min(at.real for at in points), min(at.imag for at in points)))
        self.centroid, self.forces = self.at(section["centroid"]), [frame.at(force) for force in forces]
        self.principal = [self._line(section["centroid"], section["angle"] + turn, 5 - 5j) for turn in (0, 90)]
        # It stops short of the labels above and below. A mere stub across a corner would tell nothing.
        axis = self.state.axis and self._line(self.state.axis["point"], self.state.axis["angle"], 20 - 6j)
        self.axis = axis if axis and abs(axis[1] - axis[0]) > 20 else None
        self.tints = _tinted(section["materials"])

    def at(self, point: list[float]) -> complex:
        return self.frame.at(complex(*point))

    def svg(self, key: str = "") -> Markup:
        """`key` tells its gradient from those of other sketches on the page."""
        case, frame = self._case, self.frame
        force = self._force_point(case) if case else None
        moment = complex(case["mx"], -case["my"]) if case and force is None else 0j
        peaks = [(frame.at(point), text) for point, text in self.state.peaks]
        return render(
            "sketch/section.svg",
            **vars(self),
            at=self.at,
            key=key,
            blue=_BLUE,
            red=_RED,
            force=None if force is None else frame.at(force),
            pushes=bool(case and case["n"] < 0),
            arrow=_double_arrow(self.centroid, moment / abs(moment)) if moment else None,
            cuts=case["cuts"] if case else [],
            labels=placed_labels(peaks, self.corner, self._far_corner),
        )

    def legend(self) -> Iterator[tuple[str, str]]:
        """What it shows: the name of a sign or a colour, and its meaning."""
        yield from (("kern", "kern"), ("chain", "principal axes, through the centroid C"))
        marked = self._case is not None and self._force_point(self._case) is not None
        if self._case and marked:
            yield ("pushing", "force, pushing") if self._case["n"] < 0 else ("pulling", "force, pulling")
        if len(self.forces) > marked:
            yield "dot", "force of another case"
        if self.state.axis:
            at_failure = " at failure" * self.section["criteria"]["ultimate"]
            yield "axis", f"neutral axis{at_failure}{', beyond the figure' * (self.axis is None)}"
        if self._case and self.state.peak:
            most, least = peak_stresses(self._case)
            yield from [(_BLUE, "compression")] * (least < 0) + [(_RED, "tension")] * (most > 0)
        yield from ((tint, material["name"]) for material, tint in self.tints)

    def _line(self, through: list[float], degrees: float, margin: complex) -> tuple[complex, complex] | None:
        direction = cmath.rect(1, -math.radians(degrees))
        return clipped(self.at(through), direction, self.corner - margin, self._far_corner + margin)

    def _force_point(self, case: CaseRecord) -> complex | None:
        if not case["n"]:
            return None
        low, high = box_of(self.section)
        at = complex(*self.section["centroid"]) + complex(-case["my"], case["mx"]) / case["n"]
        beyond = max(low.real - at.real, at.real - high.real, low.imag - at.imag, at.imag - high.imag)
        return at if beyond <= _NEAR * abs(high - low) else None


def _tinted(materials: Sequence[MaterialRecord]) -> list[tuple[MaterialRecord, str]]:
    """As on a drawing, steel is dark and concrete pale, whichever is the reference."""
    order = sorted(range(len(materials)), key=lambda index: materials[index]["e"])
    tints = {index: _TINTS[rank % len(_TINTS)] for rank, index in enumerate(order[1:-1])}
    tints |= dict.fromkeys(order[-1:], _STIFFEST) | dict.fromkeys(order[:1], _SOFTEST)
    return [(each, tints[index]) for index, each in enumerate(materials)]


def _double_arrow(start: complex, direction: complex) -> tuple[list[list[complex]], complex]:
    """Its strokes, and the place for its name."""
    strokes: list[list[complex]] = [[0, 60], [51 + 4j, 60, 51 - 4j], [43 + 4j, 52, 43 - 4j]]
    return [[start + direction * point for point in stroke] for stroke in strokes], start + direction * (52 + 14j)
