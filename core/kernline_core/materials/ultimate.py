"""The ultimate state: the factor by which N, Mx and My may grow together."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from kernline_core.arrays import Floats, Indices, Points
from kernline_core.errors import KernlineError
from kernline_core.materials.equilibrium import Balanced, crossings, dot, norm, settled
from kernline_core.materials.laws import ultimate_law
from kernline_core.materials.limits import Limits
from kernline_core.materials.response import Response
from kernline_core.section.cross_section import CrossSection
from kernline_core.section.material import Part
from kernline_core.section.no_tension import why_no_equilibrium

_DIRECTIONS = 24
_DEPTHS = np.array([0.002, 0.01, 0.03, 0.07, 0.13, 0.21, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.97, 0.995, 1.15, 1.6, 4])
_ALIGNED = 1e-9  # the angle between a force and its load at which the search ends
_ACCEPTED = 2e-5


class Capacity:
    """All the forces at which a section fails. A force is a row (N, −My, Mx) about the section's centroid."""

    def __init__(self, section: CrossSection, parts: Sequence[Part]) -> None:
        self.section, self.parts = section, parts
        self.response = Response((part.outline.loops, ultimate_law(part.material)) for part in parts)
        self.limits = Limits(parts, section.hull)
        self._respond = Balanced(self.response, section.moments)

    def directions(self, count: int) -> Points:
        """Even steps on the section stretched until its inertia is round, which suits a slender one too."""
        moments, steps = self.section.moments, np.exp(2j * np.pi * np.arange(count) / count)
        even = (moments.polar + 2 * np.sqrt(self.section.i1 * self.section.i2)) * steps - moments.square * steps.conj()
        return np.asarray(even / np.abs(even))

    def factors(self, forces: Floats) -> tuple[Floats, Floats]:
        """Each force's factor, and the plane of strain at failure. Infinite for no force, and 0 for no equilibrium."""
        loads = self._respond.loads(forces)
        size = norm(loads)
        factors, planes = np.where(size > 0, 0.0, np.inf), np.zeros((len(forces), 3))
        carried = size > 0
        if not any(part.material.pulls_at_limit for part in self.parts):
            carried &= [why_no_equilibrium(self.section, n, complex(x, y)) is None for n, x, y in forces.tolist()]
        if carried.any():
            rays = loads[carried] / size[carried, None]
            states, reached = self._on_rays(rays)
            factors[carried], planes[carried] = reached / size[carried], self._respond.planes(states)
        return factors, planes

    @cached_property
    def _guesses(self) -> tuple[Floats, Floats]:
        """States spread over the surface, and the direction of the force of each."""
        directions = np.append([1, 1], np.repeat(self.directions(_DIRECTIONS), len(_DEPTHS)))
        depths = np.append([np.inf, -np.inf], np.tile(_DEPTHS, _DIRECTIONS))
        states = self._respond.states(self.limits.planes(directions, depths))
        loads = self._respond(states)[0]
        size = norm(loads)
        real = size > 1e-9 * size.max()
        return states[real], loads[real] / size[real, None]

    def _on_rays(self, rays: Floats) -> tuple[Floats, Floats]:
        guesses, pointing = self._guesses
        nearest = [(portion @ pointing.T).argmax(axis=1) for portion in np.array_split(rays, 1 + len(rays) // 500)]
        across = _across(rays)
        states, loads, miss = self._by_newton(guesses[np.concatenate(nearest)], rays, across)
        if len(hard := np.flatnonzero(miss > 100 * _ALIGNED)):
            found = self._by_loading(states[hard], rays[hard], across[hard])
            states[hard], loads[hard], miss[hard] = self._by_newton(found, rays[hard], across[hard])
        if not miss.max() < _ACCEPTED:
            message = "The ultimate state was not found: a force is too near the edge. Move it inward, or add bars."
            raise KernlineError("not-converged", message, self.section.centroid)
        # The plane is nearly the surface's normal, so this takes out the first order of what is left.
        return states, dot(loads, states) / dot(rays, states)

    def _at_limit(self, states: Floats) -> tuple[Floats, Floats]:
        used, gauge = self.limits(self._respond.planes(states))
        return states / used[:, None], self._respond.loads(gauge)

    def _by_newton(self, start: Floats, rays: Floats, across: Floats) -> tuple[Floats, Floats, Floats]:
        """Turns each plane, kept at its limit, until its force lies on the ray. Quick, but it may stall at a kink."""
        best, loads, miss = start.copy(), np.zeros_like(start), np.full(len(start), np.inf)
        steps, rows, trial = np.zeros_like(start), np.arange(len(start)), start
        for _ in range(30):
            trial, gauge = self._at_limit(trial)
            force, stiffness = self._respond(trial)
            aside, ahead = np.einsum("nij,nj->ni", across[rows], force), dot(force, rays[rows])
            with np.errstate(all="ignore"):
                angle = np.arctan2(norm(aside), ahead) + np.pi * (ahead == 0)
                # The tangent of the force's direction; `gauge` takes out what scaling to the limit undoes.
                tilt = across[rows] - (aside / ahead[:, None])[:, :, None] * rays[rows, None]
                slopes = tilt @ stiffness
                slopes -= np.einsum("nij,nj->ni", slopes, trial)[:, :, None] * gauge[:, None]
                first, second = _cross(slopes[:, 1], trial), _cross(trial, slopes[:, 0])
                step = -(aside[:, :1] * first + aside[:, 1:] * second) / dot(slopes[:, 0], first)[:, None]
                step = np.nan_to_num(step * np.minimum(1, 0.3 * norm(trial) / norm(step))[:, None])
            better = angle < miss[rows]
            won = rows[better]
            steps[rows] /= 3
            best[won], loads[won], miss[won], steps[won] = trial[better], force[better], angle[better], step[better]
            rows = rows[(miss[rows] > _ALIGNED) & steps[rows].any(axis=1)]
            if not len(rows):
                break
            trial = best[rows] + steps[rows]
        return best, loads, miss

    def _by_loading(self, start: Floats, rays: Floats, across: Floats) -> Floats:
        """As a testing machine does: imposes the displacement along the load, and seeks the one at which it fails."""
        states = start + rays * np.maximum(1e-6 * norm(start) - dot(start, rays), 0)[:, None]
        # From below, since the parabola loses its digits far beyond its limit.
        states *= np.minimum(1, self.limits.moderate / norm(states))[:, None]

        def excess(rows: Indices, travel: Floats) -> Floats:
            scaled = states[rows] * (np.exp(travel) / dot(states[rows], rays[rows]))[:, None]
            states[rows] = settled(self._respond, scaled, np.zeros_like(scaled), across[rows])[0]
            return np.log(self.limits(self._respond.planes(states[rows]))[0])

        rows, near = np.arange(len(rays)), np.log(dot(states, rays))
        at_near = excess(rows, near)
        far, at_far = near.copy(), at_near.copy()
        for _ in range(40):
            rows = np.flatnonzero((at_near * at_far > 0) & (np.abs(at_far) > 1e-7))
            if not len(rows):
                break
            near[rows], at_near[rows] = far[rows], at_far[rows]
            far[rows] -= np.clip(1.5 * at_far[rows], -2, 2)
            at_far[rows] = excess(rows, far[rows])
        (open_,) = np.nonzero((at_near * at_far < 0) & (np.abs(at_far) > 1e-7))
        ends = np.array([[near, at_near], [far, at_far]])[:, :, open_]
        low, high = np.where(ends[0, 1] < 0, ends, ends[::-1])
        crossings(lambda rows, travel: excess(open_[rows], travel), (low[0], low[1]), (high[0], high[1]), 1e-7)
        return states


def _cross(first: Floats, second: Floats) -> Floats:
    return np.asarray(first[:, [1, 2, 0]] * second[:, [2, 0, 1]] - first[:, [2, 0, 1]] * second[:, [1, 2, 0]])


def _across(rays: Floats) -> Floats:
    """Two unit rows square to each ray."""
    first = _cross(rays, np.eye(3)[np.abs(rays).argmin(axis=1)])
    first /= norm(first)[:, None]
    return np.stack((first, _cross(rays, first)), axis=1)
