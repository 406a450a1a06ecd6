"""The lines that belong to a site: those within it, and the outlines of materials that are bonded to it."""

import math
from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from kernline.dxf.content import Content, Role, Style, Trace, boxes_of
from kernline.sheets.layers import LOAD_LAYER, holds_notes, is_asked
from kernline.sheets.materials.shapes import shape_of
from kernline.sheets.materials.site import Site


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
        site.points = [(at, pen.layer) for at, pen in self._points if shapely.contains_xy(own, at.real, at.imag)]
        grown = own.buffer(10 * slack)
        site.traces = {trace: shape for trace, shape in self._near(grown).items() if grown.contains(shape)}
        at_face = [trace.pen.layer for trace, shape in site.traces.items() if shape.dwithin(own.boundary, slack)]
        inner = [layers for layers in materials if not any(is_asked(layer, layers) for layer in at_face)]
        # Where one material alone makes the face, the rest of its lines are frames, cells and arrows.
        layers = [name for each in (inner if len(inner) == len(materials) - 1 else materials) for name in each]
        while True:
            near = self._near(own.envelope.buffer(math.dist(own.bounds[:2], own.bounds[2:])), layers)
            loose = {trace: shape for trace, shape in near.items() if trace.role is Role.LOOSE}
            bonded = {trace: shape for trace, shape in near.items() if trace not in loose and shape.dwithin(own, slack)}
            bonded |= _closing(loose, own, slack)
            if bonded.keys() <= site.traces.keys():
                return
            site.traces |= bonded
            own = shapely.union_all([own, *bonded.values()])

    def adjoining(self, site: Site, whole: BaseGeometry) -> list[BaseGeometry]:
        """What closed outlines add to `whole` that share a face with it, or fit closely around it."""
        rim, found = whole.boundary.buffer(site.slack), list[BaseGeometry]()
        for trace, shape in self._near(whole.buffer(site.slack)).items():
            if trace.role is Role.LOOP and trace.pen.style is Style.VISIBLE and not holds_notes(trace.pen.layer):
                is_close = shape.contains(whole) and shape.area < 1.5 * whole.area
                shares_face = shape.boundary.intersection(rim).length > 0.02 * whole.length
                beyond = shape.difference(whole).buffer(-2 * site.slack)
                found += [beyond] * bool((is_close or shares_face) and not beyond.is_empty)
        return found

    def _near(self, area: BaseGeometry, layers: Sequence[str] = ("*",)) -> dict[Trace, BaseGeometry]:
        traces = (self._traces[index] for index in sorted(self._tree.query(area)))
        return {trace: shape_of(trace) for trace in traces if is_asked(trace.pen.layer, layers)}


def _closing(loose: dict[Trace, BaseGeometry], own: BaseGeometry, slack: float) -> dict[Trace, BaseGeometry]:
    """Those of the lines that close a face at or around `own`."""
    if not loose:
        return {}
    faces = shapely.get_parts(shapely.polygonize([shapely.union_all(list(loose.values()), grid_size=slack / 10)]))
    rims = shapely.union_all(shapely.boundary(faces[np.asarray(shapely.distance(faces, own)) <= slack])).buffer(slack)
    return {trace: shape for trace, shape in loose.items() if rims.contains(shape)}
