"""The outline in a region's ACIS data. ezdxf splits the data into records, but understands only straight edges."""

import math
import re
from collections.abc import Iterator
from typing import Any

from ezdxf.entities import Arc, Circle, Ellipse, Line
from ezdxf.math import OCS, BoundingBox, Matrix44, Vec3

Face = list[list[Any]]
"""Its loops, each a list of lines, arcs and ellipses in order."""
_END = re.compile(rb"End.{2}of.{2}(ACIS|ASM).{2}data", re.DOTALL)


def outline_of(data: bytes | str) -> list[Face]:
    """Raises ValueError where the data is damaged or has other curves."""
    try:
        records = _records(data)
        matrix = _placing(records)
        faces = [
            [[_curve(_linked(coedge, "edge"), matrix) for coedge in _chain(loop, "coedge")] for loop in loops]
            for loops in (list(_chain(face, "loop")) for face in records if face.name == "face")
        ]
    except Exception as error:  # ezdxf's ACIS support fails in many ways
        raise ValueError from error
    if not faces or not all(face and all(face) for face in faces):
        raise ValueError
    return faces


def corners_of(data: bytes | str) -> list[Vec3]:
    """Opposite corners of a box around its vertices and circles; none where even they cannot be decoded."""
    try:
        records = _records(data)
        points = [Vec3(_numbers(record)[:3]) for record in records if record.name == "point"]
        for numbers in (_numbers(record) for record in records if record.name == "ellipse-curve"):
            centre, major = Vec3(numbers[:3]), Vec3(numbers[6:9])
            minor = Vec3(numbers[3:6]).cross(major) * numbers[9]
            points += [centre + along + across for along in (major, -major) for across in (minor, -minor)]
        box = BoundingBox(_placing(records).transform_vertices(points))
    except Exception:
        return []
    return [box.extmin, box.extmax] if box.has_data else []


def _records(data: bytes | str) -> list[Any]:
    from ezdxf.acis import sab, sat

    if isinstance(data, bytes):
        return list(sab.parse_sab(data[: end.end()] if (end := _END.search(data)) else data).entities)
    lines = data.splitlines()
    if "$" in lines[1]:  # the oldest form has a header of one line
        lines[1:1] = "1 - 1 - 0", "1 1e-6 1e-10"
    return list(sat.parse_sat(lines).entities)


def _values(record: Any) -> list[Any]:
    """Text and binary data alike."""
    return [getattr(token, "value", token) for token in record.data]


def _links(record: Any, name: str) -> list[Any]:
    return [value for value in _values(record) if getattr(value, "name", "").rpartition("-")[2] in (name, "t" + name)]


def _linked(record: Any, name: str) -> Any:
    return _links(record, name)[0]


def _chain(owner: Any, name: str) -> Iterator[Any]:
    """The owner points at the first, and each at the next before all others of its kind."""
    seen, following = set(), _links(owner, name)
    while following and id(record := following[0]) not in seen:
        seen.add(id(record))
        yield record
        following = _links(record, name)


def _numbers(record: Any) -> list[float]:
    """The first run of them."""
    numbers: list[float] = []
    for value in _values(record):
        if hasattr(value, "name"):
            numbers.clear()
            continue
        for word in value if isinstance(value, tuple) else str(value).split():
            try:
                numbers.append(float(word))
            except ValueError:
                return numbers
    return numbers


def _placing(records: list[Any]) -> Matrix44:
    (body,) = (record for record in records if record.name == "body")
    if not (found := _links(body, "transform")):
        return Matrix44()
    numbers = _numbers(found[0])
    axes = (Vec3(numbers[start : start + 3]) for start in (0, 3, 6))
    # ezdxf writes the scale into the axes as well as after them, where ACIS has unit axes.
    x, y, z = (axis * numbers[12] if math.isclose(axis.magnitude, 1, rel_tol=1e-5) else axis for axis in axes)
    return Matrix44.ucs(x, y, z, Vec3(numbers[9:12]))


def _curve(edge: Any, matrix: Matrix44) -> Any:
    start, end = (Vec3(_numbers(_linked(vertex, "point"))[:3]) for vertex in _links(edge, "vertex"))
    curve = _linked(edge, "curve")
    if curve.name == "straight-curve":
        return Line.new(dxfattribs={"start": start, "end": end}).transform(matrix)
    if curve.name != "ellipse-curve":
        raise ValueError
    values = _values(edge)
    if values[values.index(curve) + 1] in (True, "reversed", "1"):
        start, end = end, start
    numbers = _numbers(curve)
    centre, normal, major, ratio = Vec3(numbers[:3]), Vec3(numbers[3:6]), Vec3(numbers[6:9]), numbers[9]
    minor = normal.normalize().cross(major) / ratio
    first, last = (math.atan2((at - centre).dot(minor), (at - centre).dot(major)) % math.tau for at in (start, end))
    whole = start.distance(end) <= 1e-9 * major.magnitude
    own = {"center": centre, "extrusion": normal, "major_axis": major, "ratio": ratio}
    ellipse = Ellipse.new(dxfattribs=own | ({} if whole else {"start_param": first, "end_param": last}))
    return (_round(ellipse, whole) if math.isclose(ratio, 1) else ellipse).transform(matrix)


def _round(ellipse: Ellipse, whole: bool) -> Circle:
    system, dxf = OCS(ellipse.dxf.extrusion), ellipse.dxf
    own = {"center": system.from_wcs(dxf.center), "radius": dxf.major_axis.magnitude, "extrusion": dxf.extrusion}
    if whole:
        return Circle.new(dxfattribs=own)
    start, end = (system.from_wcs(at - dxf.center).angle_deg for at in (ellipse.start_point, ellipse.end_point))
    return Arc.new(dxfattribs=own | {"start_angle": start, "end_angle": end})
