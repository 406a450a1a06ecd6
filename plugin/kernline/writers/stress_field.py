"""A result's stresses on triangles, for a plot. Its peaks do not come from here."""

from dataclasses import dataclass
from typing import get_args

import numpy as np
import shapely

from kernline.model.section import Result, Section, Stress
from kernline_core.arrays import Floats, Indices, Points, from_xy, to_xy
from kernline_core.errors import KernlineError
from kernline_core.section.stress import gradient_of
from kernline_core.strength.theories import equivalent_of, in_a_bar

_CELLS = 1500


@dataclass(frozen=True, eq=False)
class Field:
    kind: Stress
    points: Points
    triangles: Indices
    values: Floats
    """Without tension, the stress plane runs on beyond the neutral axis, so that its contours stay straight."""


def field_of(result: Result, kind: Stress | None) -> Field:
    """By default normal stress, or the equivalent one where T or V was judged."""
    section, criteria, cracked = result.section, result.criteria, result.no_tension
    sheared = result.forces.has_shear and not criteria.no_tension
    kind = kind or ("equivalent" if sheared else "normal")
    if kind not in get_args(Stress):
        raise KernlineError("bad-option", f"There is no stress {kind!r}. Use one of {', '.join(get_args(Stress))}.")
    if cracked and kind != "normal":
        raise KernlineError("bad-option", "Without tension only the normal stress is known. Leave out stress=.")
    offsets, triangles = _mesh(section, linear=kind == "normal")
    mean, gradient = result.n / section.area, gradient_of(section.moments, result.forces.bending)
    if cracked:
        mean, gradient = cracked.mean, cracked.gradient
    values = sigma = mean + (offsets * gradient.conjugate()).real
    if kind != "normal":
        values = tau = _shear(result, offsets) if sheared else np.zeros(len(offsets))
        if kind == "equivalent":
            values = equivalent_of(*in_a_bar(sigma, tau), criteria.theory_used, criteria.ratio, criteria.poisson)
    return Field(kind, offsets + section.origin, triangles, values)


def _mesh(section: Section, *, linear: bool) -> tuple[Points, Indices]:
    """From the centroid. Cut cell by cell, so that no triangle leaves the material however thin a wall is."""
    material = shapely.make_valid(section.drawn_outline("stress field to plot").polygons(1e-4 * section.size))
    pieces = shapely.get_parts(material)
    if not linear:
        step = max((section.area / _CELLS) ** 0.5, section.size / 400)
        low, high = section.box
        x, y = np.meshgrid(np.arange(low.real, high.real, step), np.arange(low.imag, high.imag, step))
        cells = np.asarray(shapely.box(x, y, x + step, y + step)).ravel()
        shapely.prepare(material)
        pieces = shapely.get_parts(shapely.intersection(cells[shapely.intersects(material, cells)], material))
    pieces = pieces[shapely.area(pieces) > 1e-12 * section.area]
    corners = shapely.get_coordinates(shapely.get_parts(shapely.constrained_delaunay_triangles(pieces)))
    points, triangles = np.unique(from_xy(corners).reshape(-1, 4)[:, :3].ravel(), return_inverse=True)
    return points, triangles.reshape(-1, 3)


def _shear(result: Result, offsets: Points) -> Floats:
    section = result.section
    torsion = section.torsion_with(result.criteria.poisson)
    forces = {"t": result.t, "vx": result.vx, "vy": result.vy}
    tau: Floats = np.linalg.norm(torsion.shear_stress(to_xy(offsets + section.origin), **forces), axis=-1)
    if (outside := np.isnan(tau)).any():  # on the chord of a hollow arc: take the edge beside it
        loops = torsion.boundary_stress(**forces)
        rim = shapely.points(to_xy(np.concatenate([loop.points for loop in loops]) - section.origin))
        nearest = shapely.STRtree(np.asarray(rim)).nearest(np.asarray(shapely.points(to_xy(offsets[outside]))))
        tau[outside] = np.abs(np.concatenate([loop.tau for loop in loops]))[nearest]
    return tau
