"""Which loads a drawing has."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

import numpy as np

from kernline.files.folders import is_file
from kernline.loads.combining import combined
from kernline.loads.load_set import LoadSet
from kernline.loads.table import Table
from kernline.loads.table_files import tables_beside
from kernline.loads.table_index import named_drawings, names_for, tables_for, tables_in
from kernline.model.section import Section
from kernline.pipeline.loading.dealing import Dealer, picked_members, some_of
from kernline.pipeline.loading.doubts import doubts_about_share
from kernline.settings.values import Settings
from kernline.sheets.drawn_loads import drawn_loads
from kernline.sheets.reader import Drawing
from kernline.units.grammar import doubts_about, parse_loads
from kernline.units.load_keys import DRAWING_COORDINATES
from kernline.units.measures import LengthUnit
from kernline.units.numerals import quoted
from kernline_core.arrays import Point
from kernline_core.errors import KernlineError, Notice
from kernline_core.strength.load import Load

_CHOICE_OF_LOADS = ("load", "loads", "loads_from", "columns", "table", "member")


def loads_on(
    sections: Sequence[Section], path: Path, drawing: Drawing | None, settings: Settings
) -> tuple[list[LoadSet], list[Notice]]:
    """The loads of each section, and warnings. Loads in the settings replace the drawing's own."""
    dealer = Dealer(sections, partial(drawing.others, sections, settings) if drawing and settings.picks else None)
    own = [settings.for_section(section.name) for section in sections]
    alike = defaultdict(list)
    for index, each in enumerate(own):
        alike[tuple(getattr(each, key) for key in _CHOICE_OF_LOADS)].append(index)
    dealt: list[list[LoadSet]] = [[] for _ in sections]
    for takers in alike.values():
        for index, share in _shares(dealer, takers, path, drawing, own[takers[0]]):
            if share:
                scale = sections[index].scale
                share = share.replaced(
                    **{key: share.columns[key] * scale for key in DRAWING_COORDINATES if key in share.columns}
                )
                dealer.warnings += doubts_about_share(share, sections[index], own[index])
                dealt[index].append(share)
    loads = [_finished(*each, dealer.warnings) for each in zip(dealt, sections, own, strict=True)]
    for section, its, given in zip(sections, own, loads, strict=True):
        criteria = its.criteria()
        if not given and (criteria.has_allowable or criteria.require_kern or its.loads or any(loads)):
            message = f"section {section.name} has no load, so it was not checked. Give it one."
            dealer.warnings.append(Notice("no-load", message, Point.of(section.origin / section.scale)))
    return loads, list(dict.fromkeys(dealer.warnings))


def sizing_loads(settings: Settings, unit: LengthUnit) -> tuple[list[Load], list[Notice]]:
    """All that the settings give, for shapes that are no drawing's sections."""
    tables = [table for path in settings.loads or () for table in tables_in(path, settings)]
    notices = [*doubts_about(settings.load or ()), *(notice for table in tables for notice in table.warnings)]
    shares = _of_members(tables, settings, unit)
    _refuse_mixed([table for table, share in zip(tables, shares, strict=True) if share])
    if (
        len({each for share in shares for each in zip(share.column("drawing"), share.column("section"), strict=True)})
        > 1
    ):
        message = "the load table is for several drawings or sections, and all its rows were used. Split it if not."
        notices.append(Notice("all-rows-used", message))
    return list(_finished([*_typed(settings, unit), *shares], None, settings, notices)), notices


def doubts_about_sized(section: Section, settings: Settings, known: Sequence[Notice]) -> list[Notice]:
    """Of the settings' tables, judged by the section that was chosen for them."""
    tables = [table for path in settings.loads or () for table in tables_in(path, settings)]
    shares = filter(None, _of_members(tables, settings, section.units.unit))
    codes = {"far-load", *(notice.code for notice in known)}  # a drawn shape's places were judged before it was scaled
    return [each for loads in shares for each in doubts_about_share(loads, section, settings) if each.code not in codes]


