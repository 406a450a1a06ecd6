"""One view, read by itself: named layers, then reinforcement, hatches and closed outlines."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import shapely

from kernline.dxf.content import Label, Role, Trace
from kernline.sheets.candidate import Bar, Basis, Candidate, Remark, Tolerances, hand_out
from kernline.sheets.contours import sort_lines
from kernline.sheets.layers import holds_bars, holds_notes, on_layers
from kernline.sheets.lines import Lines, apart, label_boxes
from kernline.sheets.link_signs import signs_of_concrete
from kernline.sheets.marks import Marks, find_marks
from kernline.sheets.outlined import hatched, outlined
from kernline.sheets.words import speaks_of_bars
from kernline_core.arrays import Mask, to_xy
from kernline_core.topology.flaws import Flaw, FlawError, Kind
from kernline_core.topology.proximity import grown, overlapping

_NOT_HATCHED = (
    "a closed outline was left out: it is not hatched, while other areas are. Hatch it, or pick what is meant, "
    "as with --at {pick}."
)
_SOIL = ("EARTH", "GRASS", "SWAMP", "MUDST")
_DOT = 0.08  # of its view: a solid fill this small says nothing about what is cut


@dataclass(eq=False)
class View:
    lines: Lines
    named: Mask
    """The traces on the layers that were asked for, or on SECTION layers."""
    extending: Mask
    """The extension lines of exploded dimensions."""
    labels: Sequence[Label]
    tolerances: Tolerances
    candidates: list[Candidate] = field(default_factory=list)
    flaw: Flaw | None = None
    """Why its outlines could not be read."""
    aside: list[Trace] = field(default_factory=list)
    """Traces on other layers, which were no part of the reading."""

    def read(self, *, only_named: bool) -> None:
        try:
            if self.named.any():
                self._read(self.named, Basis.LAYER)
            if not self.candidates and not only_named:
                self._read(self.usable(), None)
        except FlawError as error:
            self.flaw = error.flaw

    @cached_property
    def marks(self) -> tuple[Marks, Mask]:
        return find_marks(self.lines)

    @cached_property
    def is_noted(self) -> bool:
        """Whether a text at it speaks of bars."""
        return any(speaks_of_bars(label.text) for label in self.labels)

    def usable(self) -> Mask:
        """The traces that may be outline. A pattern marks what is cut, whatever layer was current."""
        traces = self.lines.traces
        notes = on_layers(traces, lambda layer: holds_notes(layer) or holds_bars(layer))
        if not notes.any():
            return ~self._soil()
        patterned = np.array([trace.pattern not in ("", "SOLID") for trace in traces], dtype=bool)
        return np.asarray((~notes | patterned | notes.all()) & ~self._soil())

    def _soil(self) -> Mask:
        """Hatches of earth and their outlines, unless they are all that the view holds."""
        lines = self.lines
        soil = np.array([trace.pattern in _SOIL for trace in lines.traces], dtype=bool)
        for index in np.flatnonzero(soil).tolist():
            soil |= lines.are(Role.LOOP) & lines.fit((lines.low[index], lines.high[index]), 1e-3 * lines.sizes[index])
        return soil if lines.counts[~soil].sum() > 3 or lines.are(Role.LOOP)[~soil].any() else soil & False

    def _read(self, usable: Mask, basis: Basis | None) -> None:
        concrete, used = self._reinforced(usable)
        for candidate in concrete:
            candidate.basis = basis or candidate.basis
        self.candidates = concrete
        self.aside = self.lines.only(~usable & ~used).traces
        rest = usable & ~used
        if not concrete:
            self.candidates = self._plain(rest, basis)
            for candidate in self.candidates:
                candidate.remarks += signs_of_concrete(candidate, self.marks[0], noted=self.is_noted)
        elif self._may_enclose(rest):
            with suppress(FlawError):  # what stands around the concrete is mostly its leaders
                self.candidates += [each for each in self._plain(rest, basis) if not _overlaps(each, concrete)]

    def _reinforced(self, usable: Mask) -> tuple[list[Candidate], Mask]:
        """The concrete sections, and the traces in or across them."""
        lines, nothing = self.lines, np.zeros(len(self.lines), dtype=bool)
        marks, drawing = self.marks
        if len(marks) < 2:
            return [], nothing
        from kernline.sheets.reinforced import reinforced

        steel = ~usable & ~drawing & ~on_layers(lines.traces, holds_notes)
        found = reinforced(
            lines.only(usable & ~drawing), lines.only(steel), marks, self.tolerances, noted=self.is_noted
        )
        if not found:
            return [], nothing
        tree = shapely.STRtree(np.asarray(shapely.points(to_xy(lines.edges.at(0.0)))))
        hit = tree.query([each.silhouette for each in found], "dwithin", [1e-3 * each.size for each in found])[1]
        used = np.bincount(lines.owner[hit], minlength=len(lines)) > lines.counts / 2
        return found, used | _lead_to(lines, [bar for each in found for bar in each.bars])

    def _may_enclose(self, which: Mask) -> bool:
        """Unless they are single straight lines that keep clear of one another, as the shelves of leaders do."""
        lines = self.lines.only(which)
        if len(lines.edges) > len(lines) or lines.edges.has_arcs:
            return True
        reach = grown(lines.boxes, 0.05 * lines.sizes + (self.tolerances.gap or 0.0))
        return len(overlapping(reach, reach)[0]) > len(lines)

    def _plain(self, usable: Mask, basis: Basis | None) -> list[Candidate]:
        if basis is None:
            usable = usable & ~self._dots(usable)
        traces = self.lines.only(usable).traces
        found, unhatched = hatched(traces, self.labels, self.tolerances, basis or Basis.HATCH)
        if found and basis and unhatched:  # on layers that hold nothing but sections, all outlines count
            try:
                return outlined(traces, self.tolerances, basis)
            except FlawError as error:
                if error.flaw.kind is not Kind.AMBIGUOUS_FACES:
                    raise
        if found:
            hand_out(found, [Remark("not-hatched", _NOT_HATCHED, at) for at in unhatched])
            return found
        return outlined(traces, self.tolerances, basis) if basis else self._among_notes(usable)

    def _dots(self, usable: Mask) -> Mask:
        hatches = self.lines.are(Role.HATCH) & usable
        small = hatches & (self.lines.sizes < _DOT * self.lines.size)
        if (hatches & ~small).any() and small.any():
            small &= self.lines.are_round
        small[small] = [self.lines.traces[index].pattern == "SOLID" for index in np.flatnonzero(small).tolist()]
        return small

    def _among_notes(self, usable: Mask) -> list[Candidate]:
        """Leaders, centre lines and exploded dimensions cross outlines without parting them."""
        if (self.extending & usable).any():
            with suppress(FlawError):
                if found := self._without_leaders(self.lines.only(usable & ~self.extending)):
                    return found
        return self._without_leaders(self.lines.only(usable))

    def _without_leaders(self, lines: Lines) -> list[Candidate]:
        refusal, found = None, []
        try:
            found = outlined(lines.traces, self.tolerances)
        except FlawError as error:
            refusal = error
        if refusal or not all(each.is_tidy for each in found):
            with suppress(FlawError):
                closing, pointing = sort_lines(lines)
                leaders = np.bincount(lines.owner, pointing, len(lines)) > 0
                leaders &= np.bincount(lines.owner, closing, len(lines)) == 0
                if leaders.any() and (refusal or self._lead_to_text(lines.only(leaders))):
                    again = outlined(lines.only(~leaders).traces, self.tolerances)
                    if again and all(each.is_tidy for each in again):
                        hand_out(again, flaws=[Flaw(Kind.STRAY_LINE, lines.only(leaders).traces[0].point)])
                        return again
        if refusal:
            raise refusal
        return found

    def _lead_to_text(self, leaders: Lines) -> bool:
        heights = np.array([label.height for label in self.labels])
        return bool((np.abs(apart(label_boxes(self.labels), leaders.box)) < 3 * heights).any())


def _lead_to(lines: Lines, bars: Sequence[Bar]) -> Mask:
    """The single straight lines that end in a bar."""
    at, d = np.array(bars, dtype=np.complex128).reshape(-1, 2).T
    ends = np.concatenate((lines.edges.start[lines.first], lines.edges.end[lines.first]))
    ending = np.bincount(overlapping((ends, ends), grown((at, at), d.real / 2))[0] % len(lines), minlength=len(lines))
    return np.asarray((ending > 0) & (lines.counts == 1) & (lines.edges.bulge[lines.first] == 0))


def _overlaps(candidate: Candidate, others: Sequence[Candidate]) -> bool:
    return any(candidate.silhouette.intersects(other.silhouette) for other in others)
