"""A section's cases and its verdict for people."""

from collections.abc import Sequence
from heapq import nlargest

from kernline.model.records.section import governing_case
from kernline.model.records.types import (
    CaseRecord,
    Component,
    CriteriaRecord,
    SectionRecord,
    Verdict,
)
from kernline.model.words.columns import Rows
from kernline.model.words.loads import place_words
from kernline.model.words.materials import NO_CODE, cut_lines, state_lines
from kernline.model.words.shown import force_text, force_unit, size_of
from kernline.units.display import Display, cleaned, number, ratio

_FORCES: dict[Component, str] = {"n": "N", "mx": "Mx", "my": "My", "t": "T", "vx": "Vx", "vy": "Vy"}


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


def _lever(component: Component) -> float:
    """By which a moment compares with a force, in mm."""
    return 1.0 if component[0] in "nv" else 1e3


def _place_columns(cases: Sequence[CaseRecord], show: Display) -> Rows:
    """Where exported rows came from."""
    stations = [case["station"] for case in cases]
    unit = show.length_unit() * any(not isinstance(at, str | None) for at in stations)
    columns = [
        ["member", "", *(case["member"] or "" for case in cases)],
        ["story", "", *(case["story"] or "" for case in cases)],
        ["at", unit, *(at or "" if isinstance(at, str | None) else show.length(at) for at in stations)],
        ["from", "", *("envelope" * case["envelope"] for case in cases)],
    ]
    return [column for column in columns if any(column[2:])]


def case_rows(cases: Sequence[CaseRecord], show: Display, section: SectionRecord) -> Rows:
    """A row of names, a row of units, and a row for each case. Columns that no case needs are left out."""
    columns = [["case", "", *(case["name"] for case in cases)]]
    columns += _place_columns(cases, show)
    largest = max((abs(case[key]) / _lever(key) for case in cases for key in _FORCES), default=0.0)
    for index, (key, label) in enumerate(_FORCES.items()):
        forces = [cleaned(case[key], largest * _lever(key)) for case in cases]
        if index < 3 or any(forces):
            columns.append([label, force_unit(key, show), *(force_text(key, force, show) for force in forces)])
    peaks = [peak_stresses(case) if has_stresses(case, section) else None for case in cases]
    scale = max((abs(case["critical"]["equivalent"]) for case in cases), default=0.0)
    ultimate = [case["ultimate"] for case in cases]
    for side, label in enumerate(() if any(ultimate) else ("max", "min")):
        values = (show.signed_stress(pair[side], scale) if pair else "-" for pair in peaks)
        columns.append([label if show.plain else f"σ {label}", show.stress_unit, *values])
    if any(case["shear_judged"] for case in cases):
        points = [case["critical"] for case in cases]
        columns.append(
            ["tau" if show.plain else "τ", show.stress_unit, *(show.stress(at["tau"], scale) for at in points)]
        )
        columns.append(["equiv.", show.stress_unit, *(show.stress(at["equivalent"], scale) for at in points)])
    if any(states := [case["no_tension"] for case in cases]):
        columns.append(["contact", "%", *(f"{100 * state['contact_share']:.1f}" if state else "-" for state in states)])
    columns.append(["kern", "ratio", *(ratio(case["kern_ratio"]) for case in cases)])
    if any(ultimate):
        columns.append(["ultimate", "factor", *(ratio(state["factor"] if state else None) for state in ultimate)])
    if any(case["utilisation"] is not None for case in cases):
        columns.append(
            ["util.", "", *(ratio(case["utilisation"], 1 + section["criteria"]["overstress"]) for case in cases)]
        )
    if any(case["verdict"] for case in cases):
        columns.append(["verdict", "", *((case["verdict"] or "-").upper() for case in cases)])
    return [list(row) for row in zip(*columns, strict=True)]


def has_stresses(case: CaseRecord, section: SectionRecord) -> bool:
    """Whether `peak_stresses` are those that were judged: not at the ultimate state, or without an equilibrium."""
    if case["ultimate"]:
        return False
    return bool(
        case["materials"] if section["materials"] else case["no_tension"] or not section["criteria"]["no_tension"]
    )


def peak_stresses(case: CaseRecord) -> tuple[float, float]:
    """Largest and smallest, in any material; of the cracked section where one takes no tension."""
    if own := case["materials"]:
        return max(each["sigma_max"]["value"] for each in own), min(each["sigma_min"]["value"] for each in own)
    if case["no_tension"]:
        return min(case["sigma_max"]["value"], 0.0), case["no_tension"]["sigma_min"]["value"]
    return case["sigma_max"]["value"], case["sigma_min"]["value"]


def verdict_of(section: SectionRecord) -> Verdict | None:
    verdicts = {case["verdict"] for case in section["cases"]}
    return "fail" if "fail" in verdicts else "pass" if "pass" in verdicts else None


def criteria_text(criteria: CriteriaRecord, show: Display, *, with_theory: bool) -> str:
    if criteria["ultimate"]:
        at = f" at {show.stress(criteria['strength'])} {show.stress_unit}" if criteria["strength"] else ""
        return f"ultimate state{at}; {NO_CODE}"
    tension, compression = criteria["allow_tension"], criteria["allow_compression"]
    tension = None if criteria["no_tension"] else tension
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
    if place := place_words(case, show.measure):
        case = {**case, "name": f"{case['name']} ({place})"}
    lines = state_lines if section["materials"] or case["ultimate"] else _elastic_lines
    return [*lines(section, case, show), *cut_lines(section, show)]


def _elastic_lines(section: SectionRecord, case: CaseRecord, show: Display) -> list[str]:
    name, criteria, size, critical = case["name"], section["criteria"], size_of(section), case["critical"]
    if criteria["no_tension"] and not case["no_tension"]:
        return [f"{name} governs", criteria_text(criteria, show, with_theory=False), f"fails: {case['reason']}"]
    stress = f"{show.signed_stress(critical['sigma'], critical['tau'])} {show.stress_unit}"
    if cleaned(critical["tau"], critical["equivalent"]):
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
    with_theory = any(each["shear_judged"] for each in section["cases"])
    lines.append(criteria_text(criteria, show, with_theory=with_theory))
    if case["verdict"] == "fail":
        lines.append(f"fails: {case['reason']}")
    elif case["utilisation"]:
        lines[-1] += f"; the load may grow by a factor of {number(1 / case['utilisation'])}"
    return lines
