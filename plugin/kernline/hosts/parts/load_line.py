"""The one straight line of a part on which its loads act, wherever it is cut."""

from collections.abc import Sequence
from dataclasses import replace

from kernline.hosts.parts.part import Part
from kernline.model.section import Section
from kernline.units.display import Display
from kernline_core.errors import Notice
from kernline_core.strength.load import Load

_SAME = 1e-3  # of a section's size: centroids this near are one line for a warning
_ROUNDING = 1e-7
_CHAMFER = 0.05  # of the part's length


class LoadLine:
    """Parallel to the axis, through the centroid of `section`: that of the first end, behind its chamfer."""

    def __init__(self, part: Part) -> None:
        self._part = part
        stretches = part.shank or part.stretches
        constant = [each for each in stretches if each.constant]
        start, length = stretches[0].low, stretches[-1].high - stretches[0].low
        if part.shank:
            self._stations = [stretches[0].stations()[0], stretches[-1].stations()[-1]]
        else:
            self._stations = [stretches[len(stretches) // 2].middle]
        if constant:
            self._stations.append(max(constant, key=lambda each: each.high - each.low).middle)
            if constant[0].low - start < _CHAMFER * length:
                self._stations.insert(0, constant[0].middle)
        self.section = part.at(self._stations[0])

    def restated(self, load: Load, section: Section) -> Load:
        """The same force on the same line, measured from the centroid of another section."""
        line = self.section.origin
        x = line.real + (load.ex or 0.0) if load.x is None else load.x
        y = line.imag + (load.ey or 0.0) if load.y is None else load.y
        offset = complex(x, y) - section.origin
        ex, ey = (value if abs(value) > _ROUNDING * section.size else 0.0 for value in (offset.real, offset.imag))
        return replace(load, x=None, y=None, ex=ex, ey=ey)

    def doubts(self, loads: Sequence[Load]) -> list[Notice]:
        notices, section = [], self.section
        apart = max(abs(self._part.at(station).origin - section.origin) for station in self._stations)
        if apart > _SAME * section.size and any(load.n and None in (load.x, load.y) for load in loads):
            place = Display(section.units.unit).point(section.centroid, section.size)
            message = (
                f"the part's centroids are not in line, so N was placed from {place}, the centroid at {section.name}. "
                "Give the load x= and y= to say where it acts."
            )
            notices.append(Notice("load-line-assumed", message, section.centroid))
        if any(load.vx or load.vy for load in loads):
            message = (
                "every cut was given the same forces, without the moment that Vx and Vy build up along the part. "
                "Give the largest Mx and My with them."
            )
            notices.append(Notice("moment-not-carried", message))
        return notices
