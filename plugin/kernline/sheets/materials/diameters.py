"""Which bars each note is for. A diameter counts only where nothing else could be meant."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations, pairwise

from kernline.model.source import Rebar
from kernline.sheets.materials.notes import Note, notes_in

_MOST_NOTES = 8
_SAME_SIZE = 1.07  # traced and imported marks differ this much

Sizes = list[float | None]
Deal = dict[int, set[float]]
"""The diameters that each group of bars gets."""


def noted_diameters(bars: Sequence[Rebar], texts: Sequence[tuple[str, int]], *, imperial: bool) -> Sizes:
    """For each bar, in mm; None where the notes do not settle it. Each text comes with its level."""
    drawn = max(bar.d for bar in bars)
    notes = [note._replace(level=level) for text, level in texts for note in notes_in(text, drawn, imperial=imperial)]
    if len(notes) > _MOST_NOTES and len({note.d for note in notes}) > 1:
        return [None] * len(bars)
    for_all = {note.d for note in notes if note.bars == len(bars)}
    others = [note for note in notes if note.bars < len(bars)]
    if sum(note.bars for note in others) == len(bars) and (for_all or len({note.d for note in others}) == 1):
        for_all |= {note.d for note in others}
    if for_all or len(notes) > _MOST_NOTES:
        return [for_all.pop() if len(for_all) == 1 else None] * len(bars)
    steps = [large for small, large in pairwise(sorted(bar.d for bar in bars)) if large > _SAME_SIZE * small]
    ranks = [sum(bar.d >= step for step in steps) for bar in bars]
    middle = (max(bar.at.y for bar in bars) + min(bar.at.y for bar in bars)) / 2
    rows = [0 if abs(bar.at.y - middle) < drawn else 1 if bar.at.y > middle else -1 for bar in bars]
    if sum(note.bars for note in notes) == len(bars):
        by_size = [deal for deal in _deals(Counter(ranks), notes, lambda *_: True) if _rises(deal)]
        by_level = list(_deals(Counter(rows), notes, lambda note, row: (note.side or note.level) == row))
        by_row = by_level or list(_deals(Counter(rows), notes, lambda note, row: note.side in (0, row)))
        found = [_agreed(ranks, by_size), _agreed(rows, by_row)]
        if all(note.side for note in notes):  # the words weigh more than a symbol's size
            return found[1]
    else:
        found = [
            _by_count(ranks, notes, lambda *_: True),
            _by_count(rows, notes, lambda note, row: (note.side or note.level or row * (len(notes) == 1)) == row != 0),
        ]
    fitting = [sizes for sizes in found if _follow(sizes, ranks)]
    return min(fitting, key=lambda sizes: sizes.count(None), default=[None] * len(bars))


def _deals(room: Counter[int], notes: Sequence[Note], suits: Callable[[Note, int], bool]) -> Iterator[Deal]:
    """Every way in which the notes fill the groups."""
    if not notes:
        yield {}
        return
    note = notes[0]
    for key in (key for key in room if room[key] >= note.bars and suits(note, key)):
        for deal in _deals(room - Counter({key: note.bars}), notes[1:], suits):
            yield deal | {key: deal.get(key, set()) | {note.d}}


def _rises(deal: Deal) -> bool:
    """The larger drawn, the larger noted."""
    return all(max(deal[small]) <= min(deal[large]) for small, large in pairwise(sorted(deal)))


def _agreed(keys: Sequence[int], deals: Sequence[Deal]) -> Sizes:
    possible = {key: {d for deal in deals for d in deal[key]} for key in set(keys)}
    return [min(possible[key]) if len(possible[key]) == 1 else None for key in keys]


def _by_count(keys: Sequence[int], notes: Sequence[Note], suits: Callable[[Note, int], bool]) -> Sizes:
    """Where notes are missing or spare: a group takes those that add up to its count, and to no other's."""
    counts, found = Counter(keys), {}
    sums = [some for size in range(1, len(notes) + 1) for some in combinations(notes, size)]
    for key, count in counts.items():
        own = [note for some in sums if sum(each.bars for each in some) == count for note in some]
        own = [note for note in own if suits(note, key)]
        rivals = [other for other in counts if counts[other] == count and any(suits(note, other) for note in own)]
        if rivals == [key] and len({note.d for note in own}) == 1 and any(note.bars == count for note in own):
            found[key] = own[0].d
    return [found.get(key) for key in keys]


def _follow(sizes: Sizes, ranks: Sequence[int]) -> bool:
    """Whether no bar gets more than one that is drawn larger."""
    known = sorted({(rank, d) for rank, d in zip(ranks, sizes, strict=True) if d})
    return all(first[1] <= second[1] for first, second in pairwise(known))
