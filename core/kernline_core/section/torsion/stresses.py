"""The shear stress under a unit T, Vx and Vy (the last axis), at points measured from the centroid."""

from functools import cached_property

import numpy as np
import shapely

from kernline_core.arrays import Floats, Indices, Points, to_xy
from kernline_core.geometry.edges import Edges
from kernline_core.section.torsion.assembly import Assembly
from kernline_core.section.torsion.panels import Chain
from kernline_core.section.torsion.quadrature import points_on, tangents
from kernline_core.section.torsion.rim import along
from kernline_core.section.torsion.touching import boxes_of

_GRID = 16
_DEPTHS = np.array([0.2, 0.5])  # of the mean wall thickness


class UnitStresses:
    def __init__(self, assembly: Assembly, poisson: float) -> None:
        self.pieces = pieces = assembly.pieces
        self.amounts = assembly.unit_amounts(poisson)
        loops = np.cumsum([0, *(len(piece.rim.firsts) for piece in pieces)])
        corners = np.cumsum([0, *(len(piece.corners.at) for piece in pieces)])
        self.rim = Chain(
            Edges.joined(piece.rim.edges.mapped(piece.axis, piece.centre) for piece in pieces),
            np.concatenate([piece.rim.loop + loops[index] for index, piece in enumerate(pieces)]),
        )
        self.on_rim: Floats = np.concatenate([p.rim.stress @ a for p, a in zip(pieces, self.amounts, strict=True)])
        """Along each edge of the rim, by edge, power of the place and load."""
        self._corner = np.concatenate(
            [
                np.where(piece.rim.corner < 0, -1, piece.rim.corner + corners[index])
                for index, piece in enumerate(pieces)
            ]
        )
        self._corners_at = np.concatenate([piece.centre + piece.axis * piece.corners.at for piece in pieces])
        self._reach = np.concatenate([piece.corners.reach for piece in pieces])
        self._slack = max(piece.slack for piece in pieces)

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
        inside = self._elastic(points[rest]) @ load
        point, corner = self._near_corners(points[rest])
        if len(point):
            limit = self._limits(load)[corner]
            inside[point] *= limit / np.maximum(np.abs(inside[point]), limit + 1e-300)
        stress[rest] = inside
        return stress

    def interior(self, points: Points) -> Points:
        """NaN wherever the rim decides: on it, outside it and near a re-entrant corner."""
        stress = self._elastic(points)
        stress[self._on_boundary(points)[0]] = np.nan
        stress[self._near_corners(points)[0]] = np.nan
        return stress

    @cached_property
    def probes(self) -> tuple[Points, Floats, Points]:
        """Points spread through the material, their spacing, and the stress at them."""
        points, spacings = [], []
        for piece in self.pieces:
            edges, thickness = piece.rim.edges, piece.thickness
            places = np.array([-0.5, 0.5])
            inward = points_on(edges, places)[..., None] + 1j * tangents(edges, places)[..., None] * thickness * _DEPTHS
            cells = np.round(inward.ravel() / (0.3 * thickness))
            kept = np.unique(cells, return_index=True)[1]
            low, high = edges.bounds()
            shares = (np.arange(_GRID) + 0.5) / _GRID
            grid = low + shares * (high - low).real + 1j * shares[:, None] * (high - low).imag
            local = np.concatenate((inward.ravel()[kept], grid.ravel()))
            points.append(piece.centre + piece.axis * local)
            spacings.append(np.full(len(local), 0.2 * thickness))
        spread = np.concatenate(points)
        stress = self.interior(spread)
        real = np.isfinite(stress[:, 0])
        return spread[real], np.concatenate(spacings)[real], stress[real]

    def _elastic(self, points: Points) -> Points:
        stress = np.full((len(points), 3), complex(np.nan, np.nan))
        for piece, amounts in zip(self.pieces, self.amounts, strict=True):
            radius = 1.5 * np.abs(piece.rim.edges.start).max()
            index = np.flatnonzero(np.isnan(stress[:, 0]) & (np.abs(points - piece.centre) < radius))
            stress[index] = piece.elastic_fields(points[index]) @ amounts
        return stress

    @cached_property
    def _rim_tree(self) -> shapely.STRtree:
        return shapely.STRtree(boxes_of(self.rim.edges, self._slack))

    @cached_property
    def _corner_tree(self) -> shapely.STRtree:
        diagonal = self._reach * (1 + 1j)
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

    def _near_corners(self, points: Points) -> tuple[Indices, Indices]:
        point, corner = self._corner_tree.query(shapely.points(to_xy(points)))
        near = np.abs(points[point] - self._corners_at[corner]) < self._reach[corner]
        return point[near], corner[near]

    def _limits(self, load: Floats) -> Floats:
        """For each corner the largest stress on the rim within its reach, both ends included."""
        start, end = np.abs(along(self.on_rim @ load, np.array([-1.0, 1.0]))).T
        limits = np.zeros(len(self._reach) + 1)
        np.maximum.at(limits, self._corner, np.maximum.reduce([start, end[self.rim.before], start[self.rim.after]]))
        return limits
