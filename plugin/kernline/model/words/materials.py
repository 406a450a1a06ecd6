"""The words for materials, ultimate states and cuts."""

from collections import Counter

from kernline.model.records.common import AxisRecord
from kernline.model.records.materials import MaterialRecord
from kernline.model.records.types import CaseRecord, SectionRecord
from kernline.model.words.shown import size_of
from kernline.units.display import Display, number, ratio

NO_CODE = "strengths are design values as given: no code's factors, slenderness or detailing rules are applied"
_MOST_BARS = 12


def material_lines(section: SectionRecord, show: Display) -> list[str]:
    """What the section is made of, and the constants that come with torsion."""
    materials, lines = section["materials"], []
    for each in materials:
        sizes = Counter(show.length(bar["d"]) for bar in sorted(each["bars"], key=lambda bar: -bar["d"]))
        bars = ", ".join(f"{count} x {size}" for size, count in sizes.items())
        facts = [f"E = {show.stress(each['e'])} {show.stress_unit}", f"A = {show.measure(each['area'], 2)}"]
        facts += [f"bars taken as {bars} {show.length_unit()}"] * bool(bars) + ["no tension"] * each["no_tension"]
        lines.append(f"{each['name']}: {', '.join(facts)}")
    if len(materials) > 1:
        lines.append(f"the properties are those of the uncracked section, transformed to {materials[0]['name']}")
    centre, betas = section["plastic_centroid"], section["monosymmetry"]
    facts = (
        [f"plastic centroid {show.point(centre, size_of(section))}"]
        if centre and (betas or section["interaction"])
        else []
    )
    if betas:
        facts.append(f"monosymmetry about x {show.measure(betas['beta_x'])}, about y {show.measure(betas['beta_y'])}")
    return lines + ["; ".join(facts)] * bool(facts)


def state_lines(section: SectionRecord, case: CaseRecord, show: Display) -> list[str]:
    """The governing case of a section with materials, or at the ultimate state."""
    lines = _ultimate_lines(section, case, show) if case["ultimate"] else _elastic_lines(section, case, show)
    criteria = section["criteria"]
    lines += [f"{number(100 * criteria['overstress'])}% overstress accepted"] * bool(criteria["overstress"])
    lines += ["the force must stay in the kern"] * criteria["require_kern"]
    if case["verdict"] == "fail":
        lines.append(f"fails: {case['reason']}")
    elif case["utilisation"] and not case["ultimate"]:
        lines.append(f"the load may grow by a factor of {number(1 / case['utilisation'])}")
    return lines


def cut_lines(section: SectionRecord, show: Display) -> list[str]:
    """Each cut's largest shear flow."""
    lines, cases = [], section["cases"]
    for index in range(len(cases[0]["cuts"]) if cases else 0):
        case = max(cases, key=lambda case: case["cuts"][index]["flow"] or 0)
        cut = case["cuts"][index]
        found = "unknown" if cut["flow"] is None else f"{flow_text(cut['flow'], show)} {flow_unit(show)}"
        mean = f", mean shear {show.stress(cut['flow'] / cut['length'])} {show.stress_unit}" if cut["flow"] else ""
        where = f" in {case['name']}" * (len(cases) > 1)
        where += " (of the listed cases alone)" * (section["cases_checked"] > len(cases))
        lines.append(f"cut {index + 1}, {show.measure(cut['length'])} long: shear flow {found}{where}{mean}")
    return lines


def flow_unit(show: Display) -> str:
    return f"{show.force_unit}/{_run(show)[0]}"


def flow_text(flow: float, show: Display) -> str:
    return show.force(flow * _run(show)[1])


def law_text(material: MaterialRecord, show: Display) -> str:
    text = f"{material['law']} at {show.stress(material['strength'] or 0)} {show.stress_unit}"
    if material["strain_peak"] and material["strain_limit"]:
        return f"{text}, strains {number(material['strain_peak'])} and {number(material['strain_limit'])}"
    return text + ", no tension" * material["no_tension"]


def limits_text(material: MaterialRecord, show: Display) -> str:
    tension, compression = material["allow_tension"], material["allow_compression"]
    if tension == compression:
        return "no allowable" if tension is None else f"allowable {show.stress(tension)}"
    given = (("+", tension), ("-", compression))
    return "allowable " + " / ".join(sign + show.stress(limit) for sign, limit in given if limit is not None)


def axis_text(axis: AxisRecord | None, section: SectionRecord, show: Display) -> str:
    if axis is None:
        return "uniform strain, no neutral axis"
    return f"neutral axis through {show.point(axis['point'], size_of(section))} at {show.angle(axis['angle'])}"


def _elastic_lines(section: SectionRecord, case: CaseRecord, show: Display) -> list[str]:
    if not case["materials"]:
        return [f"{case['name']} governs"]
    cracked = case["cracked"]
    state = "cracked; " if cracked else "uncracked; " * any(each["no_tension"] for each in section["materials"])
    lines = [f"{case['name']} governs: {state}{axis_text((cracked or case)['neutral_axis'], section, show)}"]
    if cracked:
        inertias = f"Ixx = {show.measure(cracked['ixx'], 4)}, Iyy = {show.measure(cracked['iyy'], 4)}"
        lines.append(f"compressed zone {show.measure(cracked['compressed_area'], 2)}; cracked {inertias}")
    for material, found in zip(section["materials"], case["materials"], strict=True):
        peaks = found["sigma_min"]["value"], found["sigma_max"]["value"]
        scale = max(map(abs, peaks))
        facts = [f"{' to '.join(show.signed_stress(peak, scale) for peak in peaks)} {show.stress_unit}"]
        facts += [f"shear {show.stress(found['tau'])}, equivalent {show.stress(found['equivalent'])}"] * bool(
            found["tau"]
        )
        facts.append(limits_text(material, show))
        if found["utilisation"] is not None:
            facts.append(f"utilisation {ratio(found['utilisation'], 1 + section['criteria']['overstress'])}")
        lines.append(f"{found['name']}: {', '.join(facts)}")
        if 0 < len(found["bars"]) <= _MOST_BARS:
            lines.append(
                f"  bars, from the top left: {', '.join(show.signed_stress(bar, scale) for bar in found['bars'])}"
            )
    return lines


def _ultimate_lines(section: SectionRecord, case: CaseRecord, show: Display) -> list[str]:
    state, criteria = case["ultimate"], section["criteria"]
    assert state is not None
    lines = [f"{case['name']} governs"]
    if factor := state["factor"]:
        n, mx, my = (factor * force + 0.0 for force in (case["n"], case["mx"], case["my"]))
        moments = f"Mx = {show.moment(mx)}, My = {show.moment(my)} {show.moment_unit}"
        lines[0] += f": ultimate at {ratio(factor)} times the load, N = {show.force(n)} {show.force_unit}, {moments}"
        lines.append(axis_text(state["neutral_axis"], section, show))
        if state["strain_min"] is not None and state["strain_max"] is not None:
            lines[-1] += f"; strains {number(round(state['strain_min'], 9))} to {number(round(state['strain_max'], 9))}"
    plain = (
        f"plastic at {show.stress(criteria['strength'] or 0)} {show.stress_unit}"
        + ", no tension" * criteria["no_tension"]
    )
    return [*lines, *([f"{each['name']}: {law_text(each, show)}" for each in section["materials"]] or [plain]), NO_CODE]


def _run(show: Display) -> tuple[str, float]:
    """The length along the member that a flow is stated for, and its mm."""
    if show.unit.name in ("in", "ft") or show.force_unit == "N":
        return show.unit.name, show.unit.mm
    return "m", 1000.0
