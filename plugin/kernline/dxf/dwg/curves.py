"""Records of lines, curves and filled corners."""

import math
from typing import Any

from ezdxf.entities import MLineVertex
from ezdxf.math import Z_AXIS, Vec3

from kernline.dxf.dwg.making import Context, Reader, make
from kernline.dxf.dwg.record import Record
from kernline.dxf.fit_points import controls_through

_CLOSED = 512
_BY_CONTROLS, _BY_FIT_POINTS = 1, 2
_POWERS = {1: 0.5, 2: 0.0}  # of the chords, for the knots of a spline through fit points


def _listed(kind: str, layout: str, *angles: str) -> Reader:
    def read(record: Record, _: Context) -> list[Any]:
        values = record.fields(layout)
        record.finish(whole=True)
        return [make(kind, **values | {name: math.degrees(values[name]) for name in angles})]

    return read


def _line(record: Record, _: Context) -> list[Any]:
    if record.release < 2000:
        start, end = record.point(), record.point()
    else:
        level = record.bit()
        end_x = record.patched(x := record.raw_double())
        end_y = record.patched(y := record.raw_double())
        z = 0.0 if level else record.raw_double()
        start, end = Vec3(x, y, z), Vec3(end_x, end_y, z if level else record.patched(z))
    record.thickness()
    record.normal()
    record.finish(whole=True)
    return [make("LINE", start=start, end=end)]


def _corners(kind: str) -> Reader:
    def read(record: Record, _: Context) -> list[Any]:
        record.thickness()
        elevation = record.double()
        corners = {f"vtx{index}": Vec3(*record.flat(), elevation) for index in range(4)}
        normal = record.normal()
        record.finish(whole=True)
        return [make(kind, extrusion=normal, **corners)]

    return read


def _face(record: Record, _: Context) -> list[Any]:
    if record.release < 2000:
        all_shown, corners = 0, [record.point() for _ in range(4)]
    else:
        all_shown, level = record.bit(), record.bit()
        corners = [Vec3(*record.flat(), 0.0 if level else record.raw_double())]
        for _index in range(3):
            corners.append(Vec3([record.patched(value) for value in corners[-1]]))
    hidden = 0 if all_shown else record.short()
    record.finish(whole=True)
    return [make("3DFACE", invisible_edges=hidden, **{f"vtx{index}": at for index, at in enumerate(corners)})]


def _light_polyline(record: Record, _: Context) -> list[Any]:
    flags = record.short()
    width, elevation, _thickness = (record.double() if flags & flag else 0.0 for flag in (4, 8, 2))
    normal = record.point() if flags & 1 else Z_AXIS
    count = record.long()
    bulges = record.long() if flags & 16 else 0
    numbers = record.long() if flags & 1024 and record.release >= 2010 else 0
    widths = record.long() if flags & 32 else 0
    rows: list[list[float]] = []
    x = y = 0.0
    for index in range(count):
        x, y = (record.patched(x), record.patched(y)) if index and record.release >= 2000 else record.flat()
        rows.append([x, y, 0.0, 0.0, 0.0])
    for index in range(bulges):
        rows[index][4] = record.double()
    for _index in range(numbers):
        record.long()
    for index in range(widths):
        rows[index][2:4] = record.doubles(2)
    record.finish(whole=True)
    own = {name: value for name, value in (("const_width", width), ("elevation", elevation)) if value}
    polyline = make("LWPOLYLINE", flags=int(bool(flags & _CLOSED)), extrusion=normal, **own)
    if rows:
        polyline.lwpoints.set(rows)
    return [polyline]


def _polyline(layout: str, flags: int) -> Reader:
    """The kinds whose vertices are records of their own."""

    def read(record: Record, context: Context) -> list[Any]:
        values = record.fields(layout)
        count = record.long() if record.release >= 2004 else 0
        record.finish(whole=True)
        values["flags"] = values.get("flags", 0) | flags
        values["elevation"] = Vec3(0, 0, values.get("elevation", 0.0))
        polyline = make("POLYLINE", **values)
        polyline.vertices.extend(context.dressed(_vertex(*each), record) for each in context.members(record, count))
        return [polyline]

    return read


