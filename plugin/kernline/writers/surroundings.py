"""What the source drawing shows, for the figure to keep clear of."""

from collections.abc import Sequence

import numpy as np
import shapely

from kernline.dxf.content import Content, Role, Style, Trace, boxes_of, edges_of, sketched
from kernline.figure.space import Surroundings
from kernline_core.arrays import following, to_xy
from kernline_core.geometry.outline import Region
from kernline_core.topology.proximity import Boxes, overlapping

_GRAIN = 1 / 250  # of a zone's diagonal. Less, such as a letter's outline, counts as the diagonal of its box.


def surroundings_of(content: Content, mm_per_unit: float) -> Surroundings:
    parts, shift = [content, *content.annotations], content.origin * mm_per_unit
    around = Surroundings()
    if traces := [trace for part in parts for trace in part.traces if trace.pen.style is not Style.OFF]:
        low, high = (corners * mm_per_unit + shift for corners in boxes_of(traces))
        given, outlined = set[int](), set[int]()

        def lines_in(zones: Boxes) -> list[shapely.Geometry]:
            zone, found = overlapping(zones, (low, high))
            large = np.abs(high - low)[found] > _GRAIN * np.abs(zones[1] - zones[0])[zone]
            exact, small = sorted(set(found[large].tolist()) - given), sorted(set(found[~large].tolist()) - outlined)
            given.update(exact)
            outlined.update(exact, small)
            near = [sketched(traces[index]) for index in exact]
            shapes = [*_lines(near, mm_per_unit, shift), *_areas(near, mm_per_unit, shift)] if near else []
            return [*shapes, *np.asarray(shapely.linestrings(to_xy(np.column_stack((low[small], high[small])))))]

        around.lines_in = lines_in
        around.box = complex(low.real.min(), low.imag.min()), complex(high.real.max(), high.imag.max())
    if labels := [label for part in parts for label in part.labels if label.pen.style is not Style.OFF]:
        around.texts = [(label.box[0] * mm_per_unit + shift, label.box[1] * mm_per_unit + shift) for label in labels]
        around.words = {label.text for label in labels}
        around.text_height = sorted(label.height for label in labels)[len(labels) // 2] * mm_per_unit
    return around


def _lines(traces: Sequence[Trace], factor: float, shift: complex) -> list[shapely.Geometry]:
    """Runs of a few edges each: few enough shapes to build, and short enough for a tree to tell apart."""
    edges = edges_of(traces)[0].mapped(factor, shift)
    if edges.has_arcs:
        edges = edges.divided(edges.pieces_for(np.inf))[0]
    chord = edges.end - edges.start
    square = chord.real * chord.imag == 0  # by itself, such an edge is just its box
    last = (edges.end != following(edges.start)) | square | np.append(square[1:], True)
    last[15::16] = True
    run = np.cumsum(last) - last
    points = np.insert(edges.start, np.flatnonzero(last) + 1, edges.end[last])
    owner = np.insert(run, np.flatnonzero(last) + 1, run[last])
    return list(np.asarray(shapely.linestrings(to_xy(points), indices=owner)))


def _areas(traces: Sequence[Trace], factor: float, shift: complex) -> list[shapely.Geometry]:
    areas: list[shapely.Geometry] = []
    for trace in (trace for trace in traces if trace.role in (Role.HATCH, Role.SOLID, Role.STROKE)):
        shapes = [Region(loop.mapped(factor, shift)).polygon(np.inf) for loop in trace.parts if len(loop) > 1]
        if trace.role is Role.HATCH and len(shapes) > 1:
            shapes.sort(key=lambda shape: -shape.area)
            if shapely.contains(shapes[0].envelope, shapes[1:]).all():
                shapes = [shapely.Polygon(shapes[0].exterior, [shape.exterior for shape in shapes[1:]])]
        areas += [shape if shape.is_valid else shape.convex_hull for shape in shapes]
    return areas
