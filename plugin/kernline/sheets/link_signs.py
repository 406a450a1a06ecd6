"""Signs that a hole or an outline is a link, where no reinforcement was recognised."""

from collections.abc import Sequence

import numpy as np
import shapely

from kernline.dxf.content import Label, Role
from kernline.sheets.candidate import Basis, Candidate, Remark
from kernline.sheets.marks import Marks
from kernline.sheets.words import speaks_of_concrete
from kernline_core.arrays import Mask, Points, span, to_xy
from kernline_core.geometry.edges import Edges

_MOST_COVER = 80  # mm
_MAY_BE_LINK = (
    "the inner outline was taken as a hole, though there are signs of reinforcement. "
    "If it is a link, pass --at {pick} --solid."
)
_MAY_BE_CAGE = (
    "marks like bars lie against the outline, so it may be a link whose concrete is not closed. "
    "Close the concrete's outline, or pass --gap, with --at {pick}."
)


def signs_of_concrete(candidate: Candidate, marks: Marks, *, noted: bool) -> list[Remark]:
    holes = candidate.holes
    if hooked := _hooked_hole(candidate) if holes else None:
        return _may_be_link(hooked)
    if not len(marks) and not (noted and holes):
        return []
    inside = marks[shapely.contains_xy(candidate.silhouette, to_xy(marks.at))]
    points = shapely.points(to_xy(inside.at))
    if np.count_nonzero(inside.sure & (shapely.distance(points, candidate.silhouette.boundary) < 0.7 * inside.d)) > 1:
        return [Remark("outline-left-out", _MAY_BE_CAGE, complex(inside.at[0]))]
    large = _large_hole(candidate)
    if large and (noted or len(inside) > max(1, len(holes) - 1) or np.count_nonzero(_lie_in(large, inside.at)) > 1):
        return _may_be_link(large)
    return []


def may_hold_link(candidate: Candidate, point: complex) -> bool:
    """Whether the point lies in a hole that was doubted as a link."""
    large = _large_hole(candidate)
    is_doubted = any(remark.of_link for remark in candidate.remarks)
    return bool(large and is_doubted and _lie_in(large, np.array([point]))[0])


def specks_in_hole(candidate: Candidate, specks: Points) -> list[Remark]:
    """Bars may also be points, bullets or small figures of any shape."""
    large = _large_hole(candidate) if len(specks) > 2 else None
    if not large or any(remark.code == "ambiguous-hole" for remark in candidate.remarks):
        return []
    inside = specks[_lie_in(large, specks)]
    inside = inside[~shapely.dwithin(shapely.points(to_xy(inside)), candidate.shape, 5e-3 * candidate.size)]
    if len(inside) < 3 or span(inside) < 0.5 * candidate.size:
        return []
    return _may_be_link(large)


def wall_like_cover(candidate: Candidate, labels: Sequence[Label], mm: float) -> list[Remark]:
    """No concrete has a wall as thin as the cover of a link. `mm` is the true length of a drawn unit."""
    if len(candidate.outline.loops) != 2 or candidate.basis is not Basis.OUTLINE or candidate.remarks:
        return []
    large = _large_hole(candidate) if 15 <= candidate.wall * mm <= _MOST_COVER else None
    return _may_be_link(large) if large and any(speaks_of_concrete(label.text) for label in labels) else []


def is_link_of(candidate: Candidate, concrete: Sequence[Candidate]) -> bool:
    """A link drawn again beside its beam is smaller by an even cover, and just holds the bars."""
    if candidate.is_concrete or len(candidate.outline.loops) > 1:
        return False
    extent = candidate.box[1] - candidate.box[0]
    for section in concrete:
        covers = section.box[1] - section.box[0] - extent
        if abs(covers.real - covers.imag) < 0.2 * covers.real:
            at, d = np.array(section.bars, dtype=np.complex128).T
            spare = extent.real - np.ptp(at.real), extent.imag - np.ptp(at.imag)
            if min(spare) > 0 and max(spare) < 3 * d.real.max():
                return True
    return False


def _may_be_link(hole: Edges) -> list[Remark]:
    return [Remark("ambiguous-hole", _MAY_BE_LINK, complex(hole.start[0]), of_link=True)]


def _hooked_hole(candidate: Candidate) -> Edges | None:
    """One that is drawn by an open line, which runs on into it."""
    runs = [trace for trace in candidate.traces if trace.role is Role.LOOSE and len(trace.parts[0]) > 5]
    large = _large_hole(candidate) if runs else None
    if not large:
        return None
    for trace in runs:
        fits = np.abs(np.subtract(trace.box, large.bounds())).max() < 0.02 * candidate.size
        if fits and trace.parts[0].length.sum() > 1.03 * large.length.sum():
            return large
    return None


def _large_hole(candidate: Candidate) -> Edges | None:
    return next((hole for hole in candidate.holes if abs(hole.area()) > 0.3 * candidate.silhouette.area), None)


def _lie_in(hole: Edges, points: Points) -> Mask:
    """Marks that touch a link are read as part of the wall, so its hull counts. A cavity with deep ribs is no link."""
    hull = shapely.MultiPoint(to_xy(np.append(hole.start, hole.at(0.0)))).convex_hull
    return np.asarray(shapely.contains_xy(hull, to_xy(points)) & (abs(hole.area()) > 0.95 * hull.area))
