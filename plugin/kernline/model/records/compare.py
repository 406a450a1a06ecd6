"""What `kernline compare` found, as the JSON holds it."""

from typing import Literal, TypedDict

from kernline.model.records.types import SectionRecord

Value = float | str | bool | None


class DifferenceRecord(TypedDict):
    """One value in both revisions. `key` is its key in the section, its criteria or, with `case`, that load case."""

    key: str
    case: str | None
    before: Value
    after: Value


class ChangeRecord(TypedDict):
    """One section. `newly_fails` tells that it, or one of its cases, fails and did not before."""

    file: str
    section: str
    kind: Literal["added", "removed", "changed"]
    newly_fails: bool
    before: SectionRecord | None
    after: SectionRecord | None
    differences: list[DifferenceRecord]
