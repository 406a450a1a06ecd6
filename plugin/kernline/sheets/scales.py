"""A view's scale: what its dimensions show, over what they measure."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from kernline.dxf.content import Box, Dimension, Label
from kernline.sheets.candidate import Candidate, Remark
from kernline.sheets.lettered_sizes import SHOWN_IN, doubt_lettered
from kernline.sheets.lines import apart
from kernline.sheets.words import ratio_text
from kernline.units.measures import LengthUnit
from kernline_core.arrays import Floats, Indices, Mask

_AGREE = 0.012
_USUAL = np.array([1, 1.25, 4 / 3, 1.5, 5 / 3, 2, 2.5, 3, 10 / 3, 4, 5, 6, 20 / 3, 7.5, 8, 10])
_SAY = "If that is wrong, pass --at {pick} --scale"


@dataclass(frozen=True)
class Scale:
    factor: float = 1.0
    """True size over drawn size."""
    source: str = ""
    remarks: Sequence[Remark] = field(default_factory=tuple)


class Scales:
    def __init__(self, dimensions: Sequence[Dimension], unit: LengthUnit) -> None:
        self.unit = unit
        self.all = [each for each in dimensions if each.shown and each.shown > 0 and each.length > 0]
        self.ends = np.array([each.ends for each in self.all], dtype=np.complex128).reshape(-1, 2).T
        self.lengths = np.array([each.length for each in self.all])
        self.typed = np.array([each.typed for each in self.all], dtype=bool)
        shown = np.array([each.shown * (each.unit or unit).mm for each in self.all if each.shown]) / unit.mm
        self.ratios = shown / self.lengths
        self.slack = _AGREE + np.array([each.typed * each.step / 2 / (each.shown or 1) for each in self.all])

    def of(self, candidate: Candidate, view: Box, labels: Sequence[Label], given: float | None) -> Scale:
        """`given` wins, and is trusted over the dimensions and the `labels` at the candidate."""
        if given is not None:
            return Scale(given, "as given")
        scale = self._by_dimensions(candidate, view)
        if scale.remarks:
            return scale
        near = self.typed & (np.abs(apart((self.ends.mean(axis=0),) * 2, candidate.box)) < 0.5 * candidate.size)
        typed = [self.all[index] for index in np.flatnonzero(near).tolist()]
        if scale.source:  # bare numbers beside real dimensions are the marks of bars
            labels = [label for label in labels if not label.text.isdigit()]
        return replace(scale, remarks=doubt_lettered(candidate, labels, typed, self.unit, scale.factor))

    def _by_dimensions(self, candidate: Candidate, view: Box) -> Scale:
        stated = candidate.caption.scale if candidate.caption else None
        if not self.all:
            return self._of_sheet(candidate, stated)
        distance = np.maximum(*(np.abs(apart((end, end), candidate.box)) for end in self.ends)) / candidate.size
        near = np.flatnonzero(distance < 0.8)
        own = near[self._measure(candidate, near)]
        reach = 0.15 * abs(view[1] - view[0])
        around = np.flatnonzero(np.maximum(*(np.abs(apart((end, end), view)) for end in self.ends)) <= reach)
        voters = self._vote(own, distance, stated)
        if not len(voters):
            voters = self._vote(around[~self.typed[around]], distance, stated)
        if not len(voters) and not len(own):
            return self._of_sheet(candidate, stated)
        ratio = self._ratio(voters) if len(voters) else 1.0
        scale = self._as_scale(ratio, voters, candidate, stated)
        closest = distance[own].min(initial=np.inf)
        against = own[(np.abs(self.ratios[own] / ratio - 1) > self.slack[own]) & (distance[own] < closest + 0.3)]
        remarks = [
            self._differs(self.all[index], ratio, float(self.ratios[index]) / ratio * scale.factor)
            for index in against.tolist()
        ]
        return Scale(scale.factor, scale.source, (*scale.remarks, *remarks))

    def _measure(self, candidate: Candidate, near: Indices) -> Mask:
        """Which of them run from one corner or side of the outline to another."""
        edges = candidate.outline.edges
        arcs = edges[np.abs(edges.bulge) > 1e-3]
        centres, radii = arcs.circles()
        found = []
        for each in (self.all[index] for index in near.tolist()):
            if each.radial:
                sized = np.minimum(np.abs(radii / each.length - 1), np.abs(2 * radii / each.length - 1)) < 5e-3
                found.append((sized & (np.abs(np.abs(each.ends[1] - centres) - radii) < 0.02 * radii)).any())
                continue
            turn = each.direction.conjugate()
            middles = (centres * turn).real
            stops = np.concatenate(((edges.start * turn).real, middles, middles - radii, middles + radii))
            found.append(all(np.abs(stops - (end * turn).real).min() < 0.01 * each.length for end in each.ends))
        return np.array(found, dtype=bool)

    def _vote(self, voters: Indices, distance: Floats, stated: float | None) -> Indices:
        """The largest party that agrees, the nearest counting most. One typed value alone proves nothing."""
        voters = voters[np.argsort(distance[voters], kind="stable")[:200]]
        ratios = self.ratios[voters]
        agree = np.abs(ratios[:, None] / ratios - 1) <= np.minimum(self.slack[voters], 0.03)
        sizes = self.lengths[voters] * np.array([self.all[index].direction ** 2 for index in voters.tolist()])
        unlike = np.abs(sizes[:, None] - sizes) > 0.02 * np.abs(sizes)
        backed = (agree & (unlike | ~self.typed[voters])).any(axis=1) | (np.abs(ratios - 1) <= self.slack[voters])
        backed |= np.abs(ratios / (stated or np.inf) - 1) <= _AGREE
        weight = backed * (agree @ (np.sqrt(self.lengths[voters]) / (0.2 + distance[voters])))
        if not backed.any() and len(voters) > 1 and ratios.max() < 1.2 * ratios.min() and unlike.any():
            return voters[: len(voters) * (abs(np.log(ratios)).min() > 0.4)]  # roughly to scale, and far from full size
        return voters[agree[weight.argmax()]] if backed.any() else voters[:0]

    def _ratio(self, voters: Indices) -> float:
        """A measured one is exact. Typed ones are rounded, so a usual scale within their reach is taken."""
        if len(measured := voters[~self.typed[voters]]):
            return float(f"{self.ratios[measured[0]]:.12g}")
        ratio = float(np.average(self.ratios[voters], weights=self.lengths[voters]))
        usual = _USUAL * 10.0 ** np.floor(np.log10(ratio))
        nearest = float(usual[np.abs(usual / ratio - 1).argmin()])
        return nearest if abs(nearest / ratio - 1) <= (_AGREE if nearest == 1 else 0.004) else ratio

    def _as_scale(self, ratio: float, voters: Indices, candidate: Candidate, stated: float | None) -> Scale:
        """A factor may also just turn the drawing's unit into the one that the dimensions are shown in."""
        if abs(ratio - 1) < 1e-9:
            return Scale()
        first = self.all[voters[0]]
        source = "from the values typed into its dimensions" if self.typed[voters].all() else "from its dimensions"
        extent = candidate.box[1] - candidate.box[0]
        side, at = max(extent.real, extent.imag) * self.unit.mm, first.ends[0]

        def is_plausible(factor: float) -> bool:
            return (80 if candidate.is_concrete else 4) <= side * factor <= 40_000

        vouched = first.unit or any(
            other and abs(other / ratio - 1) < _AGREE for other in (stated, 1 / first.pen.enlarged)
        )
        shown_in = next((name for name, mm in SHOWN_IN.items() if abs(ratio * mm / self.unit.mm - 1) < 2e-3), None)
        is_open = shown_in in ("mm", "cm") and self.unit.name in ("mm", "cm") and is_plausible(ratio)
        if shown_in and not vouched and is_plausible(1) and not (is_open and len(self._sheet_ratios) > 1):
            message = (
                f"its dimensions were taken to be in {shown_in}, and the view as full size. {_SAY} {ratio_text(ratio)}."
            )
            return Scale(remarks=[Remark("scale-assumed", message, at)] * is_open)
        if not vouched and not is_plausible(ratio):
            for name in ("mm", "cm", "m"):
                if is_plausible(factor := ratio * SHOWN_IN[name] / self.unit.mm):
                    message = (
                        f"its dimensions were taken to be in {name}, which gives {ratio_text(factor)}. "
                        f"{_SAY} 1:1 or another."
                    )
                    return Scale(factor, source, [Remark("scale-assumed", message, at)])
        return Scale(ratio, source)

    @cached_property
    def _sheet_ratios(self) -> Floats:
        return np.unique(np.round(np.log(self.ratios[~self.typed]), 3))

    def _of_sheet(self, candidate: Candidate, stated: float | None) -> Scale:
        """For a view without dimensions."""
        measured = np.flatnonzero(~self.typed)
        if not self.all or not self._sheet_ratios.any():
            return Scale(remarks=self._doubt_caption(candidate, stated) or self._doubt_block(candidate))
        at = complex(candidate.outline.edges.start[0])
        nearest = measured[np.abs(self.ends[0][measured] - at).argmin(keepdims=True)]
        scale = self._as_scale(self._ratio(nearest), nearest, candidate, stated)
        if len(self._sheet_ratios) == 1 and scale.factor == 1:
            return scale
        if len(self._sheet_ratios) > 1:
            message = (
                f"it has no dimension, and was taken as full size, though other views are not. {_SAY} 1:20 or the like."
            )
            return Scale(remarks=[Remark("scale-assumed", message, at)])
        message = f"it has no dimension, and was taken as {ratio_text(scale.factor)} like the other views. {_SAY} 1:1."
        return Scale(scale.factor, "as in the sheet's other views", [Remark("scale-assumed", message, at)])

    def _doubt_caption(self, candidate: Candidate, stated: float | None) -> list[Remark]:
        """A reduction is mostly just the plot scale, unless the section is too small to have been plotted at it."""
        if not stated or stated == 1 or not candidate.caption:
            return []
        if stated > 1 and candidate.caption.label.height * self.unit.mm / stated > 1.2:
            return []
        message = (
            f"its caption says {ratio_text(stated)}, but no dimension does, so it was taken as full size. "
            f"{_SAY} {ratio_text(stated)}."
        )
        return [Remark("scale-assumed", message, candidate.caption.label.at)]

    def _doubt_block(self, candidate: Candidate) -> list[Remark]:
        """A unit square that is inserted at its size is no enlarged view."""
        enlarged = {trace.pen.enlarged for trace in candidate.traces}
        if not (candidate.is_concrete or candidate.caption) or not enlarged or min(enlarged) < 1.5:
            return []
        times = max(candidate.traces, key=lambda trace: abs(trace.box[1] - trace.box[0])).pen.enlarged
        if candidate.size * self.unit.mm / times < (100 if candidate.is_concrete else 10):
            return []
        message = (
            f"it is a block inserted {times:g} times enlarged, with no dimension, and was taken as it stands. "
            f"{_SAY} {ratio_text(1 / times)}."
        )
        return [Remark("scale-assumed", message, complex(candidate.outline.edges.start[0]))]

    def _differs(self, dimension: Dimension, ratio: float, factor: float) -> Remark:
        unit = dimension.unit or self.unit
        drawn = dimension.length * ratio * self.unit.mm / unit.mm
        message = (
            f"a dimension shows {dimension.shown:.6g}, but the outline measures {drawn:.6g} there, "
            "and the outline was used. "
            f"Redraw it or, if the whole view is to another scale, pass --at {{pick}} --scale {ratio_text(factor)}."
        )
        return Remark("dimension-differs", message, sum(dimension.ends) / 2)
