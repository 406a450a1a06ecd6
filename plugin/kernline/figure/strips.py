"""Stress diagrams of several materials, or at the ultimate state: a strip for each, with a scale of its own."""

from dataclasses import dataclass

import numpy as np

from kernline.figure.diagram import placements
from kernline.figure.materials import stress_profiles
from kernline.model.items import Caption, Item, Layer, Line
from kernline.model.subject import Subject
from kernline_core.arrays import Points

_WIDTH = 7  # of a strip, in text heights
_BETWEEN = 3


@dataclass(frozen=True, eq=False)
class Strip:
    """A run is a polyline of level + i · stress."""

    name: str
    runs: list[Points]

    @property
    def span(self) -> tuple[float, float]:
        stresses = np.concatenate(self.runs).imag
        return min(stresses.min(), 0), max(stresses.max(), 0)


@dataclass(frozen=True, eq=False)
class Strips:
    """Levels are measured from the centroid along `up`, and tension is plotted along `side`."""

    subject: Subject
    strips: list[Strip]
    up: complex
    side: complex
    start: float
    """How far the first strip is from the centroid."""
    ends: Points
    """The lowest and the highest point, from the centroid."""

    def footprint(self) -> list[complex]:
        bottom, top = (self.ends / self.up).real.tolist()
        far = len(self.strips) * (_WIDTH + _BETWEEN) - _BETWEEN
        return [self._point(*corner) for corner in ((bottom, 0), (bottom, far), (top, far), (top, 0))]

    def guides(self) -> list[Line]:
        origin = self.subject.section.origin
        ends = [np.array([origin + end, self._point((end / self.up).real, 0)]) for end in self.ends.tolist()]
        return [Line(Layer.STRESS, each, look=Layer.AXES) for each in ends]

    def items(self) -> list[Item]:
        items: list[Item] = []
        for index, strip in enumerate(self.strips):
            base = [self._at(index, level) for level in (self.ends / self.up).real.tolist()]
            items.append(Line.through(Layer.STRESS, *base))
            for run in strip.runs:
                count = round(np.ptp(run.real) / self.subject.text_height)
                levels = np.linspace(run[0].real, run[-1].real, count + 1)[1:-1]
                teeth = (levels + 1j * np.interp(levels, run.real, run.imag)).tolist()
                comb = [point for tooth in teeth if tooth.imag for point in (tooth.real, tooth, tooth.real)]
                path = [*comb, run[-1].real, *run[::-1].tolist(), run[0].real]
                items.append(Line.through(Layer.STRESS, *(self._at(index, point) for point in path)))
        return items

    def captions(self) -> list[Caption]:
        captions, show = [], self.subject.show
        for index, strip in enumerate(self.strips):
            (low, high), levels = strip.span, (self.ends / self.up).real.tolist()
            # At the strip's ends, even for bars well within it: no leader may start inside the diagram.
            for stress, level, outward in zip((low, high), levels, (-self.up, self.up), strict=True):
                if abs(stress) > 1e-9 * (high - low):
                    text = f"{strip.name} {show.signed_stress(stress)}".lstrip()
                    captions.append(Caption(Layer.STRESS, text, self._at(index, level + 1j * stress), outward))
        return captions

    def _at(self, index: int, point: complex) -> complex:
        low, high = self.strips[index].span
        return self._point(point.real, index * (_WIDTH + _BETWEEN) + _WIDTH * (point.imag - low) / (high - low))

    def _point(self, level: float, heights: float) -> complex:
        across = self.start + heights * self.subject.text_height
        return self.subject.section.origin + self.up * level + self.side * across


def strip_diagrams(subject: Subject) -> list[Strips]:
    """At several places, best first; none where nothing is stressed."""
    up, profiles = stress_profiles(subject)
    runs: dict[str, list[Points]] = {}
    for name, points in profiles:
        runs.setdefault(name, []).append(np.array([complex(*point) for point in points]))
    if not (strips := [Strip(*each) for each in runs.items() if np.concatenate(each[1]).imag.any()]):
        return []
    ends = subject.section.hull.farthest(np.array([-up, up]))
    return [Strips(subject, strips, up, side, edge + gap, ends) for side, edge, gap in placements(subject, up)]
