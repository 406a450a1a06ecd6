"""What a reader makes of an entity, and the ways from its points to that."""

import math
from collections.abc import Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from kernline.dxf.content import Role
from kernline.dxf.parts import Box, Parts, Run, Runs, box_around
from kernline_core.geometry.affine import Affine
from kernline_core.geometry.edges import Edges

CLOSING = 1e-7  # of a chain's size: ends as near as this meet
EVEN = 1e-9  # scales that differ by less are one; CAD programs leave 1e-11 between them
_HALF_CIRCLE = 1 + 1e-9


class Shape(NamedTuple):
    role: Role
    parts: Parts
    spine: Edges | None = None
    width: float = 0.0


Shapes = list[Shape]


def finite(values: ArrayLike) -> None:
    if not np.isfinite(values).all():
        raise FloatingPointError


def sweep_between(start: float, end: float, turn: float) -> float:
    """Counter-clockwise, in radians. Ends that are a whole `turn` apart make a full curve, equal ends none."""
    if not math.isfinite(share := (end - start) / turn):
        raise FloatingPointError
    if round(share) and abs(share - round(share)) < 3e-5:  # 2π is often stored with few digits
        return 2 * math.pi
    if abs(share) < 1e-9:
        return 0.0
    return share % 1 * 2 * math.pi


def run_through(points: list[complex], bulges: Sequence[float], *, closed: bool) -> Run:
    """Without repeated points, and with arcs beyond a half circle halved."""
    points = [*points, points[0]] if closed else points
    run = Run(points[:1], [])
    for (start, end), bulge in zip(pairwise(points), bulges, strict=False):
        if start == end:
            continue
        if not abs(bulge) <= _HALF_CIRCLE:
            run.points.append((start + end) / 2 - 0.5j * bulge * (end - start))
            bulge = math.tan(math.atan(bulge) / 2)
            run.bulges.append(bulge)
        run.points.append(end)
        run.bulges.append(bulge)
    return run


def arc_run(centre: complex, radius: float, start: float, sweep: float) -> Run:
    count = 1 if sweep <= math.pi else 2
    angles = [start + sweep * step / count for step in range(count + 1)]
    points = [centre + radius * complex(math.cos(angle), math.sin(angle)) for angle in angles]
    return run_through(points, [math.tan(sweep / count / 4)] * count, closed=False)


def run_of(edges: Edges) -> Run:
    return Run([*edges.start.tolist(), *edges.end[-1:].tolist()], edges.bulge.tolist())


def placed(run: Run, plane: Affine) -> Run:
    if _stretches(plane, run):
        finite([*run.points, *run.bulges])
        return run_of(plane.edges(run.edges()))
    right, up, origin = plane.x_axis, plane.y_axis, plane.origin
    if abs(up - 1j * right) <= 1e-12 * abs(right):
        return Run([point * right + origin for point in run.points], run.bulges)
    return Run([at.real * right + at.imag * up + origin for at in run.points], [-bulge for bulge in run.bulges])


def _stretches(plane: Affine, run: Run) -> bool:
    """Whether its arcs become ellipses."""
    turned = 1j * plane.x_axis
    return any(run.bulges) and min(abs(plane.y_axis - turned), abs(plane.y_axis + turned)) > EVEN * abs(turned)


def has_size(box: Box) -> bool:
    """More than the rounding of its coordinates."""
    return abs(box[1] - box[0]) > 1e-13 * abs(box[0]) + 1e-100


def chain_in(plane: Affine, run: Run) -> Shapes:
    if not _stretches(plane, run):
        return chain(placed(run, plane))
    if not (shapes := chain(run)):
        return []
    role, own = shapes[0][:2]
    low, high = own.box
    box = box_around([plane.point(complex(x, y)) for x in (low.real, high.real) for y in (low.imag, high.imag)])
    return [Shape(role, Parts(partial(_stretched, plane, own), box))] if has_size(box) else []


def _stretched(plane: Affine, parts: Parts) -> list[Edges]:
    return [plane.edges(part) for part in parts]


def chain(run: Run) -> Shapes:
    """A loop if it returns to its start."""
    if not run.bulges:
        return []
    parts, first = Runs([run]), run.points[0]
    if not has_size(parts.box):
        return []
    if miss := abs(run.points[-1] - first):
        near = miss <= CLOSING * abs(parts.box[1] - parts.box[0])
        if not (near and miss <= CLOSING * max(abs(point - first) for point in run.points)):
            return [Shape(Role.LOOSE, parts)]
        parts = Runs([run_through(run.points[:-1], run.bulges, closed=True)])
    return [Shape(Role.LOOP, parts)]
