"""A bar in rows and sentences, shared by the terminal, the drawing and the console."""

from kernline.model.records.bar import COMPONENTS, BarRecord
from kernline.model.words.columns import Rows, aligned
from kernline.model.words.section import criteria_text
from kernline.model.words.shown import display_of, force_text, force_unit
from kernline.model.words.sizing import choice_lines
from kernline.units.display import Display, ratio

KEY = (
    "Forces act on the cut face whose normal is +z, the arrow on each member.",
    "Tension is positive. Mx and My are drawn on the stretched side.",
    "Reactions are in the global X, Y, Z. Each diagram has its own scale.",
)


def reaction_rows(bar: BarRecord, show: Display) -> Rows:
    head = [["reaction", "FX", "FY", "FZ", "MX", "MY", "MZ"], ["", *[show.force_unit] * 3, *[show.moment_unit] * 3]]
    return head + [
        [each["node"], *map(show.force, each["force"]), *map(show.moment, each["moment"])] for each in bar["reactions"]
    ]


def force_rows(bar: BarRecord, show: Display) -> Rows:
    """At both ends of each member, and wherever a force turns between them."""
    rows = [
        ["member", "node", "z", *(key.capitalize() for key in COMPONENTS)],
        ["", "", show.length_unit(), *(force_unit(key, show) for key in COMPONENTS)],
    ]
    for member in bar["members"]:
        nodes = {0: member["nodes"][0], len(member["stations"]) - 1: member["nodes"][1]}
        for index, station in enumerate(member["stations"]):
            place = ["" if index else member["name"], nodes.get(index, ""), show.length(station["distance"])]
            rows.append(place + [force_text(key, station[key], show) for key in COMPONENTS])
    return rows


def check_rows(bar: BarRecord, show: Display) -> Rows:
    """The worst place of each member."""
    limit = 1 + (bar["criteria"]["overstress"] if bar["criteria"] else 0)
    rolls = {member["name"]: member["roll"] for member in bar["members"]}
    rows = [
        ["member", "section", "z", "equiv.", "Vx, Vy", "util.", "verdict"],
        ["", "", show.length_unit(), show.stress_unit, "", "", ""],
    ]
    for check in bar["checks"]:
        roll = rolls[check["member"]]
        rows.append(
            [
                check["member"],
                check["section_name"] + (f", roll {roll:g}" if roll else ""),
                show.length(check["distance"]),
                "-" if bar["criteria"] and bar["criteria"]["ultimate"] else show.stress(check["equivalent"]),
                check["shear_force"] or "-",
                ratio(check["utilisation"], limit),
                (check["verdict"] or "-").upper(),
            ]
        )
    return rows


def closing_lines(bar: BarRecord, show: Display) -> list[str]:
    lines = ["every node is in equilibrium"]
    if (critical := bar["critical"]) is None or bar["criteria"] is None:
        return [*lines, "no section given, so no stress was checked"]
    where = f"member {critical['member']} at z = {show.measure(critical['distance'])}"
    criteria = bar["criteria"]
    stress = f", equivalent stress {show.stress(critical['equivalent'])} {show.stress_unit}"
    lines.append(f"critical section: {where}{'' if criteria['ultimate'] else stress}")
    if criteria["ultimate"] or not all(check["materials"] for check in bar["checks"]):
        lines.append(criteria_text(criteria, show, with_theory=True))
    if not criteria["ultimate"] and any(check["materials"] for check in bar["checks"]):
        lines.append("in a section with materials, each is judged against its own allowables")
    return lines + [f"fails: {critical['reason']}"] * (critical["verdict"] == "fail")


def bar_lines(bar: BarRecord, show: Display) -> list[str]:
    lines = [*aligned(reaction_rows(bar, show), numbers=True), "", *aligned(force_rows(bar, show), numbers=True), ""]
    if size := bar["size"]:
        first, *rest = choice_lines(size, display_of(size, plain=show.plain))
        lines += [f"chosen: {first}", *rest, ""]
    if bar["checks"]:
        lines += [*aligned(check_rows(bar, show), numbers=True), ""]
    return lines + closing_lines(bar, show)
