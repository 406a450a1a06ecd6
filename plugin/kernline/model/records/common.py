"""The small records that the others are built of."""

import math
from typing import TYPE_CHECKING, TypedDict

import numpy as np

from kernline_core.arrays import to_xy

if TYPE_CHECKING:
    from kernline_core.geometry.outline import Outline
    from kernline_core.section.stress import NeutralAxis, StressAt

XY = list[float]
Loops = list[list[list[float]]]


class StressRecord(TypedDict):
    value: float
    at: XY


class AxisRecord(TypedDict):
    """`point` is the one nearest to the centroid."""

    point: XY
    angle: float


class RebarRecord(TypedDict):
    """A reinforcing bar."""

    at: XY
    d: float


def finite(value: float | None) -> float | None:
    """JSON has no infinity."""
    return float(value) if value is not None and math.isfinite(value) else None


def stress_record(stress: "StressAt") -> StressRecord:
    return {"value": stress.value, "at": list(stress.at)}


def axis_record(axis: "NeutralAxis | None") -> AxisRecord | None:
    return None if axis is None else {"point": list(axis.point), "angle": axis.angle}


def loops_record(outline: "Outline", origin: complex) -> Loops:
    """[x, y, bulge] for each vertex; holes run clockwise."""
    return [np.column_stack((to_xy(loop.start + origin), loop.bulge)).tolist() for loop in outline.loops]
