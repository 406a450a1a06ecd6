"""What was found on a sheet, put into words. Every doubt about the choice offers a pick that can be pasted."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from kernline.dxf.content import Content, Doubt, Style
from kernline.sheets.candidate import Basis, Candidate, Remark
from kernline.sheets.choose import Choice, Reason
from kernline.sheets.finding import NotThereError
from kernline.sheets.layers import LOAD_LAYER, is_asked
from kernline.sheets.lines import apart
from kernline.sheets.sheet import Sheet
from kernline.units.wording import Wording
from kernline_core.arrays import quantile
from kernline_core.errors import Notice
from kernline_core.topology.flaws import Flaw, Kind

_LEFT_OUT = {Reason.NOT_HATCHED: "not-hatched", Reason.OTHER_LAYER: "outline-left-out"}
_CHOICE_FLAWS = (Kind.FACES_JOINED, Kind.AMBIGUOUS_FACES, Kind.FLUSH_HOLE, Kind.DEEP_OVERLAP, Kind.CROWDED)


class Teller(NamedTuple):
    content: Content
    wording: Wording

    def pick(self, candidate: Candidate) -> str:
        return self._place(candidate.inner_point, candidate.room)

    def _place(self, inner: complex, room: float) -> str:
        """With the fewest decimals that keep the point well within its `room`."""
        decimals = max(0, math.ceil(-math.log10(max(room / 2, 1e-12))))
        point = inner + self.content.origin
        return ",".join(f"{round(value, decimals) + 0.0:.{decimals}f}" for value in (point.real, point.imag))

    def of_section(self, candidate: Candidate, remarks: Sequence[Remark], *, quiet: bool) -> list[Notice]:
        """`quiet` passes over unhatched outlines beside it, which lie behind the cut."""
        notices = [self.flaw(flaw, candidate) for flaw in candidate.flaws]
        for code, message, at, _ in (*candidate.remarks, *remarks):
            if quiet and code == "not-hatched" and not candidate.surrounds_well(at):
                continue
            here = self._place(at, 2e-3 * candidate.size)
            text = message.replace("{pick}", self.pick(candidate)).replace("{here}", here)
            notices.append(self.wording.notice(code, text, at))
        return notices + self._several_elevations(candidate)

    def flaw(self, flaw: Flaw, candidate: Candidate | None) -> Notice:
        notice = self.wording.flaw(flaw)
        if candidate is None or flaw.kind not in _CHOICE_FLAWS:
            return notice
        return replace(notice, message=f"{notice.message} Or pick one outline: --at {self.pick(candidate)}.")

    def unread_view(self, flaw: Flaw, guess: Candidate | None, offers: Sequence[Candidate]) -> Notice:
        """What closes within an outline with a small gap would be its hole, so only other views are offered then."""
        if guess and flaw.kind in _CHOICE_FLAWS:
            return self.flaw(flaw, guess)
        notice = self.wording.flaw(flaw)
        is_slip = guess and flaw.width < 0.05 * guess.size
        other = next((each for each in offers if each is not guess or not is_slip), None)
        offer = f" Or pick another outline: --at {self.pick(other)}." if other else ""
        return replace(notice, message=notice.message + offer)

    def of_choice(self, sheet: Sheet, choice: Choice) -> list[Notice]:
        """What was left out, where nothing on the sheet says that it is no section."""
        notices = []
        for index in choice.missed:
            flaw, caption = sheet.view(index).flaw, sheet.captions.by_view.get(index)
            assert flaw is not None
            notice = self.flaw(flaw, choice.guesses.get(index))
            notices.append(
                replace(notice, message=f"{caption.name if caption else 'a view'} was not checked: {notice.message}")
            )
        if choice.is_told:
            return notices
        for candidate in choice.guessed[:1] if not choice.missed else ():
            message = (
                "no view is captioned as a section, so what was checked is a guess among the sheet's views. "
                f"To be sure, pick it, as with --at {self.pick(candidate)}."
            )
            notices.append(self.wording.notice("section-guessed", message, candidate.inner_point))
        for candidate, reason in choice.passed_over.items():
            if reason in _LEFT_OUT and (reason is Reason.NOT_HATCHED or candidate.basis is not Basis.OUTLINE):
                message = (
                    f"a closed outline was left out: {reason.value}. To check it, pass --at {self.pick(candidate)}."
                )
                notices.append(
                    self.wording.notice(_LEFT_OUT[reason], message, complex(candidate.outline.edges.start[0]))
                )
        plain = [each for each in choice.chosen if each.basis in (Basis.OUTLINE, Basis.LAYER) and not each.is_concrete]
        for unsure in sheet.frames.unsure if plain else ():
            taken = "left out as a frame or table" if unsure.left_out else "taken as material, but may be a frame"
            nearest = min(plain, key=lambda each: abs(each.box[0] - unsure.grid.low))
            message = (
                f"a rectangle was {taken}. To be sure, hatch the section or pick it, as with --at {self.pick(nearest)}."
            )
            notices.append(self.wording.notice("frame-unsure", message, unsure.grid.low))
        return notices

    def unread(self, layers: Sequence[str], near: Sequence[Candidate] | None = None) -> list[Notice]:
        """What could not be read: all of it, or what may reach into these sections."""
        return [
            self.wording.notice(doubt.code, doubt.message, doubt.at)
            for doubt in self.content.doubts
            if (is_asked(doubt.pen.layer, layers) if layers else doubt.pen.style is not Style.OFF)
            and (near is None or any(_may_reach(doubt, each) for each in near))
        ]

    def not_there(self, error: NotThereError) -> Notice:
        picks = [f"--at {self.pick(each)}" for each in error.near]
        if isinstance(error.asked, str):
            known = ", ".join(f"{name} ({pick})" for name, pick in zip(error.names, picks, strict=True))
            remedy = f"There are: {known}." if known else "Pick one with --at X,Y."
            return Notice("no-section", f"no section is called '{error.asked}'. {remedy}")
        if error.void:
            message = f"there is a hole. Pick its wall with {picks[0]}, or add --solid if the inner line is no hole."
        else:
            nearest = f"The nearest section is at {picks[0]}." if picks else "Give a point in drawing units."
            message = f"there is no material: no closed outline lies around this point. {nearest}"
        return self.wording.notice("no-section", message, error.asked)

    def nothing_found(self, layers: Sequence[str], offers: Sequence[Candidate], *, in_window: bool) -> Notice:
        drawn = sorted({trace.pen.layer for trace in self.content.traces} - {LOAD_LAYER.upper()})
        listed = ", ".join(drawn[:12]) + ("…" if len(drawn) > 12 else "")
        if offers:
            message = f"no view is plainly a section. Pick one, as with --at {self.pick(offers[0])}."
        elif not drawn:
            message = "there is no outline in model space or on a layout, and pictures are not read. Draw the section."
        elif in_window:
            message = "no closed outline lies wholly within the window. Widen it, or pick the section with --at X,Y."
        elif layers:
            message = f"there is no closed outline on layer {', '.join(layers)}. The layers with lines are: {listed}."
        else:
            message = (
                f"no closed outline with an area is drawn in full, visible lines. Draw one, or pass --layer ({listed})."
            )
        return Notice("no-section", message)

    def _several_elevations(self, candidate: Candidate) -> list[Notice]:
        heights = np.array([trace.elevation for trace in candidate.traces])
        if candidate.is_concrete or len(heights) < 2 or np.ptp(heights) <= 1e-4 * candidate.size:
            return []
        odd = candidate.traces[int(np.abs(heights - quantile(heights)).argmax())]
        message = (
            "the lines lie at different elevations and were read as seen from above. Run FLATTEN if that is meant."
        )
        return [self.wording.notice("elevations-differ", message, odd.point)]


def _may_reach(doubt: Doubt, candidate: Candidate) -> bool:
    if doubt.box is None:
        return True
    return bool(abs(apart(doubt.box, candidate.box)) <= 0.1 * candidate.size)
