"""A set in one row per section, for the index and the PDF."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from kernline.model.records.section import governing_case
from kernline.model.records.types import NoticeRecord, SectionRecord
from kernline.writers.listing import Listed, fails_by_warnings, largest, section_verdict
from kernline.writers.working.calculation import Measure, utilisation_of

_MOST_CODES = 3


class Row(NamedTuple):
    verdict: str
    drawing: Listed
    notes: str
    section: SectionRecord | None = None
    page: str = ""
    case: str = ""
    utilisation: Measure = Measure.of(None)
    kern: Measure = Measure.of(None)


def warning_codes(warnings: Sequence[NoticeRecord]) -> str:
    codes = list(dict.fromkeys(each["code"] for each in warnings))
    more = len(codes) - _MOST_CODES
    return f"{', '.join(codes[:_MOST_CODES])} and {more} more kinds" if more > 1 else ", ".join(codes)


def summary_rows(listing: Sequence[Listed]) -> Iterator[Row]:
    for drawing in listing:
        record = drawing.record
        if record is None or record["error"]:
            error = record["error"] if record else None
            yield Row(drawing.verdict, drawing, error["message"] if error else "Changed, and not yet checked.")
            continue
        offered, codes = len(record["offered"]), warning_codes(record["warnings"])
        shared = [codes and f"warning: {codes}", "warnings count as failures" * fails_by_warnings(record)]
        shared.append(f"{offered} more on the sheet not checked" * bool(offered))
        pages = drawing.pages or [""] * len(record["sections"])
        for section, page in zip(record["sections"], pages, strict=True):
            case = governing_case(section)
            programs = dict.fromkeys(f"loads read as {each['program']}" for each in section["exports"])
            yield Row(
                section_verdict(record, section),
                drawing,
                "; ".join(filter(None, [case["reason"] if case else "no loads", *programs, *shared])),
                section,
                page,
                case["name"] if case else "",
                utilisation_of(section),
                Measure.of(largest(section["cases"], "kern_ratio")),
            )
