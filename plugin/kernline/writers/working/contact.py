"""The cracked section of a material that takes no tension."""

import math
from collections.abc import Iterator

from kernline.writers.working.normal import StressPlane
from kernline.writers.working.steps import Heading, Step, equation, written


def contact_steps(plane: StressPlane) -> Iterator[Step]:
    case, units, state = plane.case, plane.units, plane.case["no_tension"]
    yield Heading("Without tension")
    if state is None:
        yield "No state of compression alone is in equilibrium with this load, so the stresses above cannot arise."
        return
    if case["inside_kern"] or state["neutral_axis"] is None:
        yield "The whole section is in compression, so the stresses above hold."
        return
    axis, peak = state["neutral_axis"], state["sigma_min"]
    (x0, y0), (x, y), angle = plane.offset(axis["point"]), plane.offset(peak["at"]), math.radians(axis["angle"])
    area, pressure = state["contact_area"] / units.length**2, peak["value"] / units.stress
    depth = abs((y - y0) * math.cos(angle) - (x - x0) * math.sin(angle))
    lever = plane.values["N"] * depth / (area * pressure)
    length = units.length_name
    yield (
        "The section opens, so the stresses above do not hold. The neutral axis was moved until the pressure on the "
        f"contact zone balances N, Mx and My. It runs through {plane.place(axis['point'])} at "
        f"{written(round(axis['angle'], 4))}°."
    )
    yield (
        f"The most compressed point, at {plane.place(peak['at'])}, lies c = {written(depth)} {length} from that axis. "
        f"The contact zone has the area Ac = {written(area)} {length}² ({100 * state['contact_share']:.1f} % of A). "
        f"For equilibrium, its centroid must lie d = {written(lever)} {length} from the axis. "
        "To check this result, measure Ac and d on the drawing."
    )
    values = {"N": plane.values["N"], "c": depth, "Ac": area, "d": lever}
    yield equation("σc", "{N}·{c} / ({Ac}·{d})", values, pressure, units.stress_name)
