"""All pieces of a section together. They twist by the same angle and bend to the same curvature."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from kernline_core.arrays import Floats
from kernline_core.geometry.integrals import Integrals
from kernline_core.geometry.outline import Outline, Region
from kernline_core.section.stress import bending_of, gradient_of
from kernline_core.section.torsion import fields
from kernline_core.section.torsion.bonds import bodies
from kernline_core.section.torsion.piece import Piece
from kernline_core.section.torsion.touching import opened
from kernline_core.section.torsion.zones import Zone

_TOUCH = 1e-8  # of a region's size
_BOND = 1e-6  # of the largest region's size


class Assembly:
    """What does not depend on Poisson's ratio or on the section's scale and place. Points are from the centroid."""

    def __init__(self, zones: Outline | Sequence[Zone]) -> None:
        self._poissons = None if isinstance(zones, Outline) else np.array([zone.poisson for zone in zones])
        zones = [Zone(zones, 1, 0)] if isinstance(zones, Outline) else zones
        e, g = np.array([(zone.e, zone.g) for zone in zones]).T
        moduli = fields.moduli(e / e[0], g / g[0])
        self.contacts: list[complex] = []
        regions: list[Region] = []
        materials: list[int] = []
        size = 0.0
        for index, zone in enumerate(zones):
            for region in zone.outline.regions:
                low, high = region.outer.bounds()
                parts, contacts = opened(region, _TOUCH * abs(high - low))
                regions += parts
                materials += [index] * len(parts)
                self.contacts += contacts.tolist()
                size = max(size, abs(high - low))
        material = np.array(materials)
        self.pieces = [
            Piece([regions[index] for index in body], material[body], moduli, _BOND * size)
            for body in bodies(regions, material, _BOND * size)
        ]
        self.contacts = [point for point in self.contacts if not self._is_bonded_at(point, _BOND * size)]
        self.j = sum(piece.rough.energy.j for piece in self.pieces)
        self.error = sum(float(piece.rough.energy.doubt.sum()) for piece in self.pieces) / max(self.j, 1e-300)
        self._own_moments = sum((piece.moments for piece in self.pieces), Integrals(0, 0j, 0, 0j))

    @property
    def stress_error(self) -> float:
        return max(max(piece.fine.stress_error, piece.fine.energy.error) for piece in self.pieces)

    @cached_property
    def shear_centre(self) -> complex:
        """The pole about which the warping has no moment (Trefftz)."""
        moment = sum(self._warping_moment(piece, 0j) for piece in self.pieces)
        return 1j * gradient_of(self._own_moments, complex(moment))

    def flexure_centre(self, poisson: float) -> complex:
        """Where a shear force causes no mean twist. It differs from Trefftz's pole by the bulge fields' torque."""
        gradient = gradient_of(self._own_moments, np.array([1, 1j]))
        of_vx, of_vy = np.sum([piece.bulge_torque(gradient, self._ratios(poisson)) for piece in self.pieces], axis=0)
        return self.shear_centre + complex(of_vy, -of_vx)

    @cached_property
    def iw(self) -> float:
        total = 0.0
        for piece in self.pieces:
            tilt = 1j * (self.shear_centre - piece.centre)
            moments = self._warping_moment(piece, piece.centre) + self._warping_moment(piece, self.shear_centre)
            total += piece.warping_square + (moments * tilt.conjugate()).real
        # A round section does not warp, and must not show rounding as a figure.
        return total if total > 1e-18 * self._own_moments.polar**2 / self._own_moments.area else 0.0

    def unit_amounts(self, poisson: float) -> list[Floats]:
        """For each piece, its five fields (rows) under a unit T, Vx and Vy (columns)."""
        twist = np.array([1 / sum(piece.fine.energy.j for piece in self.pieces), 0, 0])
        gradient = gradient_of(self._own_moments, np.array([0, 1, 1j]))
        return [piece.amounts(twist, gradient, self._ratios(poisson)) for piece in self.pieces]

    def _ratios(self, poisson: float) -> Floats:
        """Materials have their own."""
        return np.array([poisson]) if self._poissons is None else self._poissons

    def _is_bonded_at(self, point: complex, tolerance: float) -> bool:
        """Then a hole that touches is filled with another material, through which the shear passes."""
        for piece in self.pieces:
            bonds = piece.shape.chain.edges[piece.shape.chain.bonded]
            if (np.abs(bonds.start - (point - piece.centre) / piece.axis) <= 4 * tolerance).any():
                return True
        return False

    @staticmethod
    def _warping_moment(piece: Piece, pole: complex) -> complex:
        """∫ω (z − centre) dA. Moving the pole by d adds to ω a plane with the gradient i·d."""
        return piece.fine.energy.warping_moment * piece.axis + bending_of(piece.moments, 1j * (pole - piece.centre))