def _vertex(kind: str, record: Record) -> Any:
    if kind == "VERTEX_PFACE_FACE":
        corners = {f"vtx{index}": (record.short() ^ 0x8000) - 0x8000 for index in range(4)}
        return make("VERTEX", flags=128, location=Vec3(), **corners)
    values = record.fields("RC:flags 3BD:location")
    if kind == "VERTEX_2D":
        width = record.double()
        values |= {"start_width": abs(width), "end_width": -width if width < 0 else record.double()}
        values |= record.fields("BD:bulge BL BD" if record.release >= 2010 else "BD:bulge BD")
    record.finish(whole=True)
    return make("VERTEX", **values)


def _spline(record: Record, _: Context) -> list[Any]:
    form, flags, spacing = record.long(), 0, 0
    if record.release >= 2013:
        flags, spacing = record.long(), record.long()
        form = _BY_FIT_POINTS if flags & 1 and spacing != 15 else _BY_CONTROLS
    spline = make("SPLINE", degree=record.long())
    if form == _BY_FIT_POINTS:
        tangents = record.fields("BD 3BD:start_tangent 3BD:end_tangent")
        points = [record.point() for _ in range(record.long())]
        spline.closed = bool(flags & 4)
        if spacing in _POWERS:  # DXF cannot say so
            spline.control_points, spline.knots = controls_through(
                points, list(tangents.values()), closed=spline.closed, power=_POWERS[spacing]
            )
        else:
            spline.fit_points = points
            spline.update_dxf_attribs({name: value for name, value in tangents.items() if not value.is_null})
    else:
        head = record.fields("B B:closed B BD BD BL:knots BL:controls B:weighted")
        spline.closed, spline.knots = bool(head["closed"]), record.doubles(head["knots"])
        rows = [(record.point(), record.doubles(head["weighted"])) for _ in range(head["controls"])]
        spline.control_points = [point for point, _ in rows]
        spline.weights = [weight for _, weights in rows for weight in weights]
        spline.set_flag_state(spline.RATIONAL, bool(head["weighted"]))
    record.finish(whole=False)  # a helix goes on
    return [spline]


def _multiline(record: Record, _: Context) -> list[Any]:
    values = record.fields(
        "BD:scale_factor RC:justification 3BD:start_location 3BD:extrusion BS:flags RC:style_element_count"
    )
    multiline = make("MLINE", **values)
    for _index in range(record.short()):
        corner = record.point(), record.point(), record.point()
        lists = [tuple(record.doubles(record.short())) for _ in range(2 * values["style_element_count"])]
        multiline.vertices.append(MLineVertex.new(*corner, lists[::2], lists[1::2]))
    record.finish(whole=True)
    return [multiline]


READERS: dict[str, Reader] = {
    "LINE": _line,
    "POINT": _listed("POINT", "3BD:location BT BE BD"),
    "CIRCLE": _listed("CIRCLE", "3BD:center BD:radius BT BE:extrusion"),
    "ARC": _listed(
        "ARC", "3BD:center BD:radius BT BE:extrusion BD:start_angle BD:end_angle", "start_angle", "end_angle"
    ),
    "ELLIPSE": _listed("ELLIPSE", "3BD:center 3BD:major_axis 3BD:extrusion BD:ratio BD:start_param BD:end_param"),
    "RAY": _listed("RAY", "3BD:start 3BD:unit_vector"),
    "XLINE": _listed("XLINE", "3BD:start 3BD:unit_vector"),
    "SOLID": _corners("SOLID"),
    "TRACE": _corners("TRACE"),
    "3DFACE": _face,
    "LWPOLYLINE": _light_polyline,
    "POLYLINE_2D": _polyline(
        "BS:flags BS:smooth_type BD:default_start_width BD:default_end_width BT BD:elevation BE:extrusion", 0
    ),
    "POLYLINE_3D": _polyline("RC RC:flags", 8),
    "POLYLINE_MESH": _polyline("BS:flags BS:smooth_type BS:m_count BS:n_count BS BS", 16),
    "POLYLINE_PFACE": _polyline("BS:m_count BS:n_count", 64),
    "SPLINE": _spline,
    "HELIX": _spline,
    "MLINE": _multiline,
}
