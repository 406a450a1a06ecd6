"""The interaction curves, with the load cases on them."""

import cmath
import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from kernline.model.items import Circle, Item, Layer, Line, Text, text_width
from kernline.model.subject import Subject
from kernline.units.display import number
from kernline_core.arrays import Points, from_xy
from kernline_core.strength.case import Case

_SIDE = 24  # of a chart, in text heights
_MARGIN = 6.5  # left of it, for the scale
_MOST_CASES = 2000


class Spot(NamedTuple):
    """A case in the units of a chart. One that is not `within` its plane is only projected onto it."""

    case: Case
    at: complex
    within: bool


def interaction_items(subject: Subject) -> list[Item]:
    """A block with its top left at 0; empty without the ultimate state."""
    if (curves := subject.record["interaction"]) is None:
        return []
    show, height, along = subject.show, subject.text_height, cmath.rect(1, math.radians(curves["angle"]))
    cases = sorted(subject.cases, key=lambda case: case.severity)[-_MOST_CASES:]
    force, moment = show.force_factor, show.moment_factor
    n, m = np.array(curves["n_m"]).T
    turned = [complex(case.mx, case.my) / along for case in cases]
    spots = [
        Spot(case, complex(own.real / moment, case.n / force), abs(own.imag) <= 1e-3 * abs(own))
        for case, own in zip(cases, turned, strict=True)
    ]
    name = {0.0: "Mx", 90.0: "My"}.get(round(curves["angle"], 2), f"M at {show.angle(curves['angle'])}")
    labels = f"ultimate N and {name}", f"{name}, {show.moment_unit}", f"N, {show.force_unit}"
    items = _chart(subject, m / moment + 1j * n / force, spots, labels, falling=True)
    if curves["mx_my"]:
        level = [abs(case.n - curves["n"]) <= 1e-3 * np.ptp(n) for case in cases]
        others = [Spot(case, complex(case.mx, case.my) / moment, own) for case, own in zip(cases, level, strict=True)]
        title = f"ultimate Mx and My at N = {show.force(curves['n'])} {show.force_unit}"
        labels = title, f"Mx, {show.moment_unit}", f"My, {show.moment_unit}"
        chart = _chart(subject, from_xy(curves["mx_my"]) / moment, others, labels)
        items += [item.moved((_SIDE + _MARGIN + 2) * height) for item in chart]
        spots += others
    if not all(spot.within for spot in spots):
        legend = "o: a case in this plane;  x: a case outside it, projected, which this curve does not judge"
        items.append(Text(Layer.INTERACTION, -1j * (_SIDE + 10) * height, legend, 0.8 * height, look=Layer.TABLE))
    return items


def _chart(
    subject: Subject, curve: Points, spots: Sequence[Spot], labels: tuple[str, str, str], *, falling: bool = False
) -> list[Item]:
    """`falling` turns the upright scale over, so that compression is at the top."""
    height = subject.text_height
    side, small = _SIDE * height, 0.8 * height
    everything = np.concatenate((curve, [0j], [spot.at for spot in spots]))
    across, upward = _ticks(everything.real, 4), _ticks(everything.imag, 6)[:: -1 if falling else 1]
    corner = complex(_MARGIN, -_SIDE - 4) * height

    def place(x: float, y: float) -> complex:
        return corner + side * complex(
            (x - across[0]) / (across[-1] - across[0]), (y - upward[0]) / (upward[-1] - upward[0])
        )

    def text(at: complex, words: str, before: float, size: float = small, look: Layer = Layer.TABLE) -> Text:
        return Text(Layer.INTERACTION, at - before * text_width(words, size), words, size, look=look)

    def rule(start: complex, end: complex) -> Line:
        return Line(Layer.INTERACTION, np.array([start, end]), look=Layer.AXES, thin=True)

    title, x_label, y_label = labels
    items: list[Item] = [
        text(-1j * height, title, 0, height),
        text(corner + side / 2 - 3.5j * height, x_label, 0.5),
        text(corner + 1j * (side + height), y_label, 0.5),
        Line(Layer.INTERACTION, np.array([place(point.real, point.imag) for point in curve.tolist()]), closed=True),
    ]
    for x in across:
        items += [
            rule(place(x, upward[0]), place(x, upward[-1])),
            text(place(x, upward[0]) - 1.6j * height, number(x), 0.5),
        ]
    for y in upward:
        items += [
            rule(place(across[0], y), place(across[-1], y)),
            text(place(across[0], y) - (0.5 + 0.4j) * height, number(y), 1),
        ]
    for case, point, within in spots:
        at, look = place(point.real, point.imag), Layer.CRITICAL if case.verdict == "fail" else Layer.LOAD
        arm = (0.45 if case is subject.case else 0.25) * height
        if within:
            items.append(Circle(Layer.INTERACTION, at, arm, look=look))
        else:
            items.append(Line(Layer.INTERACTION, at + arm * np.array([-1 - 1j, 1 + 1j, 0, 1 - 1j, -1 + 1j]), look=look))
        if case is subject.case:
            is_right = at.real > corner.real + side / 2
            items.append(
                text(at + complex(-0.8 if is_right else 0.8, 0.5) * height, case.name[:16], is_right, look=look)
            )
    return items


def _ticks(values: np.ndarray, count: int) -> list[float]:
    """Round numbers that span the values in about `count` steps."""
    low, high = float(values.min()), float(values.max())
    power = 10.0 ** math.floor(math.log10((high - low) / count))
    step = next(power * factor for factor in (1, 2, 2.5, 5, 10) if power * factor * count >= 0.9 * (high - low))
    return [step * index for index in range(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1)]
