"""A check's results in a few lines, for the model and for the task panel."""

import math
from typing import Any

from freecad.kernline.properties import Group


def percent(utilisation: float) -> str:
    """Rounded up, so that a failure never reads as 100 %."""
    return f"{math.ceil(round(1000 * utilisation, 6)) / 10:.1f} %" if math.isfinite(utilisation) else ""


def summary(check: Any) -> list[str]:
    result = Group(check, "Result")
    lines = [f"{result['Verdict'].upper()} {percent(result['Utilisation'])}".strip()]
    if math.isfinite(result["SigmaMin"]):
        lines.append(f"{result['GoverningCase']}: {result['SigmaMin']:+.4g} to {result['SigmaMax']:+.4g} MPa")
    return [*lines, *filter(None, [result["Reason"]]), *(f"Warning: {each}" for each in result["Warnings"])]
