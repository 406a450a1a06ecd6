"""What XCLIP leaves of an insert."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import shapely
from ezdxf.entities import Insert
from ezdxf.math import BoundingBox2d, Matrix44
from shapely.geometry.base import BaseGeometry

from kernline.dxf.content import Content, Doubt, Role, Trace
from kernline.dxf.parts import Box, Run, Runs
from kernline_core.arrays import to_xy


def boundary_of(insert: Insert, matrix: Matrix44) -> BaseGeometry | None:
    """The area that stays, where `matrix` places the block. An inverted clip is stored as a ring around its hole."""
    if not insert.has_extension_dict or "ACAD_FILTER" not in (entries := insert.get_extension_dict()):
        return None
    clip = entries["ACAD_FILTER"].get("SPATIAL")
    if clip is None or not clip.dxf.is_clipping_enabled:
        return None
    corners, from_clip = clip.boundary_vertices, clip.transform_matrix
    from_clip.inverse()
    corners = BoundingBox2d(corners).rect_vertices() if len(corners) == 2 else corners
    placed = (from_clip @ clip.inverse_insert_matrix @ matrix).transform_vertices(corners)
    area = shapely.make_valid(shapely.Polygon([(point.x, point.y) for point in placed]))
    area = area.buffer(1e-7 * area.length, join_style="mitre")  # what lies on the boundary shows
    shapely.prepare(area)
    return area


def add_clipped(into: Content, whole: Content, area: BaseGeometry, name: str) -> None:
    """What lies outside goes, and straight lines are trimmed. Other things that the boundary cuts stay whole."""

    def shows(point: complex) -> bool:
        return bool(shapely.contains_xy(area, point.real, point.imag))

    for trace in whole.traces:
        if area.contains(box := _shape(trace.box)):
            into.traces.append(trace)
        elif area.intersects(box):
            _add_crossing(into, trace, area, name)
    into.labels += [label for label in whole.labels if shows(label.middle)]
    into.points += [point for point in whole.points if shows(point[0])]
    into.dimensions += [each for each in whole.dimensions if any(map(shows, each.ends))]
    into.doubts += [doubt for doubt in whole.doubts if doubt.box is None or area.intersects(_shape(doubt.box))]


def _shape(box: Box) -> BaseGeometry:
    return shapely.multipoints([(corner.real, corner.imag) for corner in box]).envelope.convex_hull


def _add_crossing(into: Content, trace: Trace, area: BaseGeometry, name: str) -> None:
    tolerance = 1e-4 * abs(trace.box[1] - trace.box[0])
    paths = [to_xy(part.flattened(tolerance)) for part in trace.parts]
    lines = shapely.MultiLineString(paths)
    shown = lines.intersection(area)
    if area.covers(lines):
        into.traces.append(trace)
    elif trace.role is Role.LOOSE and not any(part.has_arcs for part in trace.parts):
        if runs := list(_runs(shown, tolerance)):
            into.traces.append(replace(trace, parts=Runs(runs)))
    elif shown.length > tolerance or (trace.role is Role.HATCH and shapely.build_area(lines).intersects(area)):
        into.traces.append(trace)
        left, bottom, right, top = _shape(trace.box).intersection(area).bounds
        box = complex(left, bottom), complex(right, top)
        message = f"block {name} is clipped through an outline, which was read whole. Explode and trim the block."
        into.doubts.append(Doubt("unsupported-entity", message, sum(box) / 2, trace.pen, box))


def _runs(lines: BaseGeometry, shortest: float) -> Iterator[Run]:
    for line in shapely.get_parts(lines):
        if line.length > shortest:
            points = [complex(x, y) for x, y in line.coords]
            yield Run(points, [0.0 for _ in pairwise(points)])
