"""A material's regions out of the lines at a section: by layer, or around a point. All in the content's coordinates."""

from collections.abc import Sequence
from itertools import chain

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from kernline.dxf.content import Role, Trace, edges_of
from kernline_core.arrays import span, to_xy
from kernline_core.geometry.discs import Disc, as_disc
from kernline_core.geometry.edges import Edges
from kernline_core.geometry.outline import Region
from kernline_core.topology.assemble import assemble
from kernline_core.topology.noding import node
from kernline_core.topology.proximity import winding_numbers


def filled(loop: Edges) -> BaseGeometry:
    """What a closed loop surrounds, for questions of placement."""
    return shapely.make_valid(Region(loop).polygon(2e-6 * float(loop.length.sum())))


def shape_of(trace: Trace) -> BaseGeometry:
    if trace.role is Role.LOOSE:
        return shapely.MultiLineString(
            [to_xy(part.flattened(1e-5 * part.length.sum())) for part in trace.parts if len(part)]
        )
    return shapely.union_all([filled(part) for part in trace.parts])


def is_inside(inner: BaseGeometry, outer: BaseGeometry) -> bool:
    """And smaller, though it may be flush."""
    return bool(inner.area < 0.999 * outer.area and shapely.intersection(inner, outer).area > 0.999 * inner.area)


def regions_of(traces: Sequence[Trace], gap: float | None, resolution: float) -> list[Region]:
    """Raises `FlawError`."""
    parts = {role: [trace.parts for trace in traces if trace.role is role] for role in Role}
    loops, loose, bands = (list(chain(*parts[role])) for role in (Role.LOOP, Role.LOOSE, Role.STROKE))
    fills = [*parts[Role.HATCH], *parts[Role.SOLID], *([band] for band in bands)]
    outlines = assemble(loops, loose, fills, gap=gap, resolution=resolution).outlines if traces else []
    return [region for outline in outlines for region in outline.regions]


def renested(own: Sequence[Region], others: Sequence[Region]) -> list[Region]:
    """Steel within concrete within steel is steel again, though on its own layer it looks like a hole."""
    if not (others and any(region.holes for region in own)):
        return list(own)
    hosts = sorted((filled(region.outer) for region in others), key=lambda shape: shape.area)
    loops = [loop for region in own for loop in region.loops]
    host = [
        next((index for index, each in enumerate(hosts) if is_inside(shape, each)), -1) for shape in map(filled, loops)
    ]
    if len(set(host)) == 1:
        return list(own)
    groups = [[loop for loop, index in zip(loops, host, strict=True) if index == key] for key in set(host)]
    return [region for group in groups for outline in assemble(group).outlines for region in outline.regions]


def discs_of(trace: Trace) -> list[Disc]:
    """Where it is nothing but circles, dots or donuts."""
    if trace.role is Role.STROKE and trace.spine is not None:
        spine = as_disc(trace.spine) if abs(abs(trace.spine.sweep.sum()) - 2 * np.pi) < 1e-6 else None
        return [Disc(spine.centre, spine.radius + trace.width / 2)] if spine and trace.width > spine.radius else []
    discs = [] if trace.role is Role.LOOSE else [as_disc(part) for part in trace.parts]
    return [disc for disc in discs if disc] if all(discs) else []


def loop_around(point: complex, traces: Sequence[Trace]) -> Edges | None:
    """The smallest closed outline around a point. Loose lines may part a larger one."""
    loops = [part for trace in traces if trace.role is not Role.LOOSE for part in trace.parts]
    if any(trace.role is Role.LOOSE for trace in traces):
        edges = edges_of(traces)[0]
        size = np.full(len(edges), span(np.concatenate((edges.start, edges.end))))
        network = node(edges, 1e-5 * size, 1e-9 * size).network
        walks = [walk for whole in network.faces.walks for walk in network.simple_walks(whole)]
        loops = [loop for loop in map(network.loop, walks) if loop.area() > 0]
    around = [loop for loop in loops if winding_numbers(loop, np.array([point]))[0]]
    return min(around, key=lambda loop: abs(loop.area()), default=None)
