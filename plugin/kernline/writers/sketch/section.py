"""A section with its dimensions, its kern and the state under its governing case."""

import cmath
import math
from dataclasses import dataclass, field
from typing import NamedTuple

from markupsafe import Markup

from kernline.model.records.types import CaseRecord, SectionRecord
from kernline.model.words.shown import display_of
from kernline.writers.sketch.dimensions import dimension_rows
from kernline.writers.sketch.frame import Frame, box_of
from kernline.writers.sketch.state import State, state_of
from kernline.writers.templating import render

_NEAR = 0.2  # sizes beyond the section; a force further out would shrink it, so its moment is shown
_MOST_FORCES = 400
_TINTS = ("#e3e6e8", "#59656e", "#e2c391", "#a9c4b5", "#c3b1d1", "#c9a79c")


class Label(NamedTuple):
    point: complex
    at: complex
    anchor: str
    text: str


@dataclass
class _Case:
    """In pixels."""

    force: complex | None = None
    moment: complex | None = None
    axes: list[tuple[complex, complex, bool]] = field(default_factory=list)
    slope: tuple[complex, complex] | None = None
    """From the deepest blue to the deepest red."""
    labels: list[Label] = field(default_factory=list)


def section_frame(section: SectionRecord, room: complex) -> Frame:
    points = [*box_of(section), *_forces(section)]
    rows = dimension_rows(section, Frame.around(points, room).scale, display_of(section), upright=False)
    return Frame.around(points, room, 98 + 42j, complex(66, 32 + 21 * len(rows)))


def section_sketch(section: SectionRecord, frame: Frame, key: str = "") -> Markup:
    """`key` tells its gradient from those of other sketches on the page."""
    show, (low, high) = display_of(section), box_of(section)
    centroid, turn = complex(*section["centroid"]), cmath.rect(1, math.radians(section["angle"]))
    case = None if section["governing"] is None else section["cases"][section["governing"]]
    state = state_of(section, case, show) if case else State()
    taken, plain = [low, *_forces(section)], not section["materials"]
    return render(
        "sketch/section.svg",
        name=section["name"],
        key=key,
        barb=9 + 4j,
        aside=6 - 14j,
        size=frame.size,
        outline=frame.path(section["outline"]),
        zones=_zones(section, frame),
        bars=[(frame.at(complex(*bar["at"])), bar["d"] * frame.scale / 2) for bar in section["bars"] if plain],
        cuts=[[frame.at(complex(*end)) for end in cut["ends"]] for cut in case["cuts"]] if case else [],
        kern=frame.path([section["kern"]]),
        centroid=frame.at(centroid),
        principal=[_across(frame, low, high, centroid, direction, 5) for direction in (turn, turn * 1j)],
        corner=frame.at(low),
        outside=frame.at(complex(min(at.real for at in taken), min(at.imag for at in taken))),
        dimensions=[dimension_rows(section, frame.scale, show, upright=upright) for upright in (False, True)],
        forces=[frame.at(force) for force in _forces(section)],
        state=state,
        case=_placed(section, case, state, frame) if case else _Case(),
    )


def _zones(section: SectionRecord, frame: Frame) -> list[tuple[str, str]]:
    return [
        (frame.path(each["outline"]), tint)
        for each, (_, tint) in zip(section["materials"], tints(section), strict=True)
    ]


def tints(section: SectionRecord) -> list[tuple[str, str]]:
    """Each material's name and colour."""
    return [(each["name"], _TINTS[index % len(_TINTS)]) for index, each in enumerate(section["materials"])]


def force_point(section: SectionRecord, case: CaseRecord) -> complex | None:
    low, high = box_of(section)
    if not case["n"]:
        return None
    at, margin = complex(*section["centroid"]) + complex(-case["my"], case["mx"]) / case["n"], _NEAR * abs(high - low)
    near = low.real - margin <= at.real <= high.real + margin and low.imag - margin <= at.imag <= high.imag + margin
    return at if near else None


def _forces(section: SectionRecord) -> list[complex]:
    cases = section["cases"]
    shown = [*cases[:_MOST_FORCES], cases[section["governing"] or 0]] if cases else []
    return list(dict.fromkeys(force for case in shown if (force := force_point(section, case)) is not None))


def _placed(section: SectionRecord, case: CaseRecord, state: State, frame: Frame) -> _Case:
    centroid, (low, high), placed = complex(*section["centroid"]), box_of(section), _Case()
    if (force := force_point(section, case)) is not None:
        placed.force = frame.at(force)
    elif moment := complex(case["mx"], -case["my"]):
        placed.moment = frame.at(centroid) + 60 * moment / abs(moment)
    for axis, ultimate in state.axes:
        direction = cmath.rect(1, math.radians(axis["angle"]))
        if abs(complex(*axis["point"]) - centroid) < 2 * abs(high - low):
            placed.axes.append((*_across(frame, low, high, complex(*axis["point"]), direction, 20), ultimate))
    if state.slope:
        placed.slope = frame.at(state.slope[0]), frame.at(state.slope[1])
    for point, text in state.peaks:
        at = frame.at(point)
        outward = at - frame.at((low + high) / 2)
        rise = 18j if outward.imag > 1 else -19j
        anchor = "start" if at.real < 130 else "end" if at.real > frame.size.real - 100 else "middle"
        while any(abs((at + rise - each.at).imag) < 14 and abs(at - each.point) < 150 for each in placed.labels):
            rise -= 16j
        placed.labels.append(Label(at, at + rise, anchor, text))
    return placed


def _across(
    frame: Frame, low: complex, high: complex, through: complex, direction: complex, overhang: float
) -> tuple[complex, complex]:
    """The ends of a line that spans the box, in pixels."""
    middle, half = (low + high) / 2, (high - low) / 2
    foot = through - direction * ((through - middle) / direction).real
    reach = abs(half.real * direction.real) + abs(half.imag * direction.imag)
    if abs(foot - middle) < 0.2 * abs(half):  # through the middle, it ends where it leaves the box
        reach = 1 / max(abs(direction.real) / half.real, abs(direction.imag) / half.imag)
    reach += overhang / frame.scale
    return frame.at(foot - direction * reach), frame.at(foot + direction * reach)
