"""A bar file: nodes, members, supports and loads, and what they are checked against."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from kernline.loads.bar_file_values import (
    UNITS_EXAMPLE,
    BarUnits,
    amount,
    items_of,
    key_of,
    name_of,
    needed,
    place,
    refusal,
    table_of,
)
from kernline.settings.values import Settings
from kernline.units.measures import MM, Kind, LengthUnit, is_unit, length_unit, unit_factor
from kernline.units.numerals import after_number, quoted
from kernline.units.slips import doubted_points
from kernline_core.bars.model import ZERO, Bar, Member, MemberLoad, NodeLoad, Support, Vector
from kernline_core.errors import KernlineError, Notice

FORMAT = 1
_AS_TYPED = ("allow", "allow_tension", "allow_compression", "overstress")
_SETTINGS = (*_AS_TYPED, "require_kern", "theory", "poisson", "no_tension", "torsion", "strict")
_KEYS = ("format", "units", "section", "roll", "nodes", "member", "support", "load", *_SETTINGS)
_OF_THE_FILE = ("format", "units", "section", *_SETTINGS)


@dataclass(frozen=True)
class BarFile:
    bar: Bar
    """Still without sections."""
    sections: list[object]
    """For each member as it was written, or None."""
    settings: Settings
    unit: LengthUnit
    warnings: tuple[Notice, ...] = ()
    typed: tuple[str, ...] = ()
    """The units of force and moment as they were spelled, those of `units` first."""


def parse_bar(content: Mapping[str, object], *, from_python: bool = False) -> BarFile:
    """In Python a plain number is in mm, N and MPa unless `units` says otherwise. A file's are never guessed."""
    stated = next((value for key, value in content.items() if key_of(key) == "format"), FORMAT)
    if str(stated) != str(FORMAT):
        raise refusal(f"This version reads format {FORMAT}, not {quoted(stated)}. Update Kernline, or correct it.")
    file = table_of(content, _KEYS)
    with place("units"):
        units = _units(file["units"]) if "units" in file else BarUnits(MM, 1.0) if from_python else BarUnits()
    nodes = _nodes(file.get("nodes", {}), units)
    members, sections, supports, loads = [], [], [], []
    for title, entry in _entries(file, "member"):
        with place(title):
            table = table_of(entry, ("name", "nodes", "section", "roll"), _OF_THE_FILE)
            members.append(_member(table, file.get("roll", 0)))
            sections.append(table.get("section", file.get("section")))
    for title, entry in _entries(file, "support"):
        with place(title):
            supports.append(_support(table_of(entry, ("node", "holds"), _OF_THE_FILE)))
    for title, entry in _entries(file, "load"):
        with place(title):
            loads.append(
                _load(table_of(entry, ("node", "force", "moment", "member", "q", "q_end"), _OF_THE_FILE), units)
            )
    numbers = list(_texts([file.get("nodes"), *(entry for _, entry in _entries(file, "load"))]))
    with place("numbers"):
        doubts = doubted_points(numbers)
    spelled = [*_texts(file.get("units")), *(after_number(number) or "" for number in numbers)]
    typed = dict.fromkeys(unit for unit in spelled if is_unit(unit, Kind.FORCE) or is_unit(unit, Kind.MOMENT))
    bar = Bar(nodes, members, supports, loads)
    return BarFile(bar, sections, _settings(file, from_python), units.length or MM, tuple(doubts), tuple(typed))


def _texts(value: object) -> Iterator[str]:
    """Those that state numbers; names do not."""
    if isinstance(value, str):
        yield value
    elif isinstance(value, Mapping):
        yield from _texts([item for key, item in value.items() if key_of(key) not in ("node", "member")])
    elif isinstance(value, list | tuple):
        for item in value:
            yield from _texts(item)


def _entries(file: Mapping[str, object], key: str) -> Iterator[tuple[str, object]]:
    return ((f"[[{key}]] no. {number}", entry) for number, entry in enumerate(items_of(file.get(key, [])), start=1))


def _units(value: object) -> BarUnits:
    if not isinstance(value, Mapping):
        raise refusal(f"{quoted(value)} is not understood. Write {UNITS_EXAMPLE}.")
    table = table_of(value, ("length", "force"), _OF_THE_FILE)
    return BarUnits(
        length_unit(str(table["length"])) if "length" in table else None,
        unit_factor(str(table["force"]), Kind.FORCE) if "force" in table else None,
    )


def _nodes(value: object, units: BarUnits) -> dict[str, Vector]:
    if not (isinstance(value, Mapping) and value):
        raise refusal("There are no nodes. Write [nodes], and under it a line such as A = [0, 0, 0] for each.")
    nodes = {}
    for spelled, coordinates in value.items():
        if key_of(spelled) in _OF_THE_FILE and not isinstance(coordinates, list | tuple):
            raise refusal(f"{quoted(spelled)} stands under [nodes]. Move it above the first heading in [ ].")
        with place(f"node {spelled}"):
            if name_of(spelled) in nodes:
                raise refusal("It is given twice. Remove one.")
            nodes[name_of(spelled)] = units.vector(coordinates, Kind.LENGTH)
    return nodes


def _member(table: Mapping[str, object], roll: object) -> Member:
    ends = [name_of(node) for node in items_of(needed(table, "nodes"))]
    if len(ends) != 2:
        raise refusal('A member joins two nodes. Write nodes = ["A", "B"].')
    with place("roll"):
        degrees = amount(table.get("roll", roll), Kind.ANGLE, 1.0)
    return Member(name_of(table.get("name", "-".join(ends))), ends[0], ends[1], roll=degrees)


def _support(table: Mapping[str, object]) -> Support:
    holds = [name_of(each).lower() for each in items_of(needed(table, "holds"))]
    return Support(name_of(needed(table, "node")), "all" if holds == ["all"] else holds)


def _load(table: Mapping[str, object], units: BarUnits) -> NodeLoad | MemberLoad:
    def vector(key: str, kind: Kind) -> Vector | None:
        with place(key):
            return units.vector(table[key], kind) if key in table else None

    if "node" in table and len(table) > 1 and table.keys() <= {"node", "force", "moment"}:
        force, moment = vector("force", Kind.FORCE), vector("moment", Kind.MOMENT)
        return NodeLoad(name_of(table["node"]), force or ZERO, moment or ZERO)
    if {"member", "q"} <= table.keys() <= {"member", "q", "q_end"}:
        return MemberLoad(
            name_of(table["member"]), vector("q", Kind.LINE_LOAD) or ZERO, vector("q_end", Kind.LINE_LOAD)
        )
    raise refusal(
        "A load is a node with a force or a moment, or a member with q and perhaps q_end. "
        "For a force within a member, add a node there."
    )


def _settings(file: Mapping[str, object], from_python: bool) -> Settings:
    given = {key: value for key, value in file.items() if key in _SETTINGS}
    typed = {key: str(value) for key, value in given.items() if key in _AS_TYPED and not from_python}
    try:
        return Settings.parse(**(given | typed))
    except KernlineError as error:
        raise refusal(error.message.removeprefix("--")) from None
