"""The working of a case on several materials or at the ultimate state, and of shear flows."""

from collections.abc import Iterator

from kernline.model.records.types import CaseRecord, SectionRecord
from kernline.model.words.materials import NO_CODE, axis_text, flow_text, flow_unit, law_text, limits_text
from kernline.model.words.shown import size_of
from kernline.units.display import Display, ratio
from kernline.writers.working.steps import Heading, Quantities, Step, Table, equation

_MOST_BARS = 60


def material_steps(section: SectionRecord, case: CaseRecord, show: Display) -> Iterator[Step]:
    """All of it but the verdict."""
    if case["ultimate"]:
        yield from _ultimate(section, case, show)
    elif case["materials"]:
        yield from _transformed(section, show)
        yield from _state(section, case, show)
        yield from _stresses(section, case, show)


def cut_steps(section: SectionRecord, case: CaseRecord, show: Display) -> Iterator[Step]:
    if not case["cuts"]:
        return
    yield Heading("Shear flow")
    yield (
        "Where a cut parts the section, the flow is V·S / I, with S the first moment of what is cut off; "
        "in a closed cell it is the shear stress summed along the cut. It is reported, not judged."
    )
    rows = [["cut", "from", "to", "length", "flow"], ["", *[show.length_unit()] * 3, flow_unit(show)]]
    for index, cut in enumerate(case["cuts"], 1):
        ends = (show.point(end, size_of(section)) for end in cut["ends"])
        flow = "-" if cut["flow"] is None else flow_text(cut["flow"], show)
        rows.append([str(index), *ends, show.length(cut["length"]), flow])
    yield Table(rows)


def _transformed(section: SectionRecord, show: Display) -> Iterator[Step]:
    first = section["materials"][0]
    yield Heading("Materials")
    yield f"Plane sections stay plane, with full bond. Each material counts n = E / E of {first['name']} times."
    rows = [["material", "E", "n", "A", "n·A"], ["", show.stress_unit, "", *[show.length_unit(2)] * 2]]
    for each in section["materials"]:
        n = each["e"] / first["e"]
        areas = show.length(each["area"], 2), show.length(n * each["area"], 2)
        rows.append([each["name"], show.stress(each["e"]), show.number(n), *areas])
    yield Table(rows)


def _state(section: SectionRecord, case: CaseRecord, show: Display) -> Iterator[Step]:
    q, cracked = Quantities(show), case["cracked"]
    body = cracked or section
    x, y = (own - whole for own, whole in zip(body["centroid"], section["centroid"], strict=True))
    mx, my = case["mx"] - case["n"] * y, case["my"] + case["n"] * x
    yield Heading("Cracked section" if cracked else "Normal stress")
    if cracked:
        names = " and ".join(each["name"] for each in section["materials"] if each["no_tension"])
        yield (
            f"Tension in {names} is left out, and the plane of strain is found that carries the load: "
            f"{axis_text(cracked['neutral_axis'], section, show)}. The compressed zone is "
            f"{q.length(cracked['compressed_area'], 2)}. What remains has A = {q.length(cracked['area'], 2)}, "
            f"Ixx = {q.length(cracked['ixx'], 4)} and Iyy = {q.length(cracked['iyy'], 4)} about its centroid "
            f"{show.point(cracked['centroid'], size_of(section))}, where Mx = {q.moment(mx)} and My = {q.moment(my)}."
        )
    ixx, iyy, ixy = body["ixx"], body["iyy"], body["ixy"] if abs(body["ixy"]) > 1e-9 * section["i1"] else 0.0
    known = {"N": q.force(case["n"]), "A": q.length(body["area"], 2), "M_x": q.moment(mx), "M_y": q.moment(my)}
    known |= {"I_xx": q.length(ixx, 4), "I_yy": q.length(iyy, 4), "I_xy": q.length(ixy, 4)}
    bending = "{M_x}·{y} / {I_xx} − {M_y}·{x} / {I_yy}"
    yield f"Ixy = {known['I_xy']}, and x and y count from the centroid{' of what remains' * bool(cracked)}."
    if ixy:
        per, below = show.unit.mm / show.stress_factor / (ixx * iyy - ixy**2), " / ({I_xx}·{I_yy} − {I_xy}²)"
        unit, bending = f"{show.stress_unit}/{show.length_unit()}", "{a}·{x} + {b}·{y}"
        known |= {"a": q.plain(-(my * ixx + mx * ixy) * per, unit), "b": q.plain((mx * iyy + my * ixy) * per, unit)}
        yield equation("a", "−({M_y}·{I_xx} + {M_x}·{I_xy})" + below, known, known["a"])
        yield equation("b", "({M_x}·{I_yy} + {M_y}·{I_xy})" + below, known, known["b"])
    for material, found in zip(section["materials"], case["materials"], strict=True):
        peak = max(found["sigma_max"], found["sigma_min"], key=lambda stress: abs(stress["value"]))
        if peak["value"]:
            x, y = (at - centre for at, centre in zip(peak["at"], body["centroid"], strict=True))
            values = known | {
                "n": q.plain(material["e"] / section["materials"][0]["e"]),
                "x": q.length(x),
                "y": q.length(y),
            }
            yield f"The largest stress in {material['name']}, at {show.point(peak['at'], size_of(section))}:"
            yield equation("σ", "{n}·({N} / {A} + " + bending + ")", values, q.stress(peak["value"]))


