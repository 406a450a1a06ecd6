"""Which of a sheet's candidates are checked when nobody says, and why the others are only offered."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import Enum

from kernline.sheets.candidate import Basis, Candidate
from kernline.sheets.joining import share_captions
from kernline.sheets.lines import apart
from kernline.sheets.link_signs import is_link_of
from kernline.sheets.naming import names_of
from kernline.sheets.sheet import Sheet
from kernline.sheets.view import View
from kernline.sheets.words import Title, is_cut, is_mark
from kernline_core.arrays import quantile
from kernline_core.errors import KernlineError

_MOST_VIEWS = 10_000
_PATCH = 0.3  # of the size of its view
_MINOR = 0.05  # of the area of the largest part of its view


class Reason(Enum):
    OTHER_LAYER = "other sections are on a SECTION layer"
    OTHER_VIEW = "its caption is not that of a section"
    NO_CAPTION = "other views are captioned as sections"
    NOT_HATCHED = "it is not hatched, while other areas are"
    NO_BARS = "other sections are reinforced"
    LINK = "it looks like the link of a reinforced section"
    MINOR = "it is a small part of its view"
    UNTIDY = "its lines make no plain outline"
    SYMBOL = "it looks like a symbol"


@dataclass
class Choice:
    chosen: list[Candidate] = field(default_factory=list)
    passed_over: dict[Candidate, Reason] = field(default_factory=dict)
    names: dict[Candidate, str] = field(default_factory=dict)
    unread: list[int] = field(default_factory=list)
    """The views whose lines have a flaw."""
    missed: list[int] = field(default_factory=list)
    """Those of them that would have been checked."""
    guesses: dict[int, Candidate] = field(default_factory=dict)
    """What a pick gives in such a view."""
    guessed: list[Candidate] = field(default_factory=list)
    """Those of the chosen that nothing calls a section, on a sheet with other views."""
    is_told: bool = False
    """Whether captions or a pick say what is meant, so that the rest of the sheet raises no doubt."""


def choose(sheet: Sheet) -> Choice:
    indices = [index for index in range(len(sheet)) if not sheet.layers or sheet.holds_named_lines(index)]
    if len(indices) > _MOST_VIEWS and (count := int(sheet.are_figures[indices].sum())) > _MOST_VIEWS:
        message = f"it has {count:,} separate figures. Up to {_MOST_VIEWS:,} are searched; pass --at X,Y or --window."
        raise KernlineError("too-large", message)
    views = {index: sheet.view(index) for index in indices}
    choice = Choice(unread=[index for index, view in views.items() if view.flaw])
    found = [candidate for view in views.values() for candidate in view.candidates]
    largest = max((candidate.size for candidate in found), default=0.0)
    if any(candidate.basis is Basis.LAYER for candidate in found) or sheet.layers:
        layered = [each for each in found if each.basis is Basis.LAYER]
        if sheet.layers or not all(_is_symbol(each, sheet, largest) for each in layered):
            _keep(choice, found, layered, Reason.OTHER_LAYER)
            choice.missed = [index for index in choice.unread if sheet.holds_named_lines(index)]
            choice.names = names_of(found, sheet) if found else {}
            return choice
    share_captions(found)
    busy = bool(choice.unread or sheet.tables or sheet.captions.all or not all(each.is_tidy for each in found))
    found = _keep(choice, found, [each for each in found if not _is_symbol(each, sheet, largest)], Reason.SYMBOL)
    choice.names = names_of(found, sheet) if found else {}
    if busy:
        main = [each for view in views.values() for each in main_parts(view)]
        found = _keep(choice, found, main, Reason.MINOR)
    marked = {each for each in found if is_mark(choice.names.get(each, "")) and each.is_tidy}
    captioned = [each for each in found if each.title is Title.SECTION]
    served = {id(each.caption) for each in captioned}
    choice.missed = [
        index
        for index in choice.unread
        if (caption := sheet.captions.by_view.get(index))
        and caption.title is Title.SECTION
        and id(caption) not in served
    ]
    choice.is_told = bool(captioned or choice.missed)
    if choice.is_told or any(each.title is not Title.OTHER for each in found):
        found = _keep(choice, found, [each for each in found if each.title is not Title.OTHER], Reason.OTHER_VIEW)
    if choice.is_told:
        repeats = Counter(choice.names[each] for each in marked)  # a plan marks the same member many times
        marked = {each for each in marked if repeats[choice.names[each]] <= 3}
        sure = [
            each for each in found if each.basis is Basis.CAGE or each in marked or (each.is_concrete and each.caption)
        ]
        found = _keep(choice, found, captioned + sure, Reason.NO_CAPTION)
    else:
        concrete = [each for each in found if each.is_concrete]
        if hatched := [each for each in found if each.basis is Basis.HATCH]:
            found = _keep(choice, found, hatched + concrete, Reason.NOT_HATCHED)
        elif concrete and busy:
            found = _keep(choice, found, [*concrete, *marked], Reason.NO_BARS)
        elif concrete:
            found = _keep(choice, found, [each for each in found if not is_link_of(each, concrete)], Reason.LINK)
        else:
            choice.missed = [index for index in choice.unread if index not in sheet.captions.by_view]
    if len(views) > 1 and (tidy := [each for each in found if each.is_tidy]) and (choice.is_told or choice.unread):
        found = _keep(choice, found, tidy, Reason.UNTIDY)
    choice.passed_over |= {
        each: Reason.OTHER_VIEW
        for each, why in choice.passed_over.items()
        if each.title is Title.OTHER and why is Reason.MINOR and choice.is_told
    }
    choice.chosen = found
    if not choice.is_told and (choice.unread or set(choice.passed_over.values()) - {Reason.SYMBOL, Reason.NOT_HATCHED}):
        choice.guessed = [each for each in found if not _is_plainly_concrete(each, sheet)]
    return choice


def _is_plainly_concrete(candidate: Candidate, sheet: Sheet) -> bool:
    """Bolts around a cover look like a cage too, but are a small part of their view, and no text speaks of bars."""
    if candidate.basis is not Basis.CAGE or candidate.title is Title.OTHER:
        return False
    low, high = sheet.box_of_view_around(candidate)
    return abs(high - low) < 3 * candidate.size or sheet.is_noted


def _keep(choice: Choice, found: Sequence[Candidate], wanted: Sequence[Candidate], reason: Reason) -> list[Candidate]:
    kept = set(wanted)
    choice.passed_over |= {each: reason for each in found if each not in kept}
    choice.chosen = [each for each in found if each in kept]
    return choice.chosen


def main_parts(view: View) -> list[Candidate]:
    """Beside reinforced concrete, a bare outline is hardly a section, and neither is a patch in a large view."""
    candidates = [
        each
        for each in view.candidates
        if each.is_concrete or each.size > _PATCH * view.lines.size or _is_own_view(each, view)
    ]
    if any(each.is_concrete for each in candidates):
        candidates = [
            each for each in candidates if each.is_concrete or each.basis is Basis.HATCH or _is_own_view(each, view)
        ]
    largest = max((each.area for each in candidates), default=0.0)
    return [
        each
        for each in candidates
        if each.area >= _MINOR * largest or each.basis is Basis.CAGE or _is_own_view(each, view)
    ]


def _is_own_view(candidate: Candidate, view: View) -> bool:
    """It has a caption to itself among others."""
    sharing = sum(other.caption is candidate.caption for other in view.candidates)
    return candidate.caption is not None and sharing == 1 and len(view.candidates) > 1


def _is_cut_mark(candidate: Candidate) -> bool:
    """An arrow that stands around its letters."""
    if candidate.is_concrete or not candidate.caption or not is_cut(candidate.caption.name):
        return False
    label = candidate.caption.label
    return bool(candidate.size < 10 * label.height and apart(label.box, candidate.box) == 0)


def _is_symbol(candidate: Candidate, sheet: Sheet, largest: float) -> bool:
    """No larger than the lettering, or a lone dot or arrowhead, among far larger figures."""
    filled = candidate.basis is Basis.HATCH and all(trace.pattern == "SOLID" for trace in candidate.traces)
    if filled and not candidate.caption and candidate.size < max(0.04 * largest, 0.02 * sheet.largest_view):
        return not candidate.is_concrete
    if _is_cut_mark(candidate) and candidate.size < 0.5 * max(largest, sheet.largest_view):
        return True
    if candidate.is_concrete or candidate.size > 0.25 * max(largest, sheet.largest_view):
        return False
    heights = [label.height for label in sheet.labels_at(candidate.box, 3 * candidate.size) or sheet.labels]
    return bool(heights) and candidate.size < (1.2 if candidate.title is Title.SECTION else 3.5) * quantile(heights)
