"""The drawings of a run as its reports list them."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from kernline.model.records.section import to_json
from kernline.model.records.types import CaseRecord, CriteriaRecord, DrawingRecord, SectionRecord
from kernline.model.words.section import verdict_of

# In the order in which they need attention. Nothing is called a pass unless it was judged.
VERDICTS = ("fail", "error", "waiting", "unjudged", "pass")
_COUNTED = ("failed", "not checked", "waiting", "not judged", "passed")


@dataclass(frozen=True)
class Listed:
    label: str
    file: str
    record: DrawingRecord | None = None
    """None while it waits for its check."""
    pages: Sequence[str] = field(default_factory=list)
    sheet: str | None = field(default=None, kw_only=True)
    """The page that shows the whole sheet."""
    inputs: Sequence[Mapping[str, str]] = field(default=(), kw_only=True)
    """The files that it was made from."""
    annotated: str | None = None
    """Like the pages, relative to the reports."""

    @property
    def verdict(self) -> str:
        if self.record is None:
            return "waiting"
        if self.record["status"] != "ok":
            return self.record["status"]
        return "pass" if {verdict_of(section) for section in self.record["sections"]} == {"pass"} else "unjudged"


def fails_by_warnings(record: DrawingRecord) -> bool:
    """Under --strict, where no load case fails."""
    return record["status"] == "fail" and all(verdict_of(section) != "fail" for section in record["sections"])


def section_verdict(record: DrawingRecord, section: SectionRecord) -> str:
    return "fail" if fails_by_warnings(record) else verdict_of(section) or "unjudged"


def largest(cases: Sequence[CaseRecord], key: Literal["utilisation", "kern_ratio"]) -> float | None:
    return max((value for case in cases if (value := case[key]) is not None), default=None)


def is_unbounded(case: CaseRecord, criteria: CriteriaRecord) -> bool:
    """JSON has no infinity: it is the missing utilisation of a case that had a limit, or fails beyond its kern."""
    limited = (criteria["allow_tension"], criteria["allow_compression"]) != (None, None) or criteria["ultimate"]
    by_kern = criteria["require_kern"] and not case["inside_kern"]
    return case["utilisation"] is None and (limited or (case["verdict"] == "fail" and not by_kern))


def has_no_equilibrium(case: CaseRecord, criteria: CriteriaRecord) -> bool:
    """The stresses in its record are then those of a material that it does not have."""
    return criteria["no_tension"] and not (case["no_tension"] or case["materials"] or case["ultimate"])


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def tally(listing: Sequence[Listed]) -> str:
    counts = Counter(drawing.verdict for drawing in listing)
    parts = [f"{counts[verdict]} {words}" for verdict, words in zip(VERDICTS, _COUNTED, strict=True) if counts[verdict]]
    warned = sum(bool(drawing.record and drawing.record["warnings"]) for drawing in listing)
    text = f"{counted(len(listing), 'drawing')}: {', '.join(parts)}" if listing else "No drawings"
    return text + f"; {warned} with warnings" * bool(warned)


def results_json(listing: Sequence[Listed]) -> str:
    waiting = [drawing.file for drawing in listing if drawing.record is None]
    records = [drawing.record for drawing in listing if drawing.record]
    return to_json(drawings=records, **({"waiting": waiting} if waiting else {})) + "\n"
