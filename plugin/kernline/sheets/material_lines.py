"""The lines that belong to a site: those within it, and the outlines of materials that are bonded to it."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from kernline.dxf.content import Content, Role, Style, Trace, boxes_of
from kernline.sheets.layers import LOAD_LAYER, is_asked
from kernline.sheets.material_shapes import shape_of
from kernline.sheets.material_site import Site


class SheetLines:
    def __init__(self, content: Content) -> None:
        self._points = content.points
        shown = {trace.pen.layer for trace in content.traces if trace.pen.style is not Style.OFF}
        # A material's layer counts even where it is frozen.
        self._traces = [
            trace
            for trace in content.traces
            if trace.pen.layer.lower() != LOAD_LAYER
            and (trace.pen.style is not Style.OFF or trace.pen.layer not in shown)
            and not (trace.pen.style is Style.CENTRE and trace.role is Role.LOOSE)
        ]
        low, high = boxes_of(self._traces)
        self._tree = shapely.STRtree(shapely.box(low.real, low.imag, high.real, high.imag))

    def gather(self, site: Site, materials: Sequence[Sequence[str]]) -> None:
        """Each material is given by its layers."""
        own, slack = site.shape, site.slack
        grown, rim = own.buffer(10 * slack), own.boundary
        near = [self._traces[index] for index in sorted(self._tree.query(own.envelope.buffer(1e4 * slack)))]
        site.points = [(at, pen.layer) for at, pen in self._points if shapely.contains_xy(own, at.real, at.imag)]
        shapes = {trace: shape_of(trace) for trace in near}
        site.traces = {trace: shape for trace, shape in shapes.items() if grown.contains(shape)}
        named = [{trace: shapes[trace] for trace in near if is_asked(trace.pen.layer, layers)} for layers in materials]
        at_face = [
            any(trace in site.traces and shape.dwithin(rim, slack) for trace, shape in each.items()) for each in named
        ]
        for traces, is_face in zip(named, at_face, strict=True):
            # Where one material alone makes the face, the rest of its lines are frames, cells and arrows.
            if not (is_face and sum(at_face) == 1):
                loose = {trace: shape for trace, shape in traces.items() if trace.role is Role.LOOSE}
                site.traces |= {
                    each: shape for each, shape in traces.items() if each not in loose and shape.dwithin(own, slack)
                }
                site.traces |= _closing(loose, own, slack)


def _closing(loose: dict[Trace, BaseGeometry], own: BaseGeometry, slack: float) -> dict[Trace, BaseGeometry]:
    """Those of the lines that close a face at or around `own`."""
    if not loose:
        return {}
    faces = shapely.get_parts(shapely.polygonize([shapely.union_all(list(loose.values()), grid_size=slack / 10)]))
    rims = shapely.union_all(shapely.boundary(faces[np.asarray(shapely.distance(faces, own)) <= slack])).buffer(slack)
    return {trace: shape for trace, shape in loose.items() if rims.contains(shape)}
