"""The smallest section that passes every load case.

Every answer is a section that `check` has passed. Overstress is accepted for a profile, which comes in steps; a size
that can be chosen freely does not use it. A load's `x`, `y` stay where they are while the section grows.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

import numpy as np

from kernline_core.errors import KernlineError, Notice
from kernline_core.profiles.family import Family, Profile
from kernline_core.profiles.shapes import circle, rectangle
from kernline_core.section.cross_section import CrossSection
from kernline_core.strength.case import Case
from kernline_core.strength.check import check
from kernline_core.strength.criteria import Criteria
from kernline_core.strength.load import Load
from kernline_core.strength.sizing_result import Sized, demand_of
from kernline_core.strength.sizing_search import Search

_SMALLEST, _LARGEST = 1e-4, 1e7  # mm across; the search for a scale ends here
_STEPS = 48  # over a parameter's range


def size_section(section: CrossSection, loads: Sequence[Load], criteria: Criteria) -> Sized:
    """The smallest `scale` of a section about its centroid."""
    sized = _smallest_scale(section, loads, criteria)
    if any(load.x is not None or load.y is not None for load in loads):
        message = "the section was scaled about its centroid; a force at x, y stayed there and did not move with it."
        return replace(sized, warnings=(*sized.warnings, Notice("load-stays", message, section.centroid)))
    return sized


def size_circle(loads: Sequence[Load], criteria: Criteria) -> Sized:
    sized = _smallest_scale(circle(100), loads, criteria)
    return replace(sized, scale=None, dimensions={"d": 2 * sized.section.box[1].real})


def size_rectangle(ratio: float, loads: Sequence[Load], criteria: Criteria) -> Sized:
    """`ratio` is h / b."""
    if not 0 < ratio < math.inf:
        raise KernlineError("bad-dimension", f"The rectangle's ratio is {ratio:g}. Give h / b, above 0.")
    sized = _smallest_scale(rectangle(100, 100 * ratio), loads, criteria)
    low, high = sized.section.box
    return replace(sized, scale=None, dimensions={"b": (high - low).real, "h": (high - low).imag})


def size_parameter(
    build: Callable[[float], CrossSection],
    low: float,
    high: float,
    loads: Sequence[Load] | Callable[[float], Sequence[Load]],
    criteria: Criteria,
) -> Sized:
    """The smallest `parameter` from `low` to `high` at which `build` gives a section that passes."""
    if not -math.inf < low < high < math.inf:
        raise KernlineError("bad-option", f"The range is {low:g} to {high:g}. Give finite limits, the lower first.")
    refusals = []

    def attempt(value: float) -> Sized | None:
        try:
            section = build(value)
        except KernlineError as error:
            if error.code not in ("bad-dimension", "no-section"):
                raise
            refusals.append(error)
            return None
        cases = _checked(section, loads(value) if callable(loads) else loads, criteria)
        return Sized(section=section, cases=cases, parameter=value)

    search = Search(attempt)
    sized = search.smallest((np.geomspace if low > 0 else np.linspace)(low, high, _STEPS + 1).tolist())
    if sized is None:
        best = search.best()
        if best is None:
            raise refusals[-1]
        reason = f"At best, at {best.parameter:.6g}, {_failure(best)}. Widen the range or change the shape."
        raise KernlineError("no-size", f"No value from {low:g} to {high:g} passes. {reason}")
    if sized.parameter == low:
        notice = Notice("at-lower-limit", f"the lower limit {low:g} passes already. A smaller value may pass too.")
        return replace(sized, warnings=(*sized.warnings, notice))
    return sized


def size_profile(choices: Family | Iterable[Profile], loads: Sequence[Load], criteria: Criteria) -> Sized:
    """The lightest that passes. A heavier profile need not be stronger, so they are tried one by one."""
    profiles = choices.profiles if isinstance(choices, Family) else tuple(choices)
    if not profiles:
        raise KernlineError("bad-profile", "There is no profile to choose from. Give a family.")
    failed: list[Sized] = []
    for profile in sorted(profiles, key=lambda profile: profile.section.area):
        sized = Sized(section=profile.section, cases=_checked(profile.section, loads, criteria), profile=profile.name)
        if all(case.verdict == "pass" for case in sized.cases):
            return replace(sized, lighter=tuple(failed))
        failed.append(sized)
    best = min(reversed(failed), key=demand_of)
    among = f" of {choices.name}" if isinstance(choices, Family) else ""
    message = f"No profile{among} passes. At best, on {best.profile}, {_failure(best)}. Try another family."
    raise KernlineError("no-size", message)


def by_weight(designs: Iterable[Sized]) -> list[tuple[Sized, float]]:
    """Designs of one material, lightest first, each with its weight over the lightest one's."""
    ranked = sorted(designs, key=lambda sized: sized.area)
    return [(sized, sized.area / ranked[0].area) for sized in ranked]


def _smallest_scale(section: CrossSection, loads: Sequence[Load], criteria: Criteria) -> Sized:
    def attempt(scale: float) -> Sized:
        scaled = CrossSection.scaled(section, scale)  # not a subclass's own, so that all share one torsion solve
        return Sized(section=scaled, cases=_checked(scaled, loads, criteria), scale=scale)

    search, scale = Search(attempt), 1.0
    while search.demand(scale) > 1:
        if scale * section.size > _LARGEST:
            reason = f"However large the section, {_failure(attempt(scale))}. Change the load or what is required."
            raise KernlineError("no-size", f"No size passes. {reason}")
        scale *= 2
    while search.demand(scale / 2) <= 1:
        scale /= 2
        if scale * section.size < _SMALLEST:
            message = "Every size passes, so none is the smallest. Give a load, and an allowable for what it causes."
            raise KernlineError("bad-load", message)
    sized = search.smallest([scale * 2 ** (step / 3) for step in range(-6, 4)])
    assert sized is not None  # `scale` is among those tried
    return sized


def _checked(section: CrossSection, loads: Sequence[Load], criteria: Criteria) -> tuple[Case, ...]:
    if not loads:
        raise KernlineError("bad-load", "There is no load to size for. Give at least one.")
    # Without tension and without a limit on compression, a knife edge under the force would do.
    limited = criteria.compression is not None if criteria.no_tension else criteria.has_allowable
    limited |= criteria.ultimate or any(
        part.material.compression or part.material.tension for part in section.materials
    )
    if not (limited or criteria.require_kern):
        option = "--allow-compression" if criteria.no_tension else "--allow"
        raise KernlineError("bad-option", f"There is nothing to size against. Pass {option} or --require-kern.")
    return tuple(check(section, loads, criteria))


def _failure(sized: Sized) -> str:
    case = sized.governing
    figure = f" (utilisation {case.utilisation:.4g})" if 1 < (case.utilisation or 0) < math.inf else ""
    return f"{case.name} fails: {case.reason or 'the stress exceeds the allowable'}{figure}"
