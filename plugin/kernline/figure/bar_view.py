"""An axonometric view of a bar, from a side that hides no member and shows no diagram edge-on."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from numpy.typing import ArrayLike

from kernline.figure.space import strings
from kernline_core.arrays import Floats, Points
from kernline_core.bars.internal_forces import MemberForces

HEIGHT = 2.5  # of text, in mm of paper like all lengths on the sheet

# Degrees of azimuth from +X and of elevation, the most familiar first.
_SIDES = [(turn, rise) for rise in (28, 38, 18) for turn in (-55, -35, -125, -145, -70, -20, -110, -160, 35, 55, 125)]
_GOOD_ENOUGH = 0.85


@dataclass(frozen=True, eq=False)
class View:
    """+Z points up the page."""

    images: Points
    """Of the global unit vectors."""
    corner: Floats
    scale: float = 1.0

    def at(self, point: ArrayLike) -> complex:
        return complex((np.asarray(point) - self.corner) @ self.images) * self.scale

    def toward(self, direction: ArrayLike) -> complex:
        """Of length 1, so that all ordinates have one scale."""
        image = complex(np.asarray(direction) @ self.images)
        return image / abs(image) if abs(image) > 1e-9 else 1j

    def ends(self, member: MemberForces) -> tuple[complex, complex]:
        return self.at(member.origin), self.at(member.point_at(member.length))

    def openness(self, member: MemberForces, axis: int) -> float:
        """How squarely the plane of the member and its x (0) or y (1) is seen; 0 for edge-on."""
        across, along = member.axes[[axis, 2]] @ self.images
        return float(abs((across * along.conjugate()).imag))


def view_of(members: Sequence[MemberForces], size: float) -> View:
    """Scaled so that the bar's longer side on paper is `size`."""
    views = [_from_side(members[0].origin, *side) for side in _SIDES]
    scores = [_score(view, members) for view in views]
    view = next(view for view, score in zip(views, scores, strict=True) if score >= _GOOD_ENOUGH * max(scores))
    return replace(view, scale=size / _extent(view, members))


def _from_side(corner: Floats, azimuth: float, elevation: float) -> View:
    turn, rise = math.radians(azimuth), math.radians(elevation)
    right = np.array([-math.sin(turn), math.cos(turn), 0])
    up = np.array([-math.cos(turn) * math.sin(rise), -math.sin(turn) * math.sin(rise), math.cos(rise)])
    return View(right + 1j * up, corner)


def _extent(view: View, members: Sequence[MemberForces]) -> float:
    points = np.array([view.ends(member) for member in members])
    return float(max(np.ptp(points.real), np.ptp(points.imag)))


def _score(view: View, members: Sequence[MemberForces]) -> float:
    openness = min(view.openness(member, axis) for member in members for axis in (0, 1))
    lines = strings([np.array(view.ends(member)) for member in members])
    room = 0.25 * _extent(view, members)
    nodes = [{member.member.start, member.member.end} for member in members]
    near = shapely.STRtree(lines).query(lines, "dwithin", room).T.tolist()
    apart = [pair for pair in near if not nodes[pair[0]] & nodes[pair[1]]]
    clearance = float(shapely.distance(*lines[np.array(apart).T]).min()) / room if apart else 1.0
    return min(openness, 0.4) * (0.3 + clearance)
