"""From a utilisation to pass or fail."""

import math
from typing import Literal

from kernline_core.strength.criteria import Criteria

Verdict = Literal["pass", "fail"]


def judge(
    criteria: Criteria, utilisation: float | None, inside_kern: bool, excess: str = "the stress exceeds the allowable"
) -> tuple[Verdict | None, str | None]:
    """With the reason for a failure."""
    if utilisation == math.inf:
        return "fail", "there is tension and none is allowed"
    if utilisation is not None and utilisation > criteria.highest_utilisation:
        return "fail", excess
    if criteria.require_kern and not inside_kern:
        return "fail", "the force is outside the kern"
    return ("pass" if utilisation is not None or criteria.require_kern else None), None
