"""Which member, station and case each row of a block is for, and which rows are no loads."""

import re
from collections.abc import Mapping
from itertools import accumulate, groupby

import numpy as np

from kernline.loads.blocks import Block
from kernline.loads.header import name_and_unit
from kernline.loads.layout import Layout
from kernline.loads.load_set import Objects, objects
from kernline.loads.spare_columns import refusal
from kernline.tables.cells import Unusable
from kernline.tables.sheet import CellColumn
from kernline.units.measures import Kind, is_unit, unit_factor
from kernline.units.numerals import quoted
from kernline_core.arrays import Indices, Mask


def labels_of(block: Block, layout: Layout, is_load: Mask) -> dict[str, Objects]:
    """An entry for each row of the block; "" where there is none."""
    program = layout.program
    labels = {key: _names(block, key, indices, is_load) for key, indices in layout.labels.items()}
    if program.parts and "member" in labels:
        labels |= _parts(block, layout, labels["member"], is_load)
    if program.extremes and "member" in labels:
        labels["member"][_matching(labels["member"], program.extremes)] = ""
    repeated = {"member", "case", "station"} if _is_by_node(layout) else {"member", "case"}
    for key in labels.keys() & repeated if program.repeats else ():
        # RFEM's column of cases is filled in every row that has one.
        if key == "member" or not program.case_in_name:
            labels[key][is_load] = objects(list(accumulate(labels[key][is_load], lambda above, own: own or above)))
    if program.case_in_name:
        found = re.search(program.case_in_name, block.name) or re.search(program.case_in_name, block.sheet.place)
        cases = labels.setdefault("case", np.full(len(is_load), "", dtype=object))
        cases[cases == ""] = found[0] if found else block.name
    if "station" in layout.labels:
        _measure(block, layout, labels["station"])
    return labels


def marked(block: Block, layout: Layout, patterns: Mapping[str, str]) -> Mask:
    """The rows in which a column of that heading matches its pattern."""
    found = np.zeros(len(block.rows), dtype=bool)
    for heading, pattern in patterns.items():
        for index in layout.header.columns_called(heading):
            found |= _matching(objects(block.sheet.columns[index].names(block.rows)), pattern)
    return found


def totals(block: Block, layout: Layout, labels: Mapping[str, Objects]) -> Mask:
    """Pairs of rows that hold each column's largest and smallest value. A row with a station is a true state."""
    if not layout.program.totals:
        return np.zeros(len(block.rows), dtype=bool)
    found = _matching(objects(block.sheet.columns[0].names(block.rows)), layout.program.totals)
    found |= _matching(objects(block.sheet.columns[0].names(block.rows)), layout.program.extremes or "(?!)")
    found[1:] |= found[:-1].copy()
    return found & (labels["station"] == "") if "station" in labels else found


def sums(block: Block, layout: Layout) -> Mask:
    """Rows about all supports together. Their cells need not be numbers."""
    if not layout.program.sums:
        return np.zeros(len(block.rows), dtype=bool)
    return _matching(objects(block.sheet.columns[layout.labels["member"][0]].names(block.rows)), layout.program.sums)


def first_ends(block: Block, layout: Layout, labels: Mapping[str, Objects], rows: Indices) -> Indices:
    """Of `rows`, those for a member's start. Only their order tells them, so a sorted or filtered table is refused."""
    starts: dict[object, object] = {}
    firsts = []
    members, cases, nodes = (labels[key] for key in ("member", "case", "station"))
    by_node = _is_by_node(layout)
    for (member, _), group in groupby(rows.tolist(), lambda row: (members[row], by_node or cases[row])):
        own = list(group)
        half = len(own) // 2 if by_node else 1
        start, end = own[:half], own[half:]
        if (
            list(cases[start]) != list(cases[end])
            or set(nodes[start]) != {starts.setdefault(member, nodes[own[0]])}
            or starts[member] in set(nodes[end])
        ):
            problem = (
                f"Member {member} needs two rows for each case, its start and then its end, as their signs differ. "
                "Export the table again, unsorted and unfiltered."
            )
            raise refusal(block, block.sheet.row(block.rows[own[0]]), layout.labels["station"][0], problem)
        firsts += start
    return np.array(firsts, dtype=np.intp)


def _is_by_node(layout: Layout) -> bool:
    """Whether a member's start comes under all cases, and then its end, as in STAAD's reports."""
    return layout.program.ends and layout.labels["station"] < layout.labels["case"]


def _matching(names: Objects, pattern: str) -> Mask:
    found = {name for name in set(names) if re.fullmatch(pattern, name, re.IGNORECASE)}
    return np.fromiter(map(found.__contains__, names), dtype=bool, count=len(names))


def _names(block: Block, key: str, indices: list[int], is_load: Mask) -> Objects:
    columns = [block.sheet.columns[index] for index in indices]
    for index, column in zip(indices, columns, strict=True):
        for row, cell in enumerate(column.cells(block.rows)) if isinstance(column, CellColumn) else ():
            if isinstance(cell, Unusable) and not cell.text and is_load[row] and key in ("case", "drawing", "section"):
                raise refusal(block, block.sheet.row(block.rows[row]), index, cell.problem)
    names = [column.names(block.rows) for column in columns]
    if len(names) == 1:
        return objects(names[0])
    if key == "step":
        return objects([" ".join(filter(None, parts)) for parts in zip(*names, strict=True)])
    return objects([next(filter(None, parts), "") for parts in zip(*names, strict=True)])


def _parts(block: Block, layout: Layout, keys: Objects, is_load: Mask) -> dict[str, Objects]:
    pattern = re.compile(layout.program.parts)
    parts = {key: np.full(len(keys), "", dtype=object) for key in pattern.groupindex}
    for row in np.flatnonzero(is_load).tolist():
        if not (match := pattern.fullmatch(keys[row][:200])):
            problem = f"{quoted(keys[row])} is not {'/'.join(parts)}. Export the table again, without its sums."
            raise refusal(block, block.sheet.row(block.rows[row]), layout.labels["member"][0], problem)
        for key, part in match.groupdict().items():
            parts[key][row] = part
    return parts


def _measure(block: Block, layout: Layout, stations: Objects) -> None:
    """A station with a unit becomes millimetres; any other stays a name."""
    index, header = layout.labels["station"][0], layout.header
    unit = name_and_unit(header.title(index))[1] or (header.unit_below(index) if layout.has_unit_row else "")
    if is_unit(unit, Kind.LENGTH):
        amounts = block.sheet.columns[index].amounts[block.rows.start : block.rows.stop]
        known = ~np.isnan(amounts)
        stations[known] = np.round(amounts[known] * unit_factor(unit, Kind.LENGTH), 6)
