"""The shear stress along the boundary as it is judged: the elastic one, and its mean around re-entrant corners."""

from dataclasses import dataclass

import numpy as np

from kernline_core.arrays import Floats, Indices, Mask, Points
from kernline_core.section.torsion import fields
from kernline_core.section.torsion.corners import Corners, turns
from kernline_core.section.torsion.panels import Chain, Panels
from kernline_core.section.torsion.quadrature import gauss, gauss_terms

_TERMS = 9
_TIP = np.radians(80)  # at a blunter corner the stress falls to 0 too abruptly to matter


@dataclass(frozen=True, eq=False)
class Rim(Chain):
    stress: Floats
    """By edge, power of the place s, and field. The stress runs along the edge."""
    corner: Indices
    """The corner whose mean each edge carries, or −1."""

    @classmethod
    def on(cls, panels: Panels, slopes: Points, chain: Chain, corners: Corners) -> "Rim":
        """`slopes` is F′ on the panels, which were cut from `chain`."""
        low, high, whose = _windows(chain, corners)
        length = panels.edges.length
        starts = length.cumsum() - length
        owner, first, last = _cut_at(starts, length, np.concatenate((low, high)))
        whole = panels.edges[owner]
        edges = whole.between(*(np.where(abs(share) == 1, share, whole.place_at(share)) for share in (first, last)))

        points, steps = gauss_terms(edges, _TERMS)
        stress = (fields.flow(points, steps) + panels.basis(points, owner) @ slopes[owner] * steps[..., None]).real
        middle = starts[owner] + length[owner] * (2 + first + last) / 4
        window = np.searchsorted(low, middle) - 1
        corner = np.where(middle < np.append(high, -np.inf)[window], np.append(whose, -1)[window], -1)
        totals = np.zeros((len(corners.at) + 1, fields.COUNT))
        np.add.at(totals, corner, stress.sum(axis=1))
        stress /= np.abs(steps)[..., None]
        averaged = corner >= 0
        stress[averaged] = (totals[:-1] / (2 * corners.reach[:, None]))[corner[averaged], None]
        to_powers = np.linalg.inv(np.vander(gauss(_TERMS)[0], increasing=True))
        outline = Chain(edges, panels.loop[owner])
        return cls(edges, outline.loop, _zero_at_tips(outline, to_powers @ stress, averaged), corner)


def along(coefficients: Floats, places: Floats) -> Floats:
    """Polynomials with their powers on the last axis, at places on that axis."""
    total = np.zeros(())
    for power in range(coefficients.shape[-1] - 1, -1, -1):
        total = total * places + coefficients[..., power, None]
    return total


def _zero_at_tips(chain: Chain, stress: Floats, averaged: Mask) -> Floats:
    """A projecting corner has no shear stress. The polynomials miss that by a little, at the very tip only."""
    tip = turns(chain) > _TIP
    for end, chosen in ((-1.0, tip & ~averaged), (1.0, tip[chain.after] & ~averaged)):
        spike = np.polynomial.polynomial.polypow([0.5, end / 2], _TERMS - 1)
        stress[chosen] -= spike[:, None] * (end ** np.arange(_TERMS) @ stress[chosen])[:, None]
    return stress


def _windows(chain: Chain, corners: Corners) -> tuple[Floats, Floats, Indices]:
    """Where each corner's stretch begins and ends along all loops, in order; in two parts across a loop's start."""
    ends = chain.edges.length.cumsum()
    starts = ends - chain.edges.length
    loop = chain.loop[corners.edge]
    first, last = starts[chain.firsts][loop], ends[chain.lasts][loop]
    middle = starts[corners.edge] + np.array([[-1], [0], [1]]) * (last - first)
    low, high = np.maximum(middle - corners.reach, first), np.minimum(middle + corners.reach, last)
    real = high > low
    order = np.argsort(low[real])
    return low[real][order], high[real][order], np.nonzero(real)[1][order]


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
