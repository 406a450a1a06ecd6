"""Rows of text in columns, with numbers lined up on their decimal points."""

import re
from collections.abc import Callable, Sequence

Rows = list[list[str]]
_WHOLE_PART = re.compile(r"[-+]?\d+(?=(\.\d+)?(e-?\d+|×10\S+)?$)")


def offsets(column: Sequence[str], width_of: Callable[[str], float]) -> tuple[list[float], float]:
    """Where each cell starts, and the column's width. A column of numbers is set to the right, with its headings."""
    widths = [width_of(cell) for cell in column]
    wholes = {index: width_of(found[0]) for index, cell in enumerate(column) if (found := _WHOLE_PART.match(cell))}
    if not wholes and set(column[2:]) != {"-"}:
        return [0] * len(column), max(widths)
    after = max(widths[index] - whole for index, whole in wholes.items()) if wholes else 0
    full = max(*widths, max(wholes.values(), default=0) + after)
    return [full - (after + wholes[index] if index in wholes else width) for index, width in enumerate(widths)], full


def aligned(rows: Rows, *, numbers: bool = False) -> list[str]:
    """Rows as lines of fixed-width text. With `numbers`, the first column holds names, whatever they look like."""
    columns = []
    for index, column in enumerate(zip(*rows, strict=True)):
        starts, width = offsets(column, len) if numbers and index else ([0] * len(column), max(map(len, column)))
        columns.append(
            [(" " * int(start) + cell).ljust(int(width)) for start, cell in zip(starts, column, strict=True)]
        )
    return ["  ".join(row).rstrip() for row in zip(*columns, strict=True)]
