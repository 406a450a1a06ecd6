"""A comparison as a DXF, and in the terminal."""

from collections.abc import Iterator, Sequence

from kernline.model.compare.wording import difference_rows, heading, latest, outcome
from kernline.model.records.compare import ChangeRecord
from kernline.model.words.columns import aligned
from kernline.model.words.shown import display_of
from kernline.units.measures import insunits_of, length_unit

_MOST_ROWS = 30


def comparison_dxf(changes: Sequence[ChangeRecord], unit_name: str) -> bytes:
    from kernline.figure.compare import comparison
    from kernline.writers.annotate import annotated_bytes, new_file

    items, unit = comparison(changes), length_unit(unit_name)
    file = new_file(insunits_of(unit))
    return annotated_bytes(file, items, unit.mm)


def change_lines(change: ChangeRecord, *, plain: bool) -> Iterator[str]:
    yield f"{heading(change)}  {change['file']}, {change['section']}: {outcome(change)}"
    rows = difference_rows(change, display_of(latest(change), plain=plain), _MOST_ROWS)
    yield from (f"  {line}" for line in aligned(rows, numbers=True))