def _shares(
    dealer: Dealer, takers: list[int], path: Path, drawing: Drawing | None, settings: Settings
) -> Iterator[tuple[int, LoadSet]]:
    """For sections that have the same settings."""
    unit = dealer.sections[0].units.unit
    dealer.warnings += doubts_about(settings.load or ())
    for loads in _typed(settings, unit):
        yield from ((index, loads[rows]) for index, rows in dealer.shares(loads, takers).items())
    is_own = not (settings.load or settings.loads) and is_file(path)
    files = tables_beside(path) if is_own else settings.loads or ()
    for file in files if is_own else ():
        for name, (written, place) in named_drawings(file, settings).items():
            if name not in names_for(path):
                message = f"{place}: the load is for drawing '{written}', not this one. Correct or move it."
                raise KernlineError("bad-load", message)
    tables = [table for file in files for table in tables_for(file, path, settings)]
    sources: dict[int, list[Table]] = defaultdict(list)
    for table, loads in zip(tables, _of_members(tables, settings, unit), strict=True):
        dealer.warnings += table.warnings
        for index, rows in dealer.shares(loads, takers, bool(settings.member)).items() if loads else ():
            sources[index] += [table] * bool(len(rows))
            yield index, loads if len(rows) == len(loads) else loads[rows]
    for each in sources.values():
        _refuse_mixed(each)
    for drawn in drawn_loads(drawing) if is_own and drawing else ():
        load = drawn.load
        at = complex(load.x, load.y) if load.x is not None and load.y is not None else complex(*drawn.at)
        nearest = dealer.nearest(np.array([at]), lambda _: "a text on layer LOAD", is_force=load.x is not None)
        yield from (
            (index, LoadSet.of([load], "a text on layer LOAD")) for index in nearest.tolist() if index in takers
        )


def _typed(settings: Settings, unit: LengthUnit) -> list[LoadSet]:
    return [LoadSet.of(parse_loads(text, unit), f"'{text}'") for text in settings.load or ()]


def _of_members(tables: Sequence[Table], settings: Settings, unit: LengthUnit) -> list[LoadSet]:
    """Each table's rows, of the members that were picked. A row that names no member is for all."""
    sets = [table.loads(unit) for table in tables]
    if not (settings.member and any(sets)):
        return sets
    for pattern in settings.member:
        if not any(picked_members(loads, [pattern]).any() for loads in sets):
            members = some_of(name for loads in sets for name in loads.column("member"))
            remedy = f"The members are {members}." if members else "Head a column member, or map it in [columns]."
            place = next(loads.origins[0].place for loads in sets if loads)
            raise KernlineError("bad-load", f"{place}: there is no member {quoted(pattern)}. {remedy}")
    return [loads[picked_members(loads, settings.member) | (loads.column("member") == "")] for loads in sets]


def _refuse_mixed(tables: Sequence[Table]) -> None:
    """Frame 1 and joint 1 are different things, and a file's columns, beams and supports are not for one section."""
    kinds = {table.kind: table for table in tables if table.kind}
    if len(kinds) > len({kind[0] for kind in kinds}):
        names = some_of(quoted(table.name) for table in kinds.values())
        raise KernlineError(
            "bad-load", f"one section would get the rows of several tables: {names}. Pick with --table."
        )


def _finished(shares: list[LoadSet], section: Section | None, settings: Settings, warnings: list[Notice]) -> LoadSet:
    """Combined, and with both signs where one is open."""
    loads = LoadSet.joined(shares)
    if not (settings.combinations and loads):
        return loads.with_open_signs()
    # A program's sign is the same in all its rows, so it is tried after adding them up, unless other loads join in.
    is_one_program = len({origin.unverified for origin in loads.origins}) == 1
    loads = loads if is_one_program else loads.with_open_signs()
    if section:
        forces = loads.forces(section)
    elif any(loads.given(key).any() for key in DRAWING_COORDINATES):
        raise KernlineError("bad-load", "Forces at x, y cannot be combined without a drawing. Place them by ex, ey.")
    else:
        forces = loads.centred_forces()
    loads, notices = combined(loads, forces, settings.combinations)
    warnings += notices
    return loads.with_open_signs() if is_one_program else loads
