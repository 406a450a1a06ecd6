"""The words and numbers that sum up a section, shared by the terminal, the drawing and the console."""

from collections import Counter
from collections.abc import Sequence
from heapq import nlargest
from typing import NamedTuple

from kernline.model.records.section import governing_case, has_shear
from kernline.model.records.types import (
    CaseRecord,
    Component,
    CriteriaRecord,
    DrawingRecord,
    SectionRecord,
    Shown,
    UnitsRecord,
    Verdict,
)
from kernline.model.words.columns import Rows as Rows
from kernline.model.words.columns import aligned as aligned
from kernline.model.words.loads import load_lines, place_words
from kernline.units.display import SOURCES, Display, number, ratio, scale_text
from kernline.units.display_units import DisplayUnits

_FORCES: dict[Component, str] = {"n": "N", "mx": "Mx", "my": "My", "t": "T", "vx": "Vx", "vy": "Vy"}


class Property(NamedTuple):
    label: str
    number: str
    unit: str


def display_of(record: Shown, *, plain: bool = False) -> Display:
    return Display.of(DisplayUnits(**record["display"]), plain=plain)


def size_of(section: SectionRecord) -> float:
    """A length that tells how many decimals its coordinates need."""
    return 4 * section["r1"]


def units_text(units: UnitsRecord, show: Display) -> str:
    drawn = f"{units['name']} ({SOURCES[units['source']]})"
    return f"lengths in {drawn}" if units["name"] == show.unit.name else f"drawn in {drawn}, shown in {show.unit.name}"


def view_lines(section: SectionRecord, show: Display) -> list[str]:
    """What was made of the view: its scale, unless that is 1, and its bars."""
    lines = []
    if section["scale"] != 1:
        source = f" ({section['scale_source']})" if section["scale_source"] else ""
        lines.append(f"drawn at {scale_text(section['scale'])}{source}; all numbers are true size")
    if bars := section["bars"]:
        sizes = Counter(show.length(bar["d"]) for bar in sorted(bars, key=lambda bar: -bar["d"]))
        listed = ", ".join(f"{count} of {size}" for size, count in sizes.items())
        lines.append(f"reinforcing bars seen: {listed} {show.length_unit()}, as drawn")
    return lines


def note_lines(section: SectionRecord, show: Display) -> list[str]:
    """All that every output states about how the section and its loads were taken."""
    return [*view_lines(section, show), *load_lines(section, len(section["cases"]))]


def offer_lines(drawing: DrawingRecord, most: int = 4) -> list[str]:
    """What could be a section but was not checked, with the option that checks it."""
    if not (offers := drawing["offered"]):
        return []
    rows = [[f'--at "{offer["pick"]}"', offer["name"], offer["reason"]] for offer in offers[:most]]
    count = f"{len(offers)} other outline{'s were' if len(offers) > 1 else ' was'}"
    more = [f"and {len(offers) - most} more, listed in the report"] * (len(offers) > most)
    return [f"{count} not checked. To check one, pass:", *(f"  {line}" for line in (*aligned(rows), *more))]


def property_items(section: SectionRecord, show: Display) -> list[list[Property]]:
    """In rows of up to three."""

    def row(*cells: tuple[str, float | None, int]) -> list[Property]:
        known = ((label, value, power) for label, value, power in cells if value is not None)
        return [Property(label, show.length(value, power), show.length_unit(power)) for label, value, power in known]

    def place(labels: tuple[str, str], point: Sequence[float]) -> list[Property]:
        pairs = zip(labels, point, strict=True)
        return [Property(label, show.coordinate(value, size_of(section)), show.length_unit()) for label, value in pairs]

    ixy = section["ixy"] if abs(section["ixy"]) > 1e-9 * section["i1"] else 0.0
    angle = Property("angle of 1", show.degrees(section["angle"]), "deg" if show.plain else "°")
    rows = [
        [*row(("A", section["area"], 2)), *place(("xc", "yc"), section["centroid"])],
        row(("Ixx", section["ixx"], 4), ("Iyy", section["iyy"], 4), ("Ixy", ixy, 4)),
        [*row(("I1", section["i1"], 4), ("I2", section["i2"], 4)), angle],
        row(("Wx top", section["wx_top"], 3), ("Wy left", section["wy_left"], 3), ("r1", section["r1"], 1)),
        row(("Wx bottom", section["wx_bottom"], 3), ("Wy right", section["wy_right"], 3), ("r2", section["r2"], 1)),
        row(("Wpl x", section["wpl_x"], 3), ("Wpl y", section["wpl_y"], 3), ("perimeter", section["perimeter"], 1)),
    ]
    if torsion := section["torsion"]:
        along_x, along_y = torsion["shear_area"]
        rows += [
            row(("J", torsion["j"], 4), ("Wt", torsion["wt"], 3), ("Iw", torsion["iw"], 6)),
            row(("As x", along_x, 2), ("As y", along_y, 2)),
            place(("xs", "ys"), torsion["shear_centre"]),
        ]
    return [row for row in rows if row]


def property_cells(section: SectionRecord, show: Display) -> Rows:
    """Rows of three texts."""
    rows = property_items(section, show)
    cells = [[f"{label} = {value} {unit}".replace(" °", "°") for label, value, unit in row] for row in rows]
    return [row + [""] * (3 - len(row)) for row in cells]


def listed_cases(section: SectionRecord, most: int) -> list[CaseRecord]:
    """All in their order or, of too many, the governing one, then failures, then the most used."""
    cases, first = section["cases"], governing_case(section)
    if len(cases) <= most:
        return list(cases)

    def rank(case: CaseRecord) -> tuple[bool, bool, float, float]:
        return case is first, case["verdict"] == "fail", case["utilisation"] or 0, case["critical"]["equivalent"]

    return nlargest(most, cases, key=rank)