def _stresses(section: SectionRecord, case: CaseRecord, show: Display) -> Iterator[Step]:
    yield Heading("Each material")
    unit, limit = show.stress_unit, 1 + section["criteria"]["overstress"]
    rows = [["material", "σ min", "σ max", "τ", "equivalent", "limit", "utilisation"], ["", *[unit] * 5, ""]]
    bars = [["bar", "at", "diameter", "σ"], ["", show.length_unit(), show.length_unit(), unit]]
    for material, found in zip(section["materials"], case["materials"], strict=True):
        values = (found["sigma_min"]["value"], found["sigma_max"]["value"], found["tau"], found["equivalent"])
        stresses = (show.stress(value, max(map(abs, values))) for value in values)
        rows.append([found["name"], *stresses, limits_text(material, show), ratio(found["utilisation"], limit)])
        for index, (bar, stress) in enumerate(zip(material["bars"], found["bars"], strict=True), 1):
            at = show.point(bar["at"], size_of(section))
            bars.append([f"{found['name']} {index}", at, show.length(bar["d"]), show.stress(stress, abs(values[0]))])
    yield Table(
        rows, [index for index, found in enumerate(case["materials"]) if (found["utilisation"] or 0) > limit + 1e-9]
    )
    if 2 < len(bars) <= 2 + _MOST_BARS:
        yield Table(bars)


def _ultimate(section: SectionRecord, case: CaseRecord, show: Display) -> Iterator[Step]:
    q, state, criteria = Quantities(show), case["ultimate"], section["criteria"]
    assert state is not None
    yield Heading("Ultimate state")
    plain = (
        f"The material is plastic at {q.stress(criteria['strength'] or 0)}"
        + ", without tension" * criteria["no_tension"]
    )
    yield ("; ".join(f"{each['name']}: {law_text(each, show)}" for each in section["materials"]) or plain) + "."
    yield f"The {NO_CODE}."
    if not (factor := state["factor"]):
        return
    strains = ""
    if state["strain_min"] is not None and state["strain_max"] is not None:
        low, high = (q.plain(round(strain, 9)) for strain in (state["strain_min"], state["strain_max"]))
        strains = f" The strain runs from {low} to {high}."
    yield (
        "N, Mx and My grow together by the factor λ, until the section fails: "
        f"{axis_text(state['neutral_axis'], section, show)}.{strains}"
    )
    forces = [("load case", case["n"], case["mx"], case["my"])]
    if section["interaction"] and section["governing"] is not None and section["cases"][section["governing"]] == case:
        forces += [
            (f"carried by {each['name']}", each["n"], each["mx"], each["my"])
            for each in section["interaction"]["resultants"]
        ]
    forces.append(("at failure: λ × load", factor * case["n"], factor * case["mx"], factor * case["my"]))
    noise = 1e-7 * max(max(abs(n) * section["r1"], abs(mx), abs(my)) for _, n, mx, my in forces)
    rows = [["", "N", "Mx", "My"], ["", show.force_unit, show.moment_unit, show.moment_unit]]
    for name, n, *moments in forces:
        shown = (show.moment(moment * (abs(moment) > noise)) for moment in moments)
        rows.append([name, show.force(n * (abs(n) * section["r1"] > noise)), *shown])
    yield Table(rows)
    limit = 1 + criteria["overstress"]
    yield equation("utilisation", "1 / {λ}", {"λ": q.ratio(factor)}, q.ratio(case["utilisation"], limit))
