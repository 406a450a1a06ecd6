"""What a sketch shows of one load case: the state that it was judged in, and no other."""

import cmath
import math
from dataclasses import dataclass, field

from kernline.model.records.common import AxisRecord, StressRecord
from kernline.model.records.types import CaseRecord, SectionRecord
from kernline.units.display import Display
from kernline.writers.listing import has_no_equilibrium
from kernline.writers.working.case import is_one_elastic_material


@dataclass
class State:
    """In the record's mm."""

    axis: AxisRecord | None = None
    slope: tuple[complex, complex] | None = None
    """Where the stress would be the peak's size in compression, and in tension."""
    peak: float = 0.0
    cracked: bool = False
    peaks: list[tuple[complex, str]] = field(default_factory=list)


def state_of(section: SectionRecord, case: CaseRecord, show: Display) -> State:
    if not is_one_elastic_material(section):
        return _of_materials(case, show)
    if has_no_equilibrium(case, section["criteria"]):
        return State()
    cracked = case["no_tension"]
    axis = (cracked or case)["neutral_axis"]
    peaks = {"min": cracked["sigma_min"]} if cracked else {"max": case["sigma_max"], "min": case["sigma_min"]}
    largest = max(peaks.values(), key=lambda peak: abs(peak["value"]))
    state = State(cracked=cracked is not None)
    if axis is None:
        state.peak, peaks = largest["value"], {"uniform": largest} if largest["value"] else {}
    else:
        state.axis, state.slope = axis, _slope(axis, largest, complex(*section["centroid"]), section["r1"])
        state.peak = largest["value"]
    for name, peak in peaks.items():
        text = f"σ {name} {show.signed_stress(peak['value'], abs(largest['value']))} {show.stress_unit}"
        state.peaks.append((complex(*peak["at"]), text.replace("-", "−")))
    if case["critical"]["tau"]:
        critical = case["critical"]
        state.peaks.append((complex(*critical["at"]), f"σ eq {show.stress(critical['equivalent'])} {show.stress_unit}"))
    return state


def _of_materials(case: CaseRecord, show: Display) -> State:
    """No colours: the stress jumps from one material to the next, and at the ultimate state it is no plane."""
    if ultimate := case["ultimate"]:
        return State(ultimate["neutral_axis"])
    state = State((case["cracked"] or case)["neutral_axis"] if case["materials"] else None)
    for each in case["materials"]:
        peak = max(each["sigma_min"], each["sigma_max"], key=lambda peak: abs(peak["value"]))
        stress = show.signed_stress(peak["value"]).replace("-", "−")
        state.peaks.append((complex(*peak["at"]), f"{each['name'][:12]} {stress} {show.stress_unit}"))
    return state


def _slope(axis: AxisRecord, peak: StressRecord, centroid: complex, size: float) -> tuple[complex, complex] | None:
    """None where the axis is so far away that the colour is even."""
    point, normal = complex(*axis["point"]), cmath.rect(1, math.radians(axis["angle"] + 90))
    if abs(point - centroid) > 300 * size:
        return None
    to_tension = normal * ((complex(*peak["at"]) - point) / normal).real * math.copysign(1, peak["value"])
    return point - to_tension, point + to_tension
