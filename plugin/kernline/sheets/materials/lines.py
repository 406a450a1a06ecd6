"""The lines that belong to a site: those within it, and the outlines of materials that are bonded to it."""

import math
from collections.abc import Container, Sequence
from functools import cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from kernline.dxf.content import Content, Role, Style, Trace, boxes_of
from kernline.settings.materials import DrawnMaterial
from kernline.sheets.layers import LOAD_LAYER, holds_notes, is_asked
from kernline.sheets.materials.shapes import filled, is_inside, loop_around, shape_of
from kernline.sheets.materials.site import Site


class SheetLines:
    def __init__(self, content: Content) -> None:
        self._points, self._origin, self._shape_of = content.points, content.origin, cache(shape_of)
        self._labels = content.labels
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

    def gather(self, site: Site, materials: Sequence[DrawnMaterial]) -> None:
        own, slack = site.shape, site.slack
        site.points = [(at, pen.layer) for at, pen in self._points if shapely.contains_xy(own, at.real, at.imag)]
        grown = own.buffer(10 * slack)
        site.traces = {trace: shape for trace, shape in self._near(grown).items() if grown.contains(shape)}
        at_face = [trace.pen.layer for trace, shape in site.traces.items() if shape.dwithin(own.boundary, slack)]
        layered = [each.layer for each in materials if each.layer]
        inner = [layers for layers in layered if not any(is_asked(layer, layers) for layer in at_face)]
        is_cased = site.bars and min(materials, key=lambda each: each.material.e).takes_rest
        # Where one material alone makes the face, the rest of its lines are frames, cells and arrows.
        is_alone = len(inner) == len(layered) - 1 and not is_cased
        layers = [name for each in (inner if is_alone else layered) for name in each]
        named = [name for each in layered for name in each if name != "0"]
        points = [point - self._origin for each in materials for point in each.at]
        while True:
            around = own.envelope.buffer(math.dist(own.bounds[:2], own.bounds[2:]))
            near = self._near(around, layers, site.traces)
            loose = {trace: shape for trace, shape in near.items() if trace.role is Role.LOOSE}
            bonded = {trace: shape for trace, shape in near.items() if trace not in loose and shape.dwithin(own, slack)}
            bonded |= _closing(loose, own, slack)
            bonded |= {
                trace: shape
                for trace, shape in self._near(own.buffer(slack), named, site.traces).items()
                if trace.role is Role.LOOP and _shares_face(shape, own, slack) and not is_inside(own, shape)
            }
            for point in points:
                bonded |= self._pointed_at(point, own, around, slack)
            if bonded.keys() <= site.traces.keys():
                return
            site.traces |= bonded
            own = shapely.union_all([own, *bonded.values()])

    def is_bubble(self, shape: BaseGeometry) -> bool:
        """Whether it only rings a text, such as a bar's number."""
        return any(
            shape.area < 16 * label.height**2 and shapely.contains_xy(shape, label.middle.real, label.middle.imag)
            for label in self._labels
        )

    def all_within(self, area: BaseGeometry) -> bool:
        return all(area.contains(self._shape_of(trace)) for trace in self._traces)

    def _pointed_at(
        self, point: complex, own: BaseGeometry, around: BaseGeometry, slack: float
    ) -> dict[Trace, BaseGeometry]:
        """The lines of the outline around a material's point, where that lies against `own` or around it."""
        place = shapely.Point(point.real, point.imag)
        if own.contains(place) or not around.contains(place):
            return {}
        near = {trace: shape for trace, shape in self._near(around).items() if trace.pen.style is Style.VISIBLE}
        loop = loop_around(point, list(near))
        if loop is None or not (face := filled(loop)).dwithin(own, slack):
            return {}
        grown = face.buffer(10 * slack)
        return {trace: shape for trace, shape in near.items() if grown.contains(shape)}

    def adjoining(self, site: Site, whole: BaseGeometry) -> list[BaseGeometry]:
        """What closed outlines add to `whole` that share a face with it, or fit closely around it."""
        found, grown = list[BaseGeometry](), whole.buffer(site.slack)
        for trace, shape in self._near(grown).items():
            is_outline = trace.role is Role.LOOP and trace.pen.style is Style.VISIBLE
            if is_outline and not holds_notes(trace.pen.layer) and not grown.contains(shape):
                is_close = shape.contains(whole) and shape.area < 1.5 * whole.area
                beyond = shape.difference(whole).buffer(-2 * site.slack)
                found += [beyond] * bool((is_close or _shares_face(shape, whole, site.slack)) and not beyond.is_empty)
        return found

    def _near(
        self, area: BaseGeometry, layers: Sequence[str] = ("*",), known: Container[Trace] = ()
    ) -> dict[Trace, BaseGeometry]:
        """The `known` ones are left out, but for loose lines, which may close a face with others."""
        traces = (self._traces[index] for index in sorted(self._tree.query(area)))
        wanted = (trace for trace in traces if trace not in known or trace.role is Role.LOOSE)
        return {trace: self._shape_of(trace) for trace in wanted if is_asked(trace.pen.layer, layers)}


def _shares_face(shape: BaseGeometry, whole: BaseGeometry, slack: float) -> bool:
    return bool(shape.boundary.intersection(whole.boundary.buffer(slack)).length > 0.02 * whole.length)


def _closing(loose: dict[Trace, BaseGeometry], own: BaseGeometry, slack: float) -> dict[Trace, BaseGeometry]:
    """Those of the lines that close a face at or around `own`."""
    if not loose:
        return {}
    faces = shapely.get_parts(shapely.polygonize([shapely.union_all(list(loose.values()), grid_size=slack / 10)]))
    rims = shapely.union_all(shapely.boundary(faces[np.asarray(shapely.distance(faces, own)) <= slack])).buffer(slack)
    return {trace: shape for trace, shape in loose.items() if rims.contains(shape)}
