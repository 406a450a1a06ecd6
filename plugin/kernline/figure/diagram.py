"""The normal stress diagram: beside the section, square to the neutral axis, hatched and signed."""

import math
from typing import NamedTuple

import numpy as np

from kernline.model.items import Caption, Circle, Item, Layer, Line
from kernline.model.subject import Subject
from kernline_core.section.stress import gradient_of

_AMPLITUDE = 0.33  # of the section's size
_GAPS = (5.5, 11, 18, 28)  # text heights from the section


class Diagram(NamedTuple):
    """A level is measured from the centroid along `up`; there the stress is mean + slope · level."""

    subject: Subject
    mean: float
    slope: float
    up: complex
    side: complex
    """Away from the section; tension is plotted that way."""
    ends: tuple[complex, complex]
    """The points, from the centroid, that the diagram's bottom and top stand for."""
    edge: float
    """How far the section reaches along `side`."""
    gap: float

    @property
    def levels(self) -> tuple[float, float]:
        return (self.ends[0] / self.up).real, (self.ends[1] / self.up).real

    @property
    def stresses(self) -> tuple[float, float]:
        bottom, top = self.levels
        return self.mean + self.slope * bottom, self.mean + self.slope * top

    @property
    def scale(self) -> float:
        low, high = self.stresses
        return _AMPLITUDE * self.subject.size / max(high, -low)

    def at(self, level: float, stress: float) -> complex:
        across = self.edge + self.gap + self.scale * (stress - min(self.stresses[0], 0))
        return self.subject.section.origin + self.up * level + self.side * across

    def footprint(self) -> list[complex]:
        (bottom, top), (low, high) = self.levels, self.stresses
        corner, width = self.at(bottom, min(low, 0)), self.side * self.scale * (max(high, 0) - min(low, 0))
        return [corner, corner + width, corner + width + self.up * (top - bottom), corner + self.up * (top - bottom)]

    def guides(self) -> list[Line]:
        """From the extreme points and the neutral axis across to the diagram."""
        low, high = self.stresses
        starts = list(self.ends)
        if low < 0 < high or (self.subject.case and self.subject.case.no_tension and abs(high) < -1e-9 * low):
            axis = self.side * self.edge - self.up * self.mean / self.slope
            starts = [*starts, axis] if low < 0 < high else [starts[0], axis]
        targets = [
            self.at((start / self.up).real, min(stress, 0))
            for start, stress in zip(starts, (low, high, 0), strict=False)
        ]
        pairs = zip(starts, targets, strict=True)
        return [Line(Layer.STRESS, np.array([self.subject.section.origin + a, b]), look=Layer.AXES) for a, b in pairs]

    def captions(self) -> list[Caption]:
        peak, show = max(map(abs, self.stresses)), self.subject.show
        return [
            Caption(
                Layer.STRESS,
                show.signed_stress(stress, peak),
                self.at(level, stress),
                outward + self.side * math.copysign(0.5, stress),
            )
            for level, stress, outward in zip(self.levels, self.stresses, (-self.up, self.up), strict=True)
        ]

    def items(self) -> list[Item]:
        (bottom, top), (low, high) = self.levels, self.stresses
        height, scale, base = self.subject.text_height, self.scale, self.at(0, 0)

        def at(level: float, ordinate: float) -> complex:
            return base + self.up * level + self.side * ordinate

        corners = at(bottom, 0), at(bottom, scale * low), at(top, scale * high), at(top, 0)
        items: list[Item] = [Line.through(Layer.STRESS, *corners, closed=True)]
        signs = self._signs()
        for level, ordinate in signs:
            items += _sign(at(level, ordinate), 0.6 * height, positive=ordinate > 0)
        # The hatching is one line that goes out and back along the base; it stops short of the signs.
        comb, count = [], max(round((top - bottom) / height), 3)
        for level in (bottom + (top - bottom) * step / count for step in range(1, count)):
            ordinate = scale * (self.mean + self.slope * level)
            for middle in (middle for sign, middle in signs if abs(level - sign) < 0.75 * height):
                clear = math.copysign(0.8 * height, middle)
                items.append(Line.through(Layer.STRESS, at(level, middle + clear), at(level, ordinate)))
                ordinate = middle - clear
            comb += [at(level, 0), at(level, ordinate), at(level, 0)]
        return [*items, Line.through(Layer.STRESS, *comb)]

    def _signs(self) -> list[tuple[float, float]]:
        """Level and ordinate of a sign for each zone that has room for one."""
        (bottom, top), (low, high) = self.levels, self.stresses
        zones = [(bottom, top)]
        if low < 0 < high:
            zones = [(bottom, -self.mean / self.slope), (-self.mean / self.slope, top)]
        signs = []
        for start, end in zones:
            first, last = self.mean + self.slope * start, self.mean + self.slope * end
            even = first * last > 0.1 * max(high, -low) ** 2
            level = start + (end - start) * (0.5 if even else 0.25 if first + last < 0 else 0.75)
            ordinate = self.scale * (self.mean + self.slope * level)
            if min(abs(ordinate) / 3, (end - start) / 4.5) > 0.6 * self.subject.text_height:
                signs.append((level, ordinate / 2))
        return signs


def diagrams(subject: Subject) -> list[Diagram]:
    """The governing case's diagram at several places, best first; none where there is no normal stress."""
    section, case = subject.section, subject.case
    if case is None or (case.criteria.no_tension and case.no_tension is None):
        return []
    mean, gradient = case.n / section.area, gradient_of(section.moments, case.forces.bending)
    if case.no_tension:
        mean, gradient = case.no_tension.mean, case.no_tension.gradient
    if not (mean or gradient):
        return []
    up = gradient / abs(gradient) if gradient else 1j
    bottom, top = section.hull.farthest(np.array([-up, up])).tolist()
    if case.no_tension and case.no_tension.contact_share < 1:
        top = -up * mean / abs(gradient) * (1 - math.copysign(1e-12, -mean))  # it ends at the neutral axis
    return [
        Diagram(subject, mean, abs(gradient), up, side, (bottom, top), edge, gap)
        for side, edge, gap in placements(subject, up)
    ]


def placements(subject: Subject, up: complex) -> list[tuple[complex, float, float]]:
    """For a diagram along `up`, best first: a side, how far the section reaches that way, and a gap beyond."""
    along = 1j * up if (1j * up * (1 + 0.3j)).real > 0 else -1j * up
    sides = list(zip((along, -along), subject.section.hull.reach(np.array([along, -along])).tolist(), strict=True))
    return [(side, edge, gap * subject.text_height) for gap in _GAPS for side, edge in sides]


def _sign(at: complex, radius: float, *, positive: bool) -> list[Item]:
    arm = 0.6 * radius
    upright = (at, at + 1j * arm, at - 1j * arm) if positive else ()
    return [Circle(Layer.STRESS, at, radius), Line.through(Layer.STRESS, at - arm, at + arm, *upright)]
