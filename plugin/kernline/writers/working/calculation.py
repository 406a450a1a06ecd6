"""All that a checker reads about one section. Its page and the PDF differ only in how they set it."""

import math
import re
from typing import NamedTuple

from kernline.model.records.section import governing_case
from kernline.model.records.types import CaseRecord, NoticeRecord, OutcomeRecord, SectionRecord
from kernline.model.words.loads import load_lines, place_words
from kernline.model.words.materials import material_lines
from kernline.model.words.notes import note_lines
from kernline.model.words.properties import kern_line, property_items
from kernline.model.words.section import case_rows, listed_cases, verdict_lines, verdict_of
from kernline.model.words.shown import display_of, units_text
from kernline.units.display import Display, ratio
from kernline.writers.listing import is_unbounded, largest
from kernline.writers.working.case import working
from kernline.writers.working.steps import Step, Table, with_minus

VERDICT_WORDS = {"fail": "fail", "error": "not checked", "waiting": "waiting", "unjudged": "not judged", "pass": "pass"}
SIGNS = (
    "x runs right and y up, as drawn; z points at the viewer. Angles run counter-clockwise from x.",
    "Tension is positive. Mx > 0 stretches the top and My > 0 the left.",
    "A force at (ex, ey) from the centroid gives Mx = N·ey and My = −N·ex.",
    "T turns about z. Vx and Vy act through the shear centre.",
    "Ixx = ∫y² dA, Iyy = ∫x² dA and Ixy = ∫xy dA, about the centroid. In formulas, x and y count from the centroid.",
)
ASSUMPTIONS = (
    "Plane sections stay plane. The material is linear and elastic, unless a section states otherwise.",
    "Only the cross-section is checked: not buckling, deflection, fatigue, connections or the rules of a design code.",
    "Loads and allowable stresses are taken as given. Kernline adds no safety factors.",
    "Numbers are computed in full and shown to four digits, so a check by hand may differ in the last of them.",
)


class Measure(NamedTuple):
    """A utilisation or a kern ratio; `value` may be infinite."""

    value: float | None
    text: str
    exceeded: bool

    @classmethod
    def of(cls, value: float | None, limit: float = 1.0) -> "Measure":
        return cls(value, ratio(value, limit), value is not None and value > limit * (1 + 1e-9))


class Worked(NamedTuple):
    name: str
    steps: list[Step]


class Calculation(NamedTuple):
    name: str
    verdict: str
    utilisation: Measure
    summary: list[str]
    notes: list[str]
    """How the section was read, and what it is made of."""
    properties: list[list[tuple[str, str, str]]]
    cases: Table | None
    load_notes: list[str]
    """How the loads were read, and how many are not listed."""
    worked: list[Worked]
    """The governing case first."""

    @classmethod
    def of(cls, record: OutcomeRecord, section: SectionRecord, verdict: str, listed: int, worked: int) -> "Calculation":
        show, first, cases = display_of(section), governing_case(section), listed_cases(section, listed)
        others = [case for case in listed_cases(section, worked) if case is not first]
        count, strict = len(section["cases"]), verdict == "fail" and verdict_of(section) != "fail"
        summary = verdict_lines(section, show) or ["no loads were given"]
        summary += ["with --strict, the warnings fail it"] * strict
        summary += ["the bars in it are not counted"] * bool(section["bars"] and not section["materials"])
        read = [units_text(record["units"], show)] if record["units"] else []
        read += [f'on its sheet, --at "{section["pick"]}" picks it'] * bool(section["pick"])
        of_loads = load_lines(section, count)
        notes = [line for line in note_lines(section, show) if line not in of_loads]
        notes = [kern_line(section, show), *["; ".join(read)] * bool(read), *notes, *material_lines(section, show)]
        unlisted = f"Only the worst {len(cases)} of {count:,} cases stand here. results.csv and results.xlsx have more."
        return cls(
            section["name"],
            verdict,
            utilisation_of(section),
            [sentence(line, of_case=not index and bool(cases)) for index, line in enumerate(summary)],
            [sentence(line) for line in notes],
            _properties(section, show),
            _case_table(section, cases, show) if cases else None,
            [*of_loads, *[unlisted] * (len(cases) < count)],
            [
                Worked(case_title(case, show), [_set(step) for step in working(section, case, show)])
                for case in ([first, *others] if first else [])
            ],
        )


def utilisation_of(section: SectionRecord) -> Measure:
    """The largest among its cases."""
    cases, criteria = section["cases"], section["criteria"]
    unbounded = any(is_unbounded(case, criteria) for case in cases)
    return Measure.of(math.inf if unbounded else largest(cases, "utilisation"), 1 + criteria["overstress"])


def case_title(case: CaseRecord, show: Display) -> str:
    place = place_words(case, show.measure)
    return f"{case['name']} ({place})" if place else case["name"]


def notice_text(notice: NoticeRecord) -> str:
    return f"{notice['message']} [{notice['code']}]"


def sentence(line: str, *, of_case: bool = False) -> str:
    """A line that begins with the name of a case or a material keeps its spelling."""
    named = of_case or re.match(r"(?!fails)\S+:", line)
    line = with_minus(line.strip())
    return (line if named else line[:1].upper() + line[1:]) + "." * (not line.endswith("."))


def _set(step: Step) -> Step:
    return with_minus(step) if isinstance(step, str) else step


def _properties(section: SectionRecord, show: Display) -> list[list[tuple[str, str, str]]]:
    rows = property_items(section, show)
    signed = [[(label, number.replace("-", "−"), unit) for label, number, unit in row] for row in rows]
    return [row + [("", "", "")] * (3 - len(row)) for row in signed]


def _case_table(section: SectionRecord, cases: list[CaseRecord], show: Display) -> Table:
    return Table(
        case_rows(cases, show, section), {index for index, case in enumerate(cases) if case["verdict"] == "fail"}
    )
