"""Records of hatches, regions and solids."""

import math
from typing import Any

from ezdxf.entities import EdgePath, Pattern, PatternLine
from ezdxf.math import Vec3

from kernline.dxf.acis import corners_of, outline_of
from kernline.dxf.dwg.making import Context, Reader, make
from kernline.dxf.dwg.record import Record

_POLYLINE, _DERIVED = 2, 4
_LINE, _ARC, _ELLIPSE, _SPLINE = 1, 2, 3, 4
_UNSCRAMBLED = bytes(code if code <= 32 else (159 - code) % 256 for code in range(256))


class UnreadBodyError(ValueError):
    def __init__(self, corners: list[Vec3]) -> None:
        self.corners = corners


def _hatch(record: Record, _: Context) -> list[Any]:
    if record.release >= 2004:  # a gradient, which counts as a solid fill
        for _index in range(record.fields("BL BL BD BD BL BD BL:colours")["colours"]):
            record.fields("BD BS BL RC")
        record.text()
    elevation = Vec3(0, 0, record.double())
    hatch = make("HATCH", elevation=elevation, **record.fields("3BD:extrusion TV:pattern_name B:solid_fill B"))
    for _index in range(record.long()):
        _path(record, hatch.paths)
    vars(hatch.dxf).update(record.fields("BS:hatch_style BS:pattern_type"))
    if not hatch.dxf.solid_fill:
        angle, scale, doubled = math.degrees(record.double()), record.double(), record.bit()
        vars(hatch.dxf).update(pattern_angle=angle, pattern_scale=scale, pattern_double=doubled)
        hatch.pattern = Pattern([_pattern_line(record) for _ in range(record.short())])
    if any(path.path_type_flags & _DERIVED for path in hatch.paths):
        record.double()
    hatch.seeds = [tuple(record.flat()) for _ in range(record.long())]
    record.finish(whole=True)
    return [hatch]


def _path(record: Record, paths: Any) -> None:
    if (flags := record.long()) & _POLYLINE:
        bulged, closed = record.bit(), record.bit()
        rows = [(*record.flat(), record.double() if bulged else 0.0) for _ in range(record.long())]
        paths.add_polyline_path(rows, bool(closed), flags)
    else:
        path = paths.add_edge_path(flags)
        for _ in range(record.long()):
            _edge(record, path)
    record.long()  # the entities that it was made from


def _edge(record: Record, path: EdgePath) -> None:
    kind = record.byte()
    if kind == _LINE:
        path.add_line(record.flat(), record.flat())
    elif kind == _ARC:
        path.add_arc(record.flat(), record.double(), *_angles(record))
    elif kind == _ELLIPSE:
        centre, major, ratio = record.flat(), record.flat(), record.double()
        start, end, forward = _angles(record)
        path.add_ellipse(centre, major, ratio, _true_angle(start, ratio), _true_angle(end, ratio), forward)
    elif kind == _SPLINE:
        head = record.fields("BL:degree B:rational B:periodic BL:knots BL:controls")
        edge = path.add_spline(degree=head["degree"], periodic=head["periodic"])
        edge.rational, edge.knot_values = head["rational"], record.doubles(head["knots"])
        for _ in range(head["controls"]):
            edge.control_points.append(record.flat())
            edge.weights += record.doubles(head["rational"])
        if record.release >= 2010 and (count := record.long()):
            edge.fit_points = [record.flat() for _ in range(count)]
            edge.start_tangent, edge.end_tangent = record.flat(), record.flat()
    else:
        raise ValueError("no such edge")


def _angles(record: Record) -> tuple[float, float, bool]:
    """A clockwise edge is stored as its mirror image; ezdxf wants the counter-clockwise angles of the edge itself."""
    start, end, forward = math.degrees(record.double()), math.degrees(record.double()), bool(record.bit())
    return (start, end, True) if forward else (360 - end, 360 - start, False)


def _true_angle(parameter: float, ratio: float) -> float:
    """DWG ends an elliptic edge at parameters, DXF at angles from its centre. In degrees, and within the same turn."""
    angle = math.atan2(ratio * math.sin(math.radians(parameter)), math.cos(math.radians(parameter)))
    return parameter + math.remainder(math.degrees(angle) - parameter, 360)


def _pattern_line(record: Record) -> PatternLine:
    angle, *numbers = record.doubles(5)
    return PatternLine(math.degrees(angle), numbers[:2], numbers[2:], record.doubles(record.short()))


def _acis(record: Record, context: Context) -> bytes | str:
    if record.own in context.bodies:
        return context.bodies[record.own]
    if record.bit():
        raise ValueError("no ACIS data")
    if record.fields("B BS:form")["form"] != 1:
        return record.take((record.end - record.at) // 8)
    blocks = iter(lambda: record.take(record.long()), b"")
    return b"".join(blocks).translate(_UNSCRAMBLED).decode("latin-1")


def _region(record: Record, context: Context) -> list[Any]:
    """As its outline, the way EXPLODE leaves it."""
    data = _acis(record, context)
    try:
        return [curve for face in outline_of(data) for loop in face for curve in loop]
    except ValueError:
        raise UnreadBodyError(corners_of(data)) from None


def _body(record: Record, context: Context) -> list[Any]:
    raise UnreadBodyError(corners_of(_acis(record, context)))


READERS: dict[str, Reader] = {"HATCH": _hatch, "REGION": _region, "3DSOLID": _body, "BODY": _body}
