"""The shear stress under a unit T, Vx and Vy (the last axis), at points measured from the centroid."""

from functools import cached_property

import numpy as np
import shapely

from kernline_core.arrays import Floats, Indices, Points, firsts, to_xy
from kernline_core.geometry.edges import Edges
from kernline_core.section.torsion.assembly import Assembly
from kernline_core.section.torsion.panels import Chain
from kernline_core.section.torsion.piece import Piece
from kernline_core.section.torsion.quadrature import points_on, tangents
from kernline_core.section.torsion.rim import along
from kernline_core.section.torsion.touching import boxes_of

_GRID = 16
_CHORDS = np.linspace(-1, 1, 8, endpoint=False)
_DEPTHS = np.array([0.2, 0.5])  # of the mean wall thickness


class UnitStresses:
    def __init__(self, assembly: Assembly, poisson: float) -> None:
        self.pieces = pieces = assembly.pieces
        self.amounts = assembly.unit_amounts(poisson)
        loops = np.cumsum([0, *(len(piece.rim.firsts) for piece in pieces)])
        corners = [piece.shape.corners for piece in pieces]
        earlier = np.cumsum([0, *(len(own.edge) for own in corners)])
        self.rim = Chain.free(
            Edges.joined(piece.rim.edges.mapped(piece.axis, piece.centre) for piece in pieces),
            np.concatenate([piece.rim.loop + loops[index] for index, piece in enumerate(pieces)]),
        )
        self.on_rim = np.concatenate([p.rim.stress @ a for p, a in zip(pieces, self.amounts, strict=True)])
        """By edge, power of the place s, and load; as `Rim.stress`."""
        self.material: Indices = np.concatenate([piece.shape.material[piece.rim.loop] for piece in pieces])
        """Left of each edge."""
        self._corner = np.concatenate(
            [np.where(p.rim.corner < 0, -1, p.rim.corner + earlier[index]) for index, p in enumerate(pieces)]
        )
        self._corners_at = np.concatenate([piece.centre + piece.axis * piece.shape.corners.at for piece in pieces])
        self._corner_material = np.concatenate(
            [piece.shape.material[own.chain.loop[own.edge]] for piece, own in zip(pieces, corners, strict=True)]
        )
        self._reach = np.concatenate([own.reach for own in corners])
        # The ripple of a polygon's stress dies away within half a side's length of it.
        self._shadow = np.concatenate([np.where(own.facet, 0.7 * (own.back + own.ahead), own.reach) for own in corners])
        self._slack = max(piece.shape.slack for piece in pieces)

    def shear_areas(self) -> Floats:
        """V² / ∫τ² dA for Vx and for Vy."""
        energy = sum(a.T @ piece.fine.energy.products @ a for piece, a in zip(self.pieces, self.amounts, strict=True))
        return np.asarray(1 / np.diag(energy)[1:])

    def judged(self, points: Points, load: Floats) -> Points:
        """τx + iτy under one load, anywhere; NaN outside."""
        stress = np.full(len(points), complex(np.nan, np.nan))
        point, edge, place = self._on_boundary(points)
        size = along(self.on_rim[edge] @ load, place[:, None])
        stress[point] = (size * tangents(self.rim.edges[edge], place[:, None]))[:, 0]
        rest = np.setdiff1d(np.flatnonzero(np.isfinite(points)), point)
        unit, material = self._elastic(points[rest])
        inside = unit @ load
        point, corner = self._near_corners(points[rest], material, self._reach)
        if len(point):
            limit = np.zeros(len(rest))
            np.maximum.at(limit, point, self._limits(load)[corner])
            inside[point] *= limit[point] / np.maximum(np.abs(inside[point]), limit[point] + 1e-300)
        stress[rest] = inside
        return stress

    def interior(self, points: Points, material: int | None = None) -> Points:
        """NaN wherever the rim decides: on it, outside it and near a corner. Also in any other material."""
        stress, found = self._interior(points)
        return stress if material is None else np.where(found[:, None] == material, stress, np.nan)

    def probes(self, material: int | None = None) -> tuple[Points, Floats, Points]:
        """Points spread through the material, their spacing, and the stress at them."""
        points, spacing, stress, found = self._probes
        kept = np.isfinite(stress[:, 0]) & (True if material is None else found == material)
        return points[kept], spacing[kept], stress[kept]

    @cached_property
    def _probes(self) -> tuple[Points, Floats, Points, Indices]:
        spread = [found for piece in self.pieces for found in _spread_through(piece)]
        points = np.concatenate([own for own, _ in spread])
        return points, np.concatenate([np.full(len(own), step) for own, step in spread]), *self._interior(points)

    def _interior(self, points: Points) -> tuple[Points, Indices]:
        stress, material = self._elastic(points)
        stress[self._on_boundary(points)[0]] = np.nan
        stress[self._near_corners(points, material, self._shadow)[0]] = np.nan
        return stress, material

    def _elastic(self, points: Points) -> tuple[Points, Indices]:
        stress, material = np.empty((len(points), 3), dtype=np.complex128), np.full(len(points), -1)
        for piece, amounts in zip(self.pieces, self.amounts, strict=True):
            radius = 1.5 * np.abs(piece.rim.edges.start).max()
            index = np.flatnonzero((material < 0) & (np.abs(points - piece.centre) < radius))
            stress[index], material[index] = piece.elastic(points[index], amounts)
        stress[material < 0] = complex(np.nan, np.nan)
        return stress, material

    @cached_property
    def _rim_tree(self) -> shapely.STRtree:
        return shapely.STRtree(boxes_of(self.rim.edges, self._slack))

    @cached_property
    def _corner_tree(self) -> shapely.STRtree:
        diagonal = self._shadow * (1 + 1j)
        diagonals = Edges(self._corners_at - diagonal, self._corners_at + diagonal, np.zeros(len(diagonal)))
        return shapely.STRtree(boxes_of(diagonals, 0))

    def _on_boundary(self, points: Points) -> tuple[Indices, Indices, Floats]:
        """Those of the points that lie on the rim, each with its nearest edge and its place there."""
        point, edge = self._rim_tree.query(shapely.points(to_xy(points)))
        place, distance = self.rim.edges[edge].nearest(points[point])
        order = np.argsort(distance, kind="stable")
        order = order[distance[order] <= self._slack]
        best = order[np.unique(point[order], return_index=True)[1]]
        return point[best], edge[best], place[best]

    def _near_corners(self, points: Points, material: Indices, radius: Floats) -> tuple[Indices, Indices]:
        if not len(radius):
            return material[:0], material[:0]
        point, corner = self._corner_tree.query(shapely.points(to_xy(points)))
        near = np.abs(points[point] - self._corners_at[corner]) < radius[corner]
        near &= material[point] == self._corner_material[corner]
        return point[near], corner[near]

    def _limits(self, load: Floats) -> Floats:
        """For each corner the largest stress on the rim within its reach, both ends included."""
        start, end = np.abs(along(self.on_rim @ load, np.array([-1.0, 1.0]))).T
        limits = np.zeros(len(self._reach) + 1)
        np.maximum.at(limits, self._corner, np.maximum.reduce([start, end[self.rim.before], start[self.rim.after]]))
        return limits


