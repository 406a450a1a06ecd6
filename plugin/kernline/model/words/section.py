"""The words and numbers that sum up a section, shared by the terminal, the drawing and the console."""

from collections import Counter
from collections.abc import Sequence

from kernline.model.records.section import Record, governing, has_shear
from kernline.model.records.types import DrawingRecord, SectionRecord
from kernline.units.display import Display, number, ratio, scale_text
from kernline.units.display_units import DisplayUnits

Rows = list[list[str]]


def size_of(section: Record) -> float:
    """A length that tells how many decimals its coordinates need."""
    return float(4 * section["r1"])


def display_of(record: SectionRecord, *, plain: bool = False) -> Display:
    return Display.of(DisplayUnits(**record["display"]), plain=plain)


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


def offer_lines(drawing: DrawingRecord, most: int = 4) -> list[str]:
    """What could be a section but was not checked, with the option that checks it."""
    if not (offers := drawing["offered"]):
        return []
    rows = [[f'--at "{offer["pick"]}"', offer["name"], offer["reason"]] for offer in offers[:most]]
    count = f"{len(offers)} other outline{'s were' if len(offers) > 1 else ' was'}"
    more = [f"and {len(offers) - most} more, listed in the report"] * (len(offers) > most)
    return [f"{count} not checked. To check one, pass:", *(f"  {line}" for line in (*aligned(rows), *more))]


def property_cells(section: Record, show: Display) -> Rows:
    """Rows of three."""

    def cell(label: str, key: str, power: int, of: Record = section) -> str:
        return "" if of[key] is None else f"{label} = {show.measure(of[key], power)}"

    size = size_of(section)
    x, y = (show.coordinate(value, size) for value in section["centroid"])
    degrees = " deg" if show.plain else "°"
    rows = [
        [cell("A", "area", 2), f"xc = {x} {show.length_unit()}", f"yc = {y} {show.length_unit()}"],
        [cell("Ixx", "ixx", 4), cell("Iyy", "iyy", 4), cell("Ixy", "ixy", 4, {"ixy": _cleaned(section)})],
        [cell("I1", "i1", 4), cell("I2", "i2", 4), f"axis 1 at {number(round(section['angle'], 3))}{degrees}"],
        [cell("Wx top", "wx_top", 3), cell("Wy left", "wy_left", 3), cell("r1", "r1", 1)],
        [cell("Wx bottom", "wx_bottom", 3), cell("Wy right", "wy_right", 3), cell("r2", "r2", 1)],
        [cell("Wpl x", "wpl_x", 3), cell("Wpl y", "wpl_y", 3), cell("perimeter", "perimeter", 1)],
    ]
    if torsion := section["torsion"]:
        areas = dict(zip("xy", torsion["shear_area"], strict=True))
        rows += [
            [cell("J", "j", 4, torsion), cell("Wt", "wt", 3, torsion), cell("Iw", "iw", 6, torsion)],
            [
                cell("As x", "x", 2, areas),
                cell("As y", "y", 2, areas),
                f"S at {show.point(torsion['shear_centre'], size)}",
            ],
        ]
    return [row for row in rows if any(row)]


def _cleaned(section: Record) -> float:
    return float(section["ixy"]) if abs(section["ixy"]) > 1e-9 * section["i1"] else 0.0


def shown_cases(cases: Sequence[Record], most: int, require_kern: bool = False) -> list[Record]:
    """All in their order or, of too many, the governing one and then failures first."""
    if len(cases) <= most:
        return list(cases)
    first = governing(cases, require_kern)
    rank = sorted(
        range(len(cases)),
        key=lambda index: (index != first, cases[index]["verdict"] != "fail", -cases[index]["critical"]["equivalent"]),
    )
    return [cases[index] for index in rank[:most]]


def case_rows(cases: Sequence[Record], show: Display, overstress: float = 0.0) -> Rows:
    """A row of names, a row of units, and a row for each case. Columns that no case needs are left out."""
    forces = [("N", "n"), ("Mx", "mx"), ("My", "my"), ("T", "t"), ("Vx", "vx"), ("Vy", "vy")]
    columns = [["case", "", *(case["name"] for case in cases)]]
    for index, (label, key) in enumerate(forces):
        unit, text = (show.force_unit, show.force) if key[0] in "nv" else (show.moment_unit, show.moment)
        if index < 3 or any(case[key] for case in cases):
            columns.append([label, unit, *(text(case[key]) for case in cases)])
    peaks = [peak_stresses(case) for case in cases]
    for side, label in enumerate(("max", "min")):
        values = (show.signed_stress(pair[side], max(map(abs, pair))) for pair in peaks)
        columns.append([label if show.plain else f"σ {label}", show.stress_unit, *values])
    if any(has_shear(case) for case in cases):
        for label, key in (("tau" if show.plain else "τ", "tau"), ("equiv.", "equivalent")):
            columns.append([label, show.stress_unit, *(show.stress(case["critical"][key]) for case in cases)])
    if any(case["no_tension"] for case in cases):
        shares = (f"{100 * case['no_tension']['contact_share']:.1f}" if case["no_tension"] else "-" for case in cases)
        columns.append(["contact", "%", *shares])
    columns.append(["kern", "ratio", *(ratio(case["kern_ratio"], 1 + 1e-9) for case in cases)])
    if any(case["utilisation"] is not None for case in cases):
        columns.append(["util.", "", *(ratio(case["utilisation"], 1 + overstress + 1e-9) for case in cases)])
    if any(case["verdict"] for case in cases):
        columns.append(["verdict", "", *((case["verdict"] or "-").upper() for case in cases)])
    return [list(row) for row in zip(*columns, strict=True)]


def peak_stresses(case: Record) -> tuple[float, float]:
    """Largest and smallest; of the cracked section where the material takes no tension."""
    if case["no_tension"]:
        return min(case["sigma_max"]["value"], 0.0), case["no_tension"]["sigma_min"]["value"]
    return case["sigma_max"]["value"], case["sigma_min"]["value"]


def verdict_of(section: Record) -> str | None:
    verdicts = {case["verdict"] for case in section["cases"]}
    return "fail" if "fail" in verdicts else "pass" if "pass" in verdicts else None


def criteria_text(criteria: Record, show: Display, *, with_theory: bool) -> str:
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


def governing_lines(section: Record, criteria: Record, show: Display) -> list[str]:
    """The governing case in a few plain sentences."""
    case, size = section["cases"][governing(section["cases"], criteria["require_kern"])], size_of(section)
    critical, state = case["critical"], case["no_tension"] or case
    if criteria["no_tension"] and not case["no_tension"]:
        return [f"{case['name']} governs", criteria_text(criteria, show, with_theory=False), f"fails: {case['reason']}"]
    stress = f"{show.signed_stress(critical['sigma'], critical['tau'])} {show.stress_unit}"
    if critical["tau"]:
        stress += f" with shear {show.stress(critical['tau'])}, equivalent {show.stress(critical['equivalent'])}"
    axis = state["neutral_axis"]
    lines = [
        f"{case['name']} governs: {stress} at {show.point(critical['at'], size)}",
        "uniform normal stress, no neutral axis"
        if axis is None
        else f"neutral axis through {show.point(axis['point'], size)} at {number(round(axis['angle'], 2))} deg",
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


def aligned(rows: Rows, *, numbers: bool = False) -> list[str]:
    """Rows as lines of fixed-width text; with `numbers`, all columns but the first are set to the right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  ".join(
            cell.rjust(width) if numbers and index else cell.ljust(width)
            for index, (cell, width) in enumerate(zip(row, widths, strict=True))
        ).rstrip()
        for row in rows
    ]
