"""Finding, for many loads at once, where on a section a function of the point and its shear stress is largest."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from kernline_core.arrays import Floats, Points, firsts
from kernline_core.geometry.edges import Edges
from kernline_core.section.torsion.quadrature import blocks, points_on, tangents
from kernline_core.section.torsion.rim import along
from kernline_core.section.torsion.stresses import UnitStresses

Measure = Callable[[np.ndarray, Points, Floats], Floats]
"""From the loads' numbers (a column), and points and the size of τ there (a row for each load)."""

_SAMPLES = np.linspace(-1, 1, 9)
_RIVALS = 6  # edges that are searched closely; the samples alone cannot rank peaks of nearly equal height
_ZOOMS = 5
_COMPASS = np.exp(2j * np.pi * np.arange(6) / 6)
_STEPS = 14


class Peak(NamedTuple):
    """One entry for each load."""

    value: Floats
    at: Points
    stress: Points


def find_peaks(stresses: UnitStresses, loads: Floats, measure: Measure, material: int | None) -> Peak:
    """`loads` has a row (T, Vx, Vy) for each. With a `material`, only that is searched."""
    own = slice(None) if material is None else stresses.material == material
    peak = _on_rim(stresses.rim.edges[own], stresses.on_rim[own], loads, measure)
    # Without V, both σ and τ are harmonic, and a convex function of them has its peak on the boundary.
    sheared = np.flatnonzero(loads[:, 1:].any(axis=1))
    if len(sheared):
        _improve_inside(stresses, loads, measure, material, sheared, peak)
    return peak


def _on_rim(edges: Edges, stress: np.ndarray, loads: Floats, measure: Measure) -> Peak:
    count = len(loads)
    points = points_on(edges, _SAMPLES).T.ravel()
    unit = along(stress.transpose(2, 0, 1), _SAMPLES).transpose(0, 2, 1).reshape(3, -1)
    rivals = min(_RIVALS, len(edges))
    edge, start = np.empty((2, count, rivals), dtype=np.intp)
    may_win = np.empty((count, rivals), dtype=bool)
    for rows in blocks(count, 4 * len(points)):
        values = measure(np.arange(count)[rows, None], points[None], np.abs(loads[rows] @ unit))
        values = values.reshape(-1, len(_SAMPLES), len(edges))
        edge[rows] = np.argpartition(-values.max(axis=1), rivals - 1, axis=1)[:, :rivals]
        values = values[np.arange(len(values))[:, None], :, edge[rows]]
        start[rows], best = values.argmax(axis=2), values.max(axis=2)
        # Between its samples an edge gains less than they differ among themselves.
        may_win[rows] = ~(2 * best - values.min(axis=2) < best.max(axis=1, keepdims=True))

    peak = Peak(np.empty(count), np.empty(count, np.complex128), np.empty(count, np.complex128))
    for rows in blocks(count, 16 * rivals * len(_SAMPLES)):
        searched = may_win[rows]
        case, own = rows.start + np.nonzero(searched)[0], edge[rows][searched]
        some, each = edges[own], np.arange(len(case))
        coefficients = np.einsum("nkl,nl->nk", stress[own], loads[case])
        place = _SAMPLES[start[rows][searched]]
        for zoom in range(1, _ZOOMS):
            places = np.clip(place[:, None] + _SAMPLES / 4**zoom, -1, 1)
            at, tau = some.at(places.T).T, along(coefficients, places)
            values = measure(case[:, None], at, np.abs(tau))
            pick = values.argmax(axis=1)
            place = places[each, pick]
        winner = np.lexsort((-values[each, pick], case))[firsts(case)]
        chosen = winner, pick[winner]
        peak.value[rows], peak.at[rows] = values[chosen], at[chosen]
        peak.stress[rows] = tau[chosen] * tangents(some[winner], place[winner, None])[:, 0]
    return peak


def _improve_inside(
    stresses: UnitStresses, loads: Floats, measure: Measure, material: int | None, cases: np.ndarray, peak: Peak
) -> None:
    """A compass search from the best probe, for the loads under which it comes near the rim's peak."""
    points, spacing, unit = stresses.probes(material)
    if not len(points):
        return
    probe, value = np.empty(len(cases), dtype=np.intp), np.empty(len(cases))
    for rows in blocks(len(cases), 4 * len(points)):
        values = measure(cases[rows, None], points[None], np.abs(loads[cases[rows]] @ unit.T))
        probe[rows], value[rows] = values.argmax(axis=1), values.max(axis=1)
    close = value > 0.98 * peak.value[cases]
    cases, probe, value = cases[close], probe[close], value[close]
    at, step, stress = points[probe], spacing[probe], (unit[probe] * loads[cases]).sum(axis=1)
    for number in range(_STEPS):
        if not len(cases):
            break
        trials = at[:, None] + step[:, None] * _COMPASS
        distinct, index = np.unique(trials.ravel(), return_inverse=True)  # similar loads take the same path
        tau = (stresses.interior(distinct, material)[index].reshape(*trials.shape, 3) * loads[cases, None]).sum(axis=2)
        values = np.nan_to_num(measure(cases[:, None], trials, np.abs(tau)), nan=-np.inf)
        chosen = np.arange(len(cases)), values.argmax(axis=1)
        better = values[chosen] > value
        at, stress = np.where(better, trials[chosen], at), np.where(better, tau[chosen], stress)
        value, step = np.maximum(values[chosen], value), np.where(better, step, 0.4 * step)
        wins = value > peak.value[cases] * (1 + 1e-9)
        peak.value[cases[wins]], peak.at[cases[wins]], peak.stress[cases[wins]] = value[wins], at[wins], stress[wins]
        # One that is still behind and falls short by more each step allows is only climbing toward the rim.
        alive = value > peak.value[cases] * (1 - 0.01 * 0.4**number)
        cases, at, step, stress, value = cases[alive], at[alive], step[alive], stress[alive], value[alive]