def unlisted_lines(section: SectionRecord, listed: Sequence[CaseRecord]) -> list[str]:
    if not (count := section["cases_checked"] - len(listed)):
        return []
    failed = section["cases_failed"] - sum(case["verdict"] == "fail" for case in listed)
    return [f"and {count} more case{'s' * (count > 1)}" + f", of which {failed} failed" * bool(failed)]


def force_text(component: str, value: float, show: Display) -> str:
    return show.force(value) if component[0] in "nv" else show.moment(value)


def force_unit(component: str, show: Display) -> str:
    return show.force_unit if component[0] in "nv" else show.moment_unit


def case_rows(cases: Sequence[CaseRecord], show: Display, overstress: float = 0.0) -> Rows:
    """A row of names, a row of units, and a row for each case. Columns that no case needs are left out."""
    columns = [["case", "", *(case["name"] for case in cases)]]
    if any(places := [place_words(case, show.measure) for case in cases]):
        columns.append(["from", "", *places])
    for index, (key, label) in enumerate(_FORCES.items()):
        if index < 3 or any(case[key] for case in cases):
            columns.append([label, force_unit(key, show), *(force_text(key, case[key], show) for case in cases)])
    peaks = [peak_stresses(case) for case in cases]
    for side, label in enumerate(("max", "min")):
        values = (show.signed_stress(pair[side], max(map(abs, pair))) for pair in peaks)
        columns.append([label if show.plain else f"σ {label}", show.stress_unit, *values])
    if any(has_shear(case) for case in cases):
        points = [case["critical"] for case in cases]
        columns.append(["tau" if show.plain else "τ", show.stress_unit, *(show.stress(at["tau"]) for at in points)])
        columns.append(["equiv.", show.stress_unit, *(show.stress(at["equivalent"]) for at in points)])
    if any(states := [case["no_tension"] for case in cases]):
        columns.append(["contact", "%", *(f"{100 * state['contact_share']:.1f}" if state else "-" for state in states)])
    columns.append(["kern", "ratio", *(ratio(case["kern_ratio"]) for case in cases)])
    if any(case["utilisation"] is not None for case in cases):
        columns.append(["util.", "", *(ratio(case["utilisation"], 1 + overstress) for case in cases)])
    if any(case["verdict"] for case in cases):
        columns.append(["verdict", "", *((case["verdict"] or "-").upper() for case in cases)])
    return [list(row) for row in zip(*columns, strict=True)]


def peak_stresses(case: CaseRecord) -> tuple[float, float]:
    """Largest and smallest; of the cracked section where the material takes no tension."""
    if case["no_tension"]:
        return min(case["sigma_max"]["value"], 0.0), case["no_tension"]["sigma_min"]["value"]
    return case["sigma_max"]["value"], case["sigma_min"]["value"]


def verdict_of(section: SectionRecord) -> Verdict | None:
    verdicts = {case["verdict"] for case in section["cases"]}
    return "fail" if "fail" in verdicts else "pass" if "pass" in verdicts else None


def criteria_text(criteria: CriteriaRecord, show: Display, *, with_theory: bool) -> str:
    tension, compression = criteria["allow_tension"], criteria["allow_compression"]
    if tension == compression:
        limits = [] if tension is None else [f"allowable {show.stress(tension)} {show.stress_unit}"]
    else:
        given = (("tension", tension), ("compression", compression))
        limits = [
            f"allowable {kind} {show.stress(limit)} {show.stress_unit}" for kind, limit in given if limit is not None
        ]
    limits = limits or ["no allowable given"]
    limits += [f"{number(100 * criteria['overstress'])}% overstress accepted"] * bool(criteria["overstress"])
    limits += [f"theory {criteria['theory']}"] * with_theory
    limits += ["no tension"] * criteria["no_tension"] + ["force must stay in the kern"] * criteria["require_kern"]
    return ", ".join(limits)


def verdict_lines(section: SectionRecord, show: Display) -> list[str]:
    """The governing case in a few plain sentences."""
    if (case := governing_case(section)) is None:
        return []
    criteria, size, critical = section["criteria"], size_of(section), case["critical"]
    name = f"{case['name']} ({place})" if (place := place_words(case, show.measure)) else case["name"]
    if criteria["no_tension"] and not case["no_tension"]:
        return [f"{name} governs", criteria_text(criteria, show, with_theory=False), f"fails: {case['reason']}"]
    stress = f"{show.signed_stress(critical['sigma'], critical['tau'])} {show.stress_unit}"
    if critical["tau"]:
        stress += f" with shear {show.stress(critical['tau'])}, equivalent {show.stress(critical['equivalent'])}"
    axis = (case["no_tension"] or case)["neutral_axis"]
    lines = [
        f"{name} governs: {stress} at {show.point(critical['at'], size)}",
        "uniform normal stress, no neutral axis"
        if axis is None
        else f"neutral axis through {show.point(axis['point'], size)} at {show.angle(axis['angle'])}",
    ]
    if case["n"]:
        lines[1] = f"force {'inside' if case['inside_kern'] else 'outside'} the kern; {lines[1]}"
    with_theory = any(has_shear(each) for each in section["cases"])
    lines.append(criteria_text(criteria, show, with_theory=with_theory))
    if case["verdict"] == "fail":
        lines.append(f"fails: {case['reason']}")
    elif case["utilisation"]:
        lines[-1] += f"; the load may grow by a factor of {number(1 / case['utilisation'])}"
    return lines
