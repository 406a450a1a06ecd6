"""Outlines with so many panels that multipoles and the skeleton solve them."""

import math

import numpy as np
import pytest
import shapely
from pytest import approx

from kernline_core.geometry.edges import Edges
from kernline_core.section.torsion import equation, poles
from kernline_core.section.torsion.cauchy import OnBoundary, off_boundary
from kernline_core.section.torsion.multipoles import Multipoles
from kernline_core.section.torsion.panels import Chain, Panels
from shapes import box, random_loops, solid


def unknowns(torsion):
    panels = torsion.assembly.pieces[0].fine.solution.panels
    return len(panels) * panels.degree


def test_multipoles_give_cauchys_formula():
    outer, hole = random_loops(2)
    chain = Chain.of([loop.divided(np.full(len(loop), 25))[0] for loop in solid(outer, hole).outline.loops])
    panels = Panels(chain.edges, chain.loop, chain.twin, 7)
    sources, centre = Multipoles(panels), hole.middle[0] - solid(outer, hole).origin

    def analytic(points):
        return (np.exp(points / 50) + 10 / (points - centre))[..., None]

    assert np.abs(OnBoundary(sources)(analytic(panels.nodes))).max() < 1e-7
    inside = (panels.edges.at(0.3) + 1j * panels.edges.half_chord * np.array([[1e-9], [1e-3], [0.1]])).ravel()
    assert off_boundary(sources, analytic(panels.nodes), inside) == approx(analytic(inside), abs=1e-7)


def test_the_skeleton_gives_what_the_whole_matrix_does(monkeypatch):
    loops = Edges.through([0, 60, 60 + 20j, 30 + 20j, 10 + 20j, 30 + 20j + 1e-9j, 20 + 70j, 70j]), box(2, 30, 10, 20)
    shape = solid(*loops).torsion.assembly.pieces[0]
    panels, values = shape.fine.solution.panels, []
    for limit in (0, math.inf):
        monkeypatch.setattr(equation, "_FEW_UNKNOWNS", limit)
        values.append(equation.solve(panels, shape.shape.moduli).values)
    assert (np.abs(values[0] - values[1]).max(axis=(0, 1)) < 1e-7 * np.abs(values[1]).max(axis=(0, 1))).all()


def test_far_holes_give_by_series_what_they_give_directly(monkeypatch):
    centres = [complex(10 + 20 * index, 8 + index % 3) for index in range(8)]
    results = []
    for few in (math.inf, 0):
        monkeypatch.setattr(poles, "_FEW", few)
        monkeypatch.setattr(poles, "_GROUP", 8)
        torsion = solid(box(0, 0, 165, 20), *(Edges.circle(centre, 3) for centre in centres)).torsion
        results.append((unknowns(torsion), torsion.iw, *torsion.shear_centre, *torsion.shear_area))
    assert results[1] == approx(results[0], rel=1e-8)


def test_many_small_holes_each_cost_what_one_does():
    """In a round shaft, a lone hole of radius r at distance d takes πr⁴/2 + 2πr²d² from J."""
    centres = 60 * np.exp(2j * np.pi * np.arange(20) / 20)
    torsion = solid(Edges.circle(0, 100), *(Edges.circle(centre, 0.2) for centre in centres)).torsion
    assert unknowns(torsion) > 1200
    assert math.pi * 1e8 / 2 - torsion.j == approx(20 * 2 * math.pi * 0.04 * 3600, rel=2e-3)
    assert torsion.j / torsion.wt == approx(2 * 60, rel=5e-3)
    assert torsion.warnings == ()


@pytest.mark.slow
def test_a_thin_folded_sheet_keeps_its_digits():
    line = shapely.LineString([(50 * index, 100 * (index % 2)) for index in range(7)])
    corners = shapely.get_coordinates(line.buffer(0.05, cap_style="flat", join_style="mitre"))[:-1]
    torsion = solid(Edges.through(corners @ [1, 1j])).torsion
    assert unknowns(torsion) > 1200
    assert torsion.j == approx(line.length * 0.1**3 / 3, rel=1e-3)
    assert [notice.code for notice in torsion.warnings] == ["sharp-corner"]


@pytest.mark.slow
def test_a_grid_of_thin_cells_follows_bredt():
    count, wall = 3, 0.1
    holes = [box(100 * x + wall, 100 * y + wall, 100 - wall, 100 - wall) for x in range(count) for y in range(count)]
    row = 2 * np.eye(count) - np.eye(count, k=1) - np.eye(count, k=-1)
    flexibility, areas = (np.kron(row, np.eye(count)) + np.kron(np.eye(count), row)) * 100 / wall, np.full(9, 1e4)
    torsion = solid(box(0, 0, 100 * count + wall, 100 * count + wall), *holes).torsion
    assert unknowns(torsion) > 3000
    assert torsion.j == approx(4 * areas @ np.linalg.solve(flexibility, areas), rel=1e-3)
    assert [notice.code for notice in torsion.warnings] == ["sharp-corner"]


def j_by_laurent_series(centres, radii, terms=12):
    """The first circle is the outer one. Im F = −|z|²/2 + a constant on each, by least squares."""
    counts = np.array([20 * terms, *[4 * terms] * (len(radii) - 1)])
    circle = np.repeat(np.arange(len(radii)), counts)
    spokes = radii[circle] * np.concatenate([np.exp(2j * np.pi * np.arange(count) / count) for count in counts])
    z = centres[circle] + spokes
    of_holes = (radii[1:] / (z[:, None] - centres[1:]))[..., None] ** np.arange(1, terms + 1)
    basis = np.hstack(((z[:, None] / radii[0]) ** np.arange(1, 6 * terms), of_holes.reshape(len(z), -1)))
    matrix = np.hstack((basis.imag, basis.real, circle[:, None] == np.arange(len(radii))))
    amounts = np.linalg.solve(matrix.T @ matrix, matrix.T @ (-(np.abs(z) ** 2) / 2))
    warping = np.hstack((basis.real, -basis.imag)) @ amounts[: -len(radii)]
    sign = np.where(np.arange(len(radii)) == 0, 1, -1)
    steps = 2j * np.pi * spokes * (sign / counts)[circle]
    return sign @ (np.pi * radii**2 * (radii**2 / 2 + np.abs(centres) ** 2)) + warping @ (z.conj() * steps).real


def test_a_perforated_disc_follows_laurents_series():
    grid = 14 * (np.arange(-2, 3) + 1j * np.arange(-2, 3)[:, None]).ravel()
    centres, radii = np.array([0, *grid[np.abs(grid) < 33]]), np.array([43, *[5] * 21])
    torsion = solid(*map(Edges.circle, centres, radii)).torsion
    assert unknowns(torsion) > 1200
    assert torsion.j == approx(j_by_laurent_series(centres, radii), rel=1e-6)
    assert torsion.warnings == ()
