"""How an analysis program's table, or one that the user describes, reads in our terms."""

import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from kernline.settings.loading import Columns, columns_of


@dataclass(frozen=True, eq=False)
class Program:
    """Patterns are regular expressions, in any letter case; headings may hold `*`."""

    family: str
    """As --loads-from names it."""
    name: str
    columns: Columns
    tells: Sequence[str] = ()
    """The keys by which it is told from other tables; of `a|b`, either."""
    marks: Sequence[str] = ()
    """Headings that are its alone. One is needed too, without `tells` or where all loads have our own headings."""
    needs: Sequence[str] = ()
    """The keys that it cannot be read without, even where the user names the program."""
    unless: Sequence[str] = ()
    """Headings that show another of the program's tables."""
    title: str = ""
    """What a title that starts with TABLE: must hold."""
    companions: str = ""
    """How the names of the program's other tables start. They hold no member's forces."""
    view: str = "as drawn, with the member's strong-plane axis up and seen from its far end"
    notes: Sequence[str] = ()
    modes: Mapping[str, str] = field(default_factory=dict)
    """A heading, and what under it marks a mode shape."""
    envelopes: Mapping[str, str] = field(default_factory=dict)
    totals: str = ""
    """What in the first cell starts a pair of rows whose columns are each an extreme."""
    sums: str = ""
    """What in the first cell marks a row about all supports together."""
    extremes: str = ""
    """What stands for the member's name in a row that repeats a true state."""
    last: str = ""
    """The row that ends the loads."""
    repeats: bool = False
    """Whether an empty member or case is the one above."""
    ends: bool = False
    """Whether rows are pairs of end actions, of which the first has the opposite signs."""
    parts: str = ""
    """Splits the member's cell into member, station and case."""
    case_in_name: str = ""
    """Finds the case in the name of the file or sheet."""
    assumes_gravity: bool = False
    """Whether the table leaves open which way is down."""
    is_typed: bool = False
    """Whether people write such a table, and may leave cells empty."""


OWN = Program("kernline", "Kernline's own headings", (), view="", is_typed=True)


def described(columns: Columns) -> Program:
    return Program("columns", "[columns] describes", columns, view="", is_typed=True)


@cache
def programs() -> list[Program]:
    entries = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))["program"]
    return [Program(**entry | {"columns": columns_of(entry["columns"])}) for entry in entries]
