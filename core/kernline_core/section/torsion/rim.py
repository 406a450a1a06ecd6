"""The shear stress along the boundary as it is judged: the elastic one, and its mean around corners."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from kernline_core.arrays import Floats, Indices, Mask
from kernline_core.section.torsion import fields
from kernline_core.section.torsion.corners import Corners
from kernline_core.section.torsion.equation import Solution
from kernline_core.section.torsion.panels import Chain
from kernline_core.section.torsion.quadrature import gauss, gauss_terms
from kernline_core.section.torsion.turning import turns

_TERMS = 9
_TIP = np.radians(80)  # at a blunter corner the stress falls to 0 too abruptly to matter


@dataclass(frozen=True, eq=False)
class Rim(Chain):
    stress: np.ndarray
    """By edge, power of the place s, and field. It runs along the edge; on a bond, its imaginary part runs inward."""
    corner: Indices
    """The corner whose mean each edge carries, or −1."""

    @classmethod
    def on(cls, solution: Solution, corners: Corners) -> "Rim":
        panels = solution.panels
        length = panels.edges.length
        starts = length.cumsum() - length
        loop = corners.chain.loop[corners.edge]
        origin, around = starts[panels.firsts][loop], np.bincount(panels.loop, length)[loop]
        laps, marks = np.divmod(corners.position - origin + [-corners.back, 0 * corners.back, corners.ahead], around)
        marks += origin
        owner, first, last = _cut_at(starts, length, np.concatenate((*corners.stretches[:2], marks[0], marks[2])))
        whole = panels.edges[owner]
        edges = whole.between(*(np.where(abs(share) == 1, share, whole.place_at(share)) for share in (first, last)))
        outline, bonded = Chain.free(edges, panels.loop[owner]), panels.bonded[owner]

        points, steps = gauss_terms(edges, _TERMS)
        flow: np.ndarray = fields.flow(points, steps) * solution.moduli[owner]
        flow += panels.basis(points, owner) @ solution.slopes[owner] * steps[..., None]
        flow = np.where(bonded[:, None, None], flow.conj(), flow.real) if bonded.any() else flow.real
        stress = flow / np.abs(steps)[..., None]

        position = starts[owner] + length[owner] * (1 + first) / 2
        middle = position + length[owner] * (last - first) / 4
        corner = corners.owner(middle)
        averaged = corner >= 0
        if averaged.any():
            totals = flow.sum(axis=1)
            running = np.concatenate((0 * totals[:1], totals.cumsum(axis=0)))
            bounds = np.append(position, length.sum())
            sums = np.stack([np.interp(marks, bounds, field) for field in running.T], axis=-1)
            sums += laps[..., None] * np.add.reduceat(totals, outline.firsts)[loop]
            own = corner[averaged]
            beyond = (middle[averaged] - corners.position[own]) % around[own] < around[own] / 2
            stress[averaged] = _means(sums, corners)[beyond.astype(np.intp), own, None]
        tip = (turns(outline) > _TIP) & ~(bonded | bonded[outline.before])
        polynomials = _zero_at_tips(_to_powers() @ stress, tip & ~averaged, tip[outline.after] & ~averaged)
        return cls(edges, outline.loop, outline.twin, polynomials, corner)


def along(coefficients: np.ndarray, places: Floats) -> np.ndarray:
    """Polynomials with their powers on the last axis, at places on that axis."""
    total = np.zeros(())
    for power in range(coefficients.shape[-1] - 1, -1, -1):
        total = total * places + coefficients[..., power, None]
    return total


def _means(sums: np.ndarray, corners: Corners) -> np.ndarray:
    """Before and after each corner, from ∫τ ds up to the start of its stretch, the corner and the stretch's end."""
    chain = corners.chain
    sides = np.diff(sums, axis=0) / corners.spans[..., None]
    # Stress crosses a bond, so it does not follow the edge around the corner, and each side has its own mean.
    crossed = (chain.bonded | chain.bonded[chain.before])[corners.edge, None]
    return np.asarray(np.where(crossed, sides, (sums[2] - sums[0]) / corners.spans.sum(axis=0)[:, None]))


@cache
def _to_powers() -> Floats:
    return np.asarray(np.linalg.inv(np.vander(gauss(_TERMS)[0], increasing=True)), dtype=np.float64)


@cache
def _spike(end: float) -> Floats:
    return np.asarray(np.polynomial.polynomial.polypow([0.5, end / 2], _TERMS - 1), dtype=np.float64)


def _zero_at_tips(stress: np.ndarray, at_start: Mask, at_end: Mask) -> np.ndarray:
    """A projecting corner has no shear stress. The polynomials miss that by a little, at the very tip only."""
    for end, chosen in ((-1.0, at_start), (1.0, at_end)):
        stress[chosen] -= _spike(end)[:, None] * (end ** np.arange(_TERMS) @ stress[chosen])[:, None]
    return stress


def _cut_at(starts: Floats, length: Floats, cuts: Floats) -> tuple[Indices, Floats, Floats]:
    """For each part: its panel, and its two ends as shares of that panel in [−1, 1]."""
    panel = (np.searchsorted(starts, cuts, side="right") - 1).clip(0)
    share = 2 * (cuts - starts[panel]) / length[panel] - 1
    inner = np.abs(share) < 1 - 1e-5
    owner = np.concatenate((np.arange(len(starts)), panel[inner]))
    first = np.concatenate((-np.ones(len(starts)), share[inner]))
    order = np.lexsort((first, owner))
    owner, first = owner[order], first[order]
    distinct = np.concatenate(([True], (np.diff(owner) > 0) | (np.diff(first) > 1e-5)))
    owner, first = owner[distinct], first[distinct]
    return owner, first, np.append(np.where(np.diff(owner) > 0, 1.0, first[1:]), 1.0)
