"""The cracked section of a material that takes no tension."""

import cmath
import math
from collections.abc import Iterator

from kernline.writers.working.normal import StressPlane
from kernline.writers.working.steps import Equation, Heading, Step


def contact_steps(plane: StressPlane) -> Iterator[Step]:
    case, write, state = plane.case, plane.write, plane.case["no_tension"]
    yield Heading("Without tension")
    if state is None:
        yield "No state of compression alone is in equilibrium with this load, so the stresses above cannot arise."
        return
    if case["inside_kern"] or state["neutral_axis"] is None:
        yield "The whole section is in compression, so the stresses above hold."
        return
    axis, peak, area = state["neutral_axis"], state["sigma_min"], state["contact_area"]
    depth = abs(((complex(*peak["at"]) - complex(*axis["point"])) * cmath.rect(1, -math.radians(axis["angle"]))).imag)
    lever = case["n"] * depth / (area * peak["value"])
    values = {"N": plane.values["N"], "c": write.length(depth), "A_c": write.length(area, 2), "d": write.length(lever)}
    yield (
        "The section opens, so the stresses above do not hold. The neutral axis was moved until the pressure on the "
        f"contact zone balances N, Mx and My. It runs through {plane.place(axis['point'])} at "
        f"{write.angle(axis['angle'])}."
    )
    yield (
        f"The most compressed point, at {plane.place(peak['at'])}, lies c = {values['c']} from that axis. "
        f"The contact zone has the area Ac = {values['A_c']} ({100 * state['contact_share']:.1f} % of A). "
        f"For equilibrium, its centroid must lie d = {values['d']} from the axis. "
        "To check this result, measure Ac and d on the drawing."
    )
    yield Equation("σ_c", "{N}·{c} / ({A_c}·{d})", values, plane.stress(peak["value"]))
