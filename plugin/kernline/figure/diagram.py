"""The normal stress diagram: beside the section, square to the neutral axis, hatched and signed."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from kernline.figure.items import Caption, Circle, Item, Layer, Line
from kernline.figure.subject import Subject
from kernline_core.arrays import Points
from kernline_core.section.stress import gradient_of

_AMPLITUDE = 0.33  # of the section's size


@dataclass(frozen=True, eq=False)
class Diagram:
    items: list[Item]
    captions: list[Caption]
    footprint: Points
    guides: list[Line]
    """From the extreme points and the neutral axis across to the diagram."""


def diagrams(subject: Subject) -> Iterator[Diagram]:
    """The same diagram at several places, best first."""
    section, case = subject.section, subject.case
    if case is None or (case.criteria.no_tension and case.no_tension is None):
        return
    mean, gradient = case.n / section.area, gradient_of(section.moments, complex(-case.my, case.mx))
    if case.no_tension:
        mean, gradient = case.no_tension.mean, case.no_tension.gradient
    if not (mean or gradient):
        return
    up = gradient / abs(gradient) if gradient else 1j
    along = 1j * up if (1j * up * (1 + 0.3j)).real > 0 else -1j * up
    for gap in (5.5, 11, 18, 28):
        for side in (along, -along):
            yield _diagram(subject, mean, abs(gradient), up, side, gap * subject.text_height)


def _diagram(subject: Subject, mean: float, slope: float, up: complex, side: complex, gap: float) -> Diagram:
    section, height, show = subject.section, subject.text_height, subject.show
    extremes = section.hull.farthest(np.array([-up, up, side]))
    bottom, top = (extremes[:2] * up.conjugate()).real.tolist()
    low, high = mean + slope * bottom, mean + slope * top
    peak = max(high, -low)
    if cracked := bool(subject.case and subject.case.no_tension and high > 0):
        top, high, peak = -mean / slope, 0.0, -low
    scale = _AMPLITUDE * subject.size / peak
    offset = float((extremes[2] * side.conjugate()).real) + gap - scale * min(low, 0)
    base = section.origin + side * offset

    def at(level: float, stress: float) -> complex:
        return complex(base + up * level + side * scale * stress)

    zero = -mean / slope if low < 0 < high else None
    zones = [(bottom, top)] if zero is None else [(bottom, zero), (zero, top)]
    items: list[Item] = [
        Line.through(Layer.STRESS, at(bottom, 0), at(bottom, low), at(top, high), at(top, 0), closed=True)
    ]
    captions = [
        Caption(
            Layer.STRESS, show.signed_stress(stress, peak), at(level, stress), outward + 0.5 * side * np.sign(stress)
        )
        for level, stress, outward in ((top, high, up), (bottom, low, -up))
    ]
    signs = []
    for start, end in zones:
        first, last = mean + slope * start, mean + slope * end
        level = start + (end - start) * (0.5 if first * last > 0.1 * peak**2 else 0.25 if first + last < 0 else 0.75)
        stress = mean + slope * level
        if min(scale * abs(stress) / 3, (end - start) / 4.5) > 0.6 * height:
            signs.append((level, scale * stress / 2))
            items += _sign(at(level, stress / 2), 0.6 * height, positive=stress > 0)
    # The hatching is one line that goes out and back along the base; it stops short of the signs.
    comb = []
    for level in np.linspace(bottom, top, max(round((top - bottom) / height), 3) + 1)[1:-1].tolist():
        stress = mean + slope * level
        blocked = [middle for sign, middle in signs if abs(level - sign) < 0.75 * height]
        if blocked:
            clear = np.copysign(0.8 * height, stress)
            items.append(Line.through(Layer.STRESS, at(level, (blocked[0] + clear) / scale), at(level, stress)))
            stress = (blocked[0] - clear) / scale
        comb += [at(level, 0), at(level, stress), at(level, 0)]
    items.append(Line.through(Layer.STRESS, *comb))

    guides = [
        Line.through(Layer.AXES, complex(point + section.origin), at(level, min(stress, 0)))
        for point, level, stress in ((extremes[0], bottom, low), (extremes[1], top, high))[: 2 - cracked]
    ]
    zero = top if cracked else zero
    if zero is not None:
        beyond = section.origin + up * zero + side * float((extremes[2] * side.conjugate()).real)
        guides.append(Line.through(Layer.AXES, beyond, at(zero, 0)))
    inner, outer = min(low, 0), max(high, 0)
    footprint = np.array([at(bottom, inner), at(bottom, outer), at(top, outer), at(top, inner)])
    guides = [Line(Layer.STRESS, guide.points, look=Layer.AXES) for guide in guides]
    return Diagram(items, captions, footprint, guides)


def _sign(at: complex, radius: float, *, positive: bool) -> list[Item]:
    arm = 0.6 * radius
    upright = (at, at + 1j * arm, at - 1j * arm) if positive else ()
    return [Circle(Layer.STRESS, at, radius), Line.through(Layer.STRESS, at - arm, at + arm, *upright)]
