"""Which drawing and which section of one revision became which of the other. Each is given by its position."""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from pathlib import PurePosixPath
from typing import TypeVar

from kernline.model.records.types import SectionRecord

Pair = tuple[int | None, int | None]
_Item = TypeVar("_Item")
_REVISION = re.compile(r"[-_ .(]+(rev|r|v)[-_ .]?([a-z]|\d+)\)?$")


def paired_files(old: Sequence[str], new: Sequence[str]) -> list[Pair]:
    """By path; then whatever the extension, the mark of a revision or the folder, where that leaves no doubt."""

    def stem(label: str) -> str:
        return str(PurePosixPath(label.casefold()).with_suffix(""))

    def unrevised(label: str) -> str:
        return _REVISION.sub("", stem(label))

    pairs: dict[int, int] = {}
    for key in (str, stem, unrevised, lambda label: PurePosixPath(unrevised(label)).name):
        groups = list(_groups(old, new, pairs, key))
        pairs |= {ours[0]: theirs[0] for ours, theirs in groups if len(ours) == len(theirs) == 1}
    return _completed(pairs, len(old), len(new))


def paired_sections(old: Sequence[SectionRecord], new: Sequence[SectionRecord]) -> list[Pair]:
    """A caption counts before a place. S1, S2… only count the sections, so for them place and shape come first."""
    rounds: tuple[tuple[Callable[[SectionRecord], Hashable], bool], ...] = (
        (lambda section: (section["name"], *_rounded(*section["centroid"])), True),
        (_caption, True),
        (_caption, False),
        (_shape, True),
        (lambda section: (section["name"], _shape(section)), False),
        (lambda section: "any", True),
        (lambda section: None if _caption(section) else _shape(section), False),
        (lambda section: section["name"], False),
    )
    pairs: dict[int, int] = {}
    for key, in_place in rounds:
        for ours, theirs in list(_groups(old, new, pairs, key)):
            taken = set()
            for distance, first, second in sorted((apart(old[a], new[b]), a, b) for a in ours for b in theirs):
                if first not in pairs and second not in taken and (distance < 1 or not in_place):
                    pairs[first] = second
                    taken.add(second)
    if len(old) == len(new) == 1:
        pairs = {0: 0}
    return _completed(pairs, len(old), len(new))


def apart(old: SectionRecord, new: SectionRecord) -> float:
    """Below 1 where, on the sheet, the centroid of one lies about within the other."""
    offset = complex(*old["centroid"]) / old["scale"] - complex(*new["centroid"]) / new["scale"]
    width = max(each["ry"] / each["scale"] for each in (old, new))
    height = max(each["rx"] / each["scale"] for each in (old, new))
    return max(abs(offset.real) / width, abs(offset.imag) / height) / 3**0.5


def _caption(section: SectionRecord) -> str | None:
    """Without the number that tells equal ones apart."""
    return None if re.fullmatch(r"S\d+", section["name"]) else re.sub(r" \(\d+\)$", "", section["name"]).casefold()


def _shape(section: SectionRecord) -> Hashable:
    return _rounded(section["area"], section["ixx"], section["iyy"])


def _rounded(*values: float) -> tuple[str, ...]:
    return tuple(f"{value:.7g}" for value in values)


def _groups(
    old: Sequence[_Item], new: Sequence[_Item], pairs: dict[int, int], key: Callable[[_Item], Hashable]
) -> Iterator[tuple[list[int], list[int]]]:
    """Of those still single, the ones with one key. A key of None is like no other."""
    groups: dict[Hashable, tuple[list[int], list[int]]] = defaultdict(lambda: ([], []))
    for side, (items, taken) in enumerate(((old, set(pairs)), (new, set(pairs.values())))):
        for index, item in enumerate(items):
            if index not in taken:
                groups[key(item)][side].append(index)
    return (group for found, group in groups.items() if found is not None)


def _completed(pairs: dict[int, int], old: int, new: int) -> list[Pair]:
    """In the new order, then what was removed."""
    origins = {second: first for first, second in pairs.items()}
    removed = [(index, None) for index in range(old) if index not in pairs]
    return [*((origins.get(index), index) for index in range(new)), *removed]
