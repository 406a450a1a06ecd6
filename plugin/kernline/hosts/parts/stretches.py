"""The lengths of a part between the places where its faces and edges begin or end."""

from itertools import pairwise
from typing import Any

import numpy as np

from kernline.hosts.cadquery.library import occ
from kernline.hosts.cadquery.reading import curve_of
from kernline.hosts.cadquery.solid import Solid
from kernline.hosts.parts.axis import Axis
from kernline.model.plane import PARALLEL
from kernline_core.bars.weakest_cut import Stretch

_SIMPLE = ("PLANE", "CYLINDER", "CONE", "SPHERE", "TORUS")


def stretches_of(solid: Solid, axis: Axis) -> list[Stretch]:
    """However narrow a notch is, it has faces of its own, and so a stretch of its own."""
    shape, hair = solid.seen_from(axis.frame), solid.hair
    places = [vertex.Z for vertex in shape.Vertices()]
    places += [end for edge in shape.Edges() if edge.geomType() != "LINE" for end in _span(edge)]
    changing, knots = [], []
    for face in shape.Faces():
        places += (span := _span(face))
        if not _runs_along(face):
            changing.append(span)
            knots += [] if face.geomType() in _SIMPLE else _knots(face)
    low, high = np.array(changing).reshape(-1, 2).T
    knots = _thinned(knots, (max(places) - min(places)) / 2000)
    stretches = []
    for start, end in pairwise(_thinned(places, hair)):
        constant = not ((low < (start + end) / 2) & (high > (start + end) / 2)).any()
        stretches.append(Stretch(start, end, constant, hair, tuple(knot for knot in knots if start < knot < end)))
    return stretches


def _thinned(places: list[float], apart: float) -> list[float]:
    kept: list[float] = []
    for place in sorted(places):
        if not kept or place - kept[-1] > apart:
            kept.append(place)
    return kept


def _span(shape: Any) -> tuple[float, float]:
    box = occ("Bnd_Box")()
    occ("BRepBndLib").AddOptimal_s(shape.wrapped, box, False, False)  # from the true surface, not a display mesh
    return box.CornerMin().Z(), box.CornerMax().Z()


def _runs_along(face: Any) -> bool:
    surface, kind = occ("BRepAdaptor_Surface")(face.wrapped), face.geomType()
    if kind == "PLANE":
        return bool(abs(surface.Plane().Axis().Direction().Z()) < PARALLEL / 1000)
    if kind not in ("CYLINDER", "EXTRUSION"):
        return False
    direction = surface.Cylinder().Axis().Direction() if kind == "CYLINDER" else surface.Direction()
    return bool(np.hypot(direction.X(), direction.Y()) < PARALLEL / 1000)


def _knots(face: Any) -> list[float]:
    curves = [curve_of(edge) for edge in face.Edges() if edge.geomType() != "LINE"]
    knots = [float(z) for curve in curves for z in curve.at(curve.breaks(2))[:, 2]]
    if face.geomType() == "BSPLINE":  # a dent need not reach the face's edges
        surface = occ("BRepAdaptor_Surface")(face.wrapped).BSpline()
        rows, columns = range(1, surface.NbUPoles() + 1), range(1, surface.NbVPoles() + 1)
        knots += [surface.Pole(row, column).Z() for row in rows for column in columns]
    return knots
