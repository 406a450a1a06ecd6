"""From a sheet and what the user asked for to the candidates that are checked, or to a refusal."""

from collections.abc import Sequence

import numpy as np

from kernline.sheets.candidate import Candidate
from kernline.sheets.choose import Choice, Reason, choose, main_parts
from kernline.sheets.guessing import among_litter, best_guess
from kernline.sheets.joining import share_captions
from kernline.sheets.lines import apart
from kernline.sheets.naming import in_reading_order, names_of, numbered
from kernline.sheets.picking import InVoidError, pick_at
from kernline.sheets.sheet import Sheet
from kernline.sheets.words import Title
from kernline.units.names import is_called

_MOST_GUESSES = 30


class NotThereError(Exception):
    """What was picked is not on the sheet. `near` would be found."""

    def __init__(
        self, asked: complex | str, near: Sequence[Candidate], names: Sequence[str] = (), void: bool = False
    ) -> None:
        self.asked, self.near, self.names, self.void = asked, near, names, void


def find(sheet: Sheet, points: Sequence[complex], patterns: Sequence[str], *, solid: bool) -> Choice:
    """Raises `FlawError` where the outline at a point is faulty."""
    if not points and not patterns:
        return _unaided(sheet)
    choice = Choice(is_told=True)
    for point in points:
        choice.chosen.append(_at(sheet, point, solid))
    for pattern in patterns:
        choice.chosen += _captioned(sheet, pattern) or _named(sheet, pattern, choice)
    choice.chosen = _distinct(choice.chosen)
    choice.names = names_of(choice.chosen, sheet) | choice.names
    return choice


def _unaided(sheet: Sheet) -> Choice:
    choice = choose(sheet)
    for index in choice.missed[:_MOST_GUESSES]:
        if guess := among_litter(sheet, index):
            choice.missed.remove(index)
            choice.unread.remove(index)
            choice.chosen.append(guess)
            choice.names |= names_of([guess], sheet)
    return choice


def _at(sheet: Sheet, point: complex, solid: bool) -> Candidate:
    try:
        found = pick_at(sheet, point, solid=solid)
    except InVoidError as error:
        raise NotThereError(point, [error.candidate], void=True) from None
    if found is None:
        choice = _unaided(sheet)
        known = choice.chosen or list(choice.passed_over)
        raise NotThereError(point, sorted(known, key=lambda each: abs(sum(each.box) / 2 - point))[:1])
    return found


def _captioned(sheet: Sheet, pattern: str) -> list[Candidate]:
    """Only the views with such a caption are read. A wildcard may also mean other names."""
    matching = [caption for caption in sheet.captions.all if is_called(caption.name, pattern)]
    if any(sign in pattern for sign in "*?["):
        return []
    views = {index for index, caption in sheet.captions.by_view.items() if caption in matching}
    views |= {index for caption in matching for index in sheet.views_at(caption.label.middle)}
    found = []
    for index in sorted(views):
        own = [each for each in main_parts(sheet.view(index)) if each.caption in matching]
        if not own and sheet.captions.by_view.get(index) in matching and (guess := best_guess(sheet, index)):
            guess.caption = sheet.captions.by_view[index]
            own = [guess]
        found += own if all(each.is_concrete for each in own) else own + _twins_of(own, sheet, index)
    return found


def _twins_of(own: Sequence[Candidate], sheet: Sheet, index: int) -> list[Candidate]:
    sizes = np.abs(sheet.boxes[1] - sheet.boxes[0])
    box = sheet.box_of(index)
    alike = (np.abs(apart(sheet.boxes, box)) < 2 * sizes[index]) & (np.abs(sizes - sizes[index]) < 0.5 * sizes[index])
    views = [each for each in np.flatnonzero(alike).tolist() if each not in sheet.captions.by_view]
    others = [candidate for each in views for candidate in sheet.view(each).candidates if not candidate.caption]
    share_captions([*own, *others])
    return [each for each in others if each.caption]


def _named(sheet: Sheet, pattern: str, into: Choice) -> list[Candidate]:
    """By the names of an unaided run, which include those of the candidates that it only offers."""
    choice = _unaided(sheet)
    known = [*in_reading_order(choice.chosen), *offered(sheet, choice)]
    names = dict(zip(known, numbered([choice.names.get(each) for each in known]), strict=True))
    found = [
        each for each in known if is_called(names[each], pattern) and choice.passed_over.get(each) is not Reason.MINOR
    ]
    found = found or [each for each in known if is_called(names[each], pattern)]
    if not found:
        raise NotThereError(pattern, known[:8], [names[each] for each in known[:8]])
    into.names |= {each: names[each] for each in found}
    return found


def offered(sheet: Sheet, choice: Choice) -> dict[Candidate, Reason]:
    """What else could be checked, the likeliest first."""
    others = {each: reason for each, reason in choice.passed_over.items() if reason is not Reason.SYMBOL}
    smallest = min((each.size for each in choice.chosen), default=0.0)
    sizes = np.abs(sheet.boxes[1] - sheet.boxes[0])
    unread = sorted(choice.unread, key=lambda index: (index not in choice.missed, -sizes[index]))
    for index in unread[:_MOST_GUESSES]:
        if (index in choice.missed or sizes[index] > 0.3 * smallest) and (guess := best_guess(sheet, index)):
            others[guess] = Reason.UNTIDY
            choice.guesses[index] = guess
            choice.names |= {guess: guess.caption.name} if guess.caption else {}
    order = sorted(
        others,
        key=lambda each: (
            others[each] is Reason.MINOR,
            each.title is not Title.SECTION,
            each.basis.value,
            not each.is_tidy,
            -each.area,
        ),
    )
    return {each: others[each] for each in order}


def _distinct(candidates: Sequence[Candidate]) -> list[Candidate]:
    """Two picks may fall on one section."""
    return list({(each.box, each.area): each for each in candidates}.values())
