"""What the reader of a torsion result has to know."""

import numpy as np

from kernline_core.arrays import Point
from kernline_core.errors import Notice
from kernline_core.section.torsion.assembly import Assembly
from kernline_core.section.torsion.refining import J_TOLERANCE

_STRESS_LIMIT = 0.02
_COARSE_FACET = np.radians(8)  # fewer than 45 sides to a circle; such a polygon may be meant


def notices(assembly: Assembly, origin: complex, scale: float) -> tuple[Notice, ...]:
    def place(offset: complex) -> Point:
        return Point.of(origin + scale * offset)

    found = []
    if sharp := _sharp_corners(assembly):
        subject = "a sharp re-entrant corner has" if len(sharp) == 1 else f"{len(sharp)} sharp re-entrant corners have"
        message = (
            f"{subject} an unbounded shear stress, so its mean over a short length of the edge was used. "
            "Draw the fillet that the part will have."
        )
        found.append(Notice("sharp-corner", message, place(max(sharp, key=lambda corner: corner[0])[1])))
    if facets := _coarse_facets(assembly):
        message = (
            "a polygon was taken for a curve, and its shear stress averaged over each side. If the part has these "
            "corners, the stress at them is higher. Otherwise draw the curve as arcs."
        )
        found.append(Notice("faceted-curve", message, place(facets[0])))
    if len(assembly.pieces) > 1:
        message = (
            f"the {len(assembly.pieces)} separate pieces share torque and shear as bars side by side, and what joins "
            "them is not checked. If they are joined all along, draw them as one."
        )
        found.append(Notice("separate-pieces", message))
    if assembly.contacts:
        message = (
            "a hole touches another edge at a point, which passes no shear, so the wall counts as cut there. "
            "If it is closed, draw its thickness."
        )
        found.append(Notice("point-contact", message, place(assembly.contacts[0])))
    if slits := [piece.centre + piece.axis * piece.slit for piece in assembly.pieces if piece.slit is not None]:
        message = "a slit too narrow to see counts as a cut, which passes no shear. If it is not meant, close it."
        found.append(Notice("hairline-slit", message, place(slits[0])))
    if not (assembly.error <= J_TOLERANCE and assembly.stress_error <= _STRESS_LIMIT):
        message = (
            f"torsion did not reach its usual accuracy: J may be off by {100 * assembly.error:.2g} % and shear "
            f"stresses by {100 * assembly.stress_error:.2g} %. Draw curves as arcs, or leave out fine detail."
        )
        found.append(Notice("not-converged", message))
    return tuple(found)


def _coarse_facets(assembly: Assembly) -> list[complex]:
    found: list[complex] = []
    for piece in assembly.pieces:
        corners = piece.shape.corners
        found += (
            piece.centre + piece.axis * corners.at[corners.facet & (np.abs(corners.turn) > _COARSE_FACET)]
        ).tolist()
    return found


def _sharp_corners(assembly: Assembly) -> list[tuple[float, complex]]:
    """The stress under a unit twist, and the place, of each."""
    found: list[tuple[float, complex]] = []
    for piece in assembly.pieces:
        stress = np.zeros(len(piece.shape.corners.at) + 1)
        stress[piece.rim.corner] = np.abs(piece.rim.stress[:, 0, 0])
        sharp = piece.shape.corners.sharp
        places = piece.centre + piece.axis * piece.shape.corners.at[sharp]
        found += zip(stress[:-1][sharp].tolist(), places.tolist(), strict=True)
    return found