def _spread_through(piece: Piece) -> list[tuple[Points, float]]:
    """For each region, points below its edges and on a grid, and their spacing."""
    shape, rim, found = piece.shape, piece.rim, []
    places, size = np.array([-0.5, 0.5]), np.abs(rim.edges.start).max()
    for region, loop in enumerate(np.flatnonzero(firsts(shape.region))):
        own = shape.region[rim.loop] == region
        edges, thickness = rim.edges[own], shape.thickness[loop]
        inward = points_on(edges, places)[..., None] + 1j * tangents(edges, places)[..., None] * thickness * _DEPTHS
        kept = np.unique(np.round(inward.ravel() / (0.3 * thickness)), return_index=True)[1]
        low, high = edges.bounds()
        count = int(np.clip(_GRID * abs(high - low) / size, 3, _GRID))
        shares = (np.arange(count) + 0.5) / count
        grid = low + shares * (high - low).real + 1j * shares[:, None] * (high - low).imag
        points = np.concatenate((inward.ravel()[kept], grid.ravel()))
        # A thin-walled section is mostly air, and telling so by Cauchy's integral would cost as much as a stress.
        corners = points_on(edges, _CHORDS).ravel()
        ring = (rim.loop[own] - loop).repeat(len(_CHORDS))
        outer, *holes = np.asarray(shapely.linearrings(to_xy(corners), indices=ring))
        points = points[shapely.contains_xy(shapely.Polygon(outer, holes), points.real, points.imag)]
        found.append((piece.centre + piece.axis * points, 0.2 * thickness))
    return found
