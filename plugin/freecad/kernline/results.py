"""From Kernline's results to a check's properties."""

import math
from typing import Any

import kernline
from freecad.kernline.calculation import Outcome
from freecad.kernline.properties import Group, all_groups, numbered

_BLANK = {"String": "", "StringList": [], "Bool": False, "PythonObject": None}


def show_outcome(check: Any, outcome: Outcome) -> None:
    section, governing = outcome.section, outcome.governing
    values = {"Section": _properties(section)}
    values |= {title: {"Utilisation": result.utilisation} for title, result in outcome.cases.items()}
    values["Result"] = {"Verdict": "not judged", "Reason": "There is no load.", "Warnings": outcome.warnings}
    if governing:
        stresses = _stresses(governing)
        values |= {group.title: each for group, each in zip(numbered(check, "Material"), stresses, strict=True)}
        values["Result"] |= _verdict(governing, stresses)
    values["Result"]["Marks"] = kernline.to_freecad(outcome.drawable)
    _replace(check, values)


def show_error(check: Any, message: str) -> None:
    _withdraw(check, "error", message)


def show_out_of_date(check: Any) -> None:
    if check.Verdict != "out of date":
        _withdraw(check, "out of date", "It waits for a recompute.")
    check.touch()


def _withdraw(check: Any, verdict: str, reason: str) -> None:
    # Infinite, not NaN: a user's formula must take it for a failure, whichever way round it compares.
    values: dict[str, dict[str, Any]] = {case.title: {"Utilisation": math.inf} for case in numbered(check, "Load")}
    values["Result"] = {"Verdict": verdict, "Reason": reason, "Utilisation": math.inf, "KernRatio": math.inf}
    _replace(check, values)


def _replace(check: Any, values: dict[str, dict[str, Any]]) -> None:
    """Every result is written, so that none is left from before. The view redraws on the last of them."""
    for group in sorted(all_groups(check), key=lambda group: group.title == "Result"):
        _fill(group, values.get(group.title, {}))


def _fill(group: Group, values: dict[str, Any]) -> None:
    for key in group.results:
        group[key] = _BLANK.get(group.fields[key].kind, math.nan) if values.get(key) is None else values[key]


def _properties(section: "kernline.Section") -> dict[str, Any]:
    return {
        **{key: getattr(section, key.lower()) for key in ("Area", "Ixx", "Iyy", "Ixy", "I1", "I2", "Angle")},
        "CentroidX": section.centroid.x,
        "CentroidY": section.centroid.y,
        "Wx": min(section.wx_top, section.wx_bottom),
        "Wy": min(section.wy_left, section.wy_right),
    }


def _stresses(result: "kernline.Result") -> list[dict[str, Any]]:
    """For each material, cracked where it takes no tension. Empty where there is no equilibrium."""
    if materials := result.section.materials:
        peaks: list[dict[str, Any]] = [
            {"SigmaMax": each.sigma_max.value, "SigmaMin": each.sigma_min.value} for each in result.materials
        ]
        return peaks or [{} for _ in materials]
    if result.criteria.no_tension:
        state = result.no_tension
        return [{"SigmaMax": 0.0, "SigmaMin": state.sigma_min.value} if state else {}]
    return [{"SigmaMax": result.sigma_max.value, "SigmaMin": result.sigma_min.value}]


def _verdict(result: "kernline.Result", stresses: list[dict[str, Any]]) -> dict[str, Any]:
    verdict = {
        "Verdict": result.verdict or "not judged",
        "Passes": result.verdict == "pass",
        "Reason": result.reason if result.verdict else "There is no allowable stress.",
        "GoverningCase": result.name,
        "Utilisation": result.utilisation,
        "KernRatio": (0.0 if result.inside_kern else math.inf) if result.kern_ratio is None else result.kern_ratio,
    }
    if not all(stresses):
        return verdict
    return verdict | {
        "SigmaMax": max(each["SigmaMax"] for each in stresses),
        "SigmaMin": min(each["SigmaMin"] for each in stresses),
        "SigmaEquivalent": result.critical.equivalent,
    }
