"""On which sections of a sheet each load acts."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from fnmatch import fnmatchcase
from functools import cached_property

import numpy as np
import shapely

from kernline.loads.load_set import LoadSet, Objects
from kernline.model.section import Section
from kernline.units.names import is_called
from kernline.units.numerals import quoted
from kernline_core.arrays import Indices, Mask, Point, Points, to_xy
from kernline_core.errors import KernlineError, Notice

_FAR = 5  # sizes of a section: a load placed farther from it was hardly meant for it


def picked_members(loads: LoadSet, patterns: Sequence[str]) -> Mask:
    """A pattern is a member's name, or STORY/NAME."""
    names = loads.column("member")
    found = among(names, (name for name in set(names) if any(_matches(name, each) for each in patterns)))
    if storeyed := [pattern for pattern in patterns if "/" in pattern and "story" in loads.columns]:
        names = loads.column("story") + "/" + names
        found |= among(names, (name for name in set(names) if any(_matches(name, each) for each in storeyed)))
    return found


def among(names: Objects, wanted: Iterable[object]) -> Mask:
    return np.fromiter(map(set(wanted).__contains__, names), dtype=bool, count=len(names))


def some_of(names: Iterable[object]) -> str:
    listed = [str(name) for name in dict.fromkeys(names) if name != ""]
    return ", ".join(listed[:12]) + f" and {len(listed) - 12:,} more" * (len(listed) > 12)


def _matches(name: str, pattern: str) -> bool:
    name, pattern = name.casefold(), " ".join(pattern.casefold().split())
    return bool(name) and (name == pattern or fnmatchcase(name, pattern.replace("[", "[[]")))


