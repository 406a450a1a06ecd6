"""What the source drawing shows, for the figure to keep clear of."""

from statistics import median

import numpy as np
import shapely

from kernline.dxf.content import Content, Role, Style, edges_of
from kernline.figure.space import Surroundings
from kernline_core.arrays import following, to_xy
from kernline_core.geometry.outline import Region


def surroundings_of(content: Content, mm_per_unit: float) -> Surroundings:
    parts = [content, *content.annotations]
    traces = [trace for part in parts for trace in part.traces if trace.pen.style is not Style.OFF]
    shift = content.origin * mm_per_unit
    around = Surroundings()
    if traces:
        edges = edges_of(traces)[0].mapped(mm_per_unit, shift)
        if edges.bulge.any():
            edges = edges.divided(edges.pieces_for(np.inf))[0]
        # Runs of a few edges each: few enough shapes to build, and short enough for the tree to tell apart.
        last = edges.end != following(edges.start)
        last[15::16] = last[-1] = True
        run = np.cumsum(last) - last
        points = np.insert(edges.start, np.flatnonzero(last) + 1, edges.end[last])
        owner = np.insert(run, np.flatnonzero(last) + 1, run[last])
        around.size = max(np.ptp(points.real), np.ptp(points.imag)).item()
        around.lines += np.asarray(shapely.linestrings(to_xy(points), indices=owner)).tolist()
    for trace in traces:
        if trace.role in (Role.HATCH, Role.SOLID, Role.STROKE):
            shapes = [Region(loop.mapped(mm_per_unit, shift)).polygon(np.inf) for loop in trace.parts if len(loop) > 1]
            if trace.role is Role.HATCH and len(shapes) > 1:
                shapes.sort(key=lambda shape: -shape.area)
                if shapely.contains(shapes[0].envelope, shapes[1:]).all():
                    shapes = [shapely.Polygon(shapes[0].exterior, [shape.exterior for shape in shapes[1:]])]
            around.lines += [shape if shape.is_valid else shape.convex_hull for shape in shapes]
    labels = [label for part in parts for label in part.labels if label.pen.style is not Style.OFF]
    around.texts = [(label.box[0] * mm_per_unit + shift, label.box[1] * mm_per_unit + shift) for label in labels]
    around.words = {label.text for label in labels}
    around.text_height = median(label.height for label in labels) * mm_per_unit if labels else 0.0
    return around
