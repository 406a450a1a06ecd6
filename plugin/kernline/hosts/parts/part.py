"""A solid with an axis: its sections by station."""

from dataclasses import replace
from functools import cached_property

from kernline.hosts.cadquery.solid import Solid
from kernline.hosts.parts.axis import Axis, long_axis
from kernline.hosts.parts.stretches import stretches_of
from kernline.model.plane import Vector
from kernline.model.section import Section
from kernline.units.wording import Wording
from kernline_core.bars.weakest_cut import Stretch
from kernline_core.errors import KernlineError, Notice

_TIP = 0.03  # of the section at the far end of its stretch: a smaller end is a tip or an edge, not a face


class Part:
    """Stations are in the model's coordinates. What was assumed on the way gathers in `warnings`."""

    def __init__(self, solid: Solid, direction: Vector | None) -> None:
        self.solid = solid
        self.axis, doubts = (Axis.along(direction), []) if direction else long_axis(solid)
        self.warnings = [*solid.warnings, *doubts]
        self.stretches = stretches_of(solid, self.axis)
        self._cuts: dict[float, Section] = {}

    def name(self, station: float) -> str:
        return f"{self.axis.letter}={self.solid.length_text(station)}"

    def at(self, station: float) -> Section:
        """For a station within a stretch."""
        if station not in self._cuts:
            section = self.solid.cut(self.axis.plane(station), self.name(station))
            if section is None:
                message = f"there is no material at {self.name(station)}. Export one part, or pass --station FROM..TO."
                raise KernlineError("no-section", message)
            self._cuts[station] = section
        return self._cuts[station]

    def doubtful_cuts(self, shown: list[Section]) -> list[Notice]:
        """A cut that went wrong might have been the weakest. One on a joint is meant to graze, and only refines."""
        joints = {each.low for each in self.stretches}
        hidden = (cut for station, cut in self._cuts.items() if station not in joints and cut not in shown)
        return Wording.summed_up([notice for cut in hidden for notice in cut.warnings if notice.code == "cut-doubtful"])

    def joint_near(self, station: float) -> float | None:
        """The end of a stretch a hair away, such as the root of a V notch, unless the section jumps there."""
        joints = (each.low for each in self.stretches[1:] if abs(each.low - station) < 1.5 * each.hair)
        return next((joint for joint in joints if not self.solid.has_face_on(self.axis.plane(joint))), None)

    def between(self, low: float, high: float) -> list[Stretch]:
        clipped = (replace(each, low=max(each.low, low), high=min(each.high, high)) for each in self.stretches)
        found = [each for each in clipped if each.high - each.low > each.hair]
        if not found:
            message = (
                f"{self.name(low)} to {self.name(high)} holds none of the part, which runs from "
                f"{self.name(self.stretches[0].low)} to {self.name(self.stretches[-1].high)}. Correct --station."
            )
            raise KernlineError("no-section", message)
        return found

    @cached_property
    def shank(self) -> list[Stretch]:
        """Without ends that run out to nothing, such as rounded or mitred ones: no load can enter there."""
        first, last = self._run_out(self.stretches, 1), self._run_out(self.stretches[::-1], -1)
        return self.stretches[first : len(self.stretches) - last]

    def whole(self) -> list[Stretch]:
        """The stretches to search where none were asked for."""
        if not self.shank:
            message = "the part tapers to nothing, so its tip is always the weakest. Pass --station FROM..TO."
            raise KernlineError("no-section", message)
        if len(self.shank) < len(self.stretches):
            message = (
                f"the part runs out to nothing at an end, so only {self.name(self.shank[0].low)} to "
                f"{self.name(self.shank[-1].high)} was checked. Pass --station FROM..TO to choose."
            )
            self.warnings.append(Notice("end-left-out", message))
        return self.shank

    def _run_out(self, stretches: list[Stretch], inward: int) -> int:
        """How many stretches from this end the section keeps growing from nothing."""
        count = 0
        for stretch in stretches:
            if stretch.constant:
                break
            if not count and self.solid.has_face_on(self.axis.plane(stretch.low if inward > 0 else stretch.high)):
                break
            stations = stretch.stations()[::inward]
            outer, inner = self._area(stations[0]), self._area(stations[-1])
            if outer >= inner * (1 - 1e-6 if count else _TIP) or self._area(stretch.middle) < outer:
                break
            count += 1
        return count

    def _area(self, station: float) -> float:
        try:
            return self.at(station).area
        except KernlineError as error:
            if error.code != "no-section":
                raise
            return 0.0