class Dealer:
    """`others` finds the sections that a pick passed over. They take their loads too, which are then dropped."""

    def __init__(self, sections: Sequence[Section], others: Callable[[], Sequence[Section]] | None) -> None:
        self.sections, self._others = sections, others
        self.warnings: list[Notice] = []
        self._named: dict[str, list[int]] = {}

    @cached_property
    def everyone(self) -> list[Section]:
        return [*self.sections, *(self._others() if self._others else ())]

    def named(self, name: str) -> list[int]:
        """C1 also names C1 (2): the same label on two sections means the same check for both."""
        if name not in self._named:
            names = list(enumerate(section.name.casefold() for section in self.everyone))
            exact = [index for index, own in names if name.casefold() in (own, own.rpartition(" (")[0])]
            is_word = name and not name.isdigit() and not set(name) & set("*?[")
            self._named[name] = exact or [index for index, own in names if is_word and is_called(own, name)]
        return self._named[name] if name else []

    def shares(self, loads: LoadSet, takers: Sequence[int], members_picked: bool = False) -> dict[int, Indices]:
        """The rows that each of `takers` gets. Rows of `members_picked` are theirs, unless named for another taker."""
        rows: dict[int, list[Indices]] = defaultdict(list)
        left = np.ones(len(loads), dtype=bool)
        for name, own in _grouped(loads.columns.get("section")).items():
            if not self.named(name):
                self._no_section(name, loads.place(own[0]))
            for index in self.named(name):
                rows[index].append(own)
            left[own] = False
        groups = _grouped(self._members(loads, left, members_picked), left)
        # An export holds a whole building. A row of the user's own is meant for some section, so it is not dropped.
        is_export = any(origin.reading and origin.reading.view for origin in loads[:1].origins)
        for name, own in groups.items():
            found = [index for index in self.named(name) if index in takers or not members_picked]
            for index in found:
                rows[index].append(own)
            left[own] = not found and (members_picked or not (is_export or self._others))
        if not members_picked and (strays := [name for name in groups if not self.named(name)]):
            fate = "went to every section" if left[groups[strays[0]][0]] else "were not checked"
            message = f"{loads.origins[0].place}: no section is called {some_of(strays)}, so those rows {fate}."
            self.warnings.append(Notice("rows-unused", f"{message} Pick the rows that count with --member."))
        placed = np.flatnonzero(left & loads.given("x") & loads.given("y"))
        if len(placed):
            points = loads.column("x")[placed] + 1j * loads.column("y")[placed]
            nearest = self.nearest(points, lambda index: loads.place(placed[index]), is_force=True)
            for index in set(nearest.tolist()):
                rows[index].append(placed[nearest == index])
            left[placed] = False
        everywhere = np.flatnonzero(left)
        return {index: np.sort(np.concatenate([*rows[index], everywhere])) for index in takers}

    def nearest(self, points: Points, place: Callable[[int], str], *, is_force: bool) -> Indices:
        """For points in drawing coordinates, in mm."""
        everyone, nearest = self.everyone, np.zeros(len(points), dtype=np.intp)
        if len(everyone) > 1:
            nearest = np.asarray(self._tree.nearest(shapely.points(to_xy(points))), dtype=np.intp)
        origins, sizes = np.array([(each.origin / each.scale, each.size / each.scale) for each in everyone])[nearest].T
        far = np.flatnonzero(np.abs(points - origins) > _FAR * sizes.real)
        if len(far) and self._others:
            message = (
                f"{place(far[0])} lies far from the picked sections, and was not checked. Move it, if it is theirs."
            )
            self.warnings.append(Notice("far-load", message, Point.of(points[far[0]])))
            nearest[far] = -1
        elif len(far) and len(everyone) > 1:
            message = (
                f"{place(far[0])} lies far from every section. Move it to its section, or name the section in a table."
            )
            raise KernlineError("bad-load", message, Point.of(points[far[0]]))
        elif len(far) and is_force:
            message = (
                f"{place(far[0])} acts far from the section. x and y are drawing coordinates; did you mean ex and ey?"
            )
            self.warnings.append(Notice("far-load", message))
        return nearest

    @cached_property
    def _tree(self) -> shapely.STRtree:
        outlines = (each.outline.mapped(1 / each.scale, each.origin / each.scale) for each in self.everyone)
        sizes = (each.size / each.scale for each in self.everyone)
        return shapely.STRtree([outline.polygons(1e-3 * size) for outline, size in zip(outlines, sizes, strict=True)])

    def _no_section(self, name: str, place: str) -> None:
        names = some_of(section.name for section in self.everyone)
        problem = f"{place}: there is no section '{name}' here, only {names}."
        if not self._others:
            raise KernlineError("bad-load", f"{problem} Correct it, or add a drawing column.")
        self.warnings.append(Notice("rows-unused", f"{problem} Its rows were not checked."))

    def _members(self, loads: LoadSet, left: Mask, members_picked: bool) -> Objects | None:
        """The column that names the rows' sections, if there are several sections and any does."""
        keys = [key for key in loads.columns if key.startswith("spare ")] if "section" not in loads.columns else []
        keys = ["member"] * bool(loads.column("member")[left].any()) + keys
        if not keys or (len(self.sections) == 1 and not self._others):
            return None
        for key in keys:
            names = set(loads.columns[key][left]) - {""}
            # Under a heading that does not say "member", S1 may as well be a design situation.
            matched = [name for name in names if self.named(name)] if key == "member" or len(names) < 500 else []
            if matched and key == "member":
                return loads.columns[key]
            if matched and len(matched) >= len(names) / 2:
                is_sure = not all(name[0] in "Ss" and name[1:].isdigit() for name in matched)
                taken = "Its rows went to those sections" if is_sure else "Its rows still went to every section"
                message = f"{loads.origins[0].place}: column {quoted(key[6:])} holds the sections' names. {taken}."
                self.warnings.append(Notice("names-doubtful", f"{message} Head it section, or start it with #."))
                if is_sure:
                    return loads.columns[key]
        reading = loads.origins[0].reading
        if keys[0] == "member" and reading and reading.view and not members_picked and len(self.sections) > 1:
            members, sections = some_of(loads.columns["member"]), some_of(section.name for section in self.sections)
            remedy = 'Pass --member, or give each section its own in kernline.toml: [sections."NAME"] member = "…".'
            message = f"{reading.table}: no member ({members}) has the name of a section ({sections}). {remedy}"
            raise KernlineError("bad-load", message)
        return None


def _grouped(names: Objects | None, wanted: Mask | None = None) -> dict[str, Indices]:
    """The rows of each name but the empty one."""
    groups = defaultdict(list)
    for row, name in enumerate([] if names is None else (names if wanted is None else np.where(wanted, names, ""))):
        groups[name].append(row)
    return {name: np.array(rows) for name, rows in groups.items() if name}
