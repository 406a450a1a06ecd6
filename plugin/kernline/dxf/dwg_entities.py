"""ezdwg's entities, which are plain values, as entities of a DXF document."""

from collections.abc import Callable
from typing import Any

Values = dict[str, Any]
NOT_GEOMETRY = {"DIMENSION", "ARC_DIMENSION", "LEADER", "MLEADER", "MULTILEADER", "TOLERANCE", "ATTRIB", "ATTDEF"}
NOT_GEOMETRY |= {"RAY", "XLINE", "VIEWPORT", "IMAGE", "WIPEOUT", "SHAPE", "OLEFRAME", "OLE2FRAME", "ACAD_TABLE"}
_SPLINE_FIT = 4  # such a polyline's frame and curve points come mixed


def add_entity(layout: Any, kind: str, values: Values) -> bool:
    """False where the values do not make an entity."""
    common = _given(values, "layer", "linetype", "invisible", color="color_index")
    try:
        return WRITERS[kind](layout, values, common) is not None
    except (KeyError, TypeError, ValueError):
        return False


def _given(values: Values, *same: str, **renamed: str) -> Values:
    names = {key: key for key in same} | renamed
    return {ours: values[theirs] for ours, theirs in names.items() if values.get(theirs) is not None}


def _plain(kind: str, *same: str, **renamed: str) -> Callable[[Any, Values, Values], Any]:
    def add(layout: Any, values: Values, common: Values) -> Any:
        if any(values.get(key) is None for key in same[:1]):
            return None
        return layout.new_entity(kind, common | _given(values, *same, "extrusion", **renamed))

    return add


def _corners(kind: str) -> Callable[[Any, Values, Values], Any]:
    def add(layout: Any, values: Values, common: Values) -> Any:
        corners = {f"vtx{index}": point for index, point in enumerate(values["points"])}
        return layout.new_entity(kind, common | corners | ({} if kind == "3DFACE" else _given(values, "extrusion")))

    return add


def _polyline(layout: Any, values: Values, common: Values) -> Any:
    points = values["points"]
    widths, bulges = values.get("widths") or [(0, 0)] * len(points), values.get("bulges") or [0] * len(points)
    rows = [(*point[:2], *width, bulge) for point, width, bulge in zip(points, widths, bulges, strict=True)]
    own = _given(values, "extrusion", "elevation", "const_width")
    return layout.add_lwpolyline(rows, close=bool(values.get("closed")), dxfattribs=common | own)


def _old_polyline(layout: Any, values: Values, common: Values) -> Any:
    return None if values.get("flags", 0) & _SPLINE_FIT else _polyline(layout, values, common)


def _polyline_in_space(layout: Any, values: Values, common: Values) -> Any:
    if values.get("curve_type"):
        return None
    return layout.add_polyline3d(values["points"], close=bool(values.get("closed")), dxfattribs=common)


def _spline(layout: Any, values: Values, common: Values) -> Any:
    tangents = {key: value for key, value in _given(values, "start_tangent", "end_tangent").items() if any(value)}
    spline = layout.add_spline(values.get("fit_points") or None, values["degree"], common | tangents)
    spline.control_points, spline.knots = values.get("control_points") or [], values.get("knots") or []
    spline.weights, spline.closed = values.get("weights") or [], bool(values.get("closed"))
    return spline


def _hatch(layout: Any, values: Values, common: Values) -> Any:
    hatch = layout.add_hatch(common.get("color", 256), common | _given(values, "extrusion"))
    hatch.dxf.elevation = (0, 0, values.get("elevation") or 0)
    for path in values["paths"]:
        hatch.paths.add_polyline_path([point[:2] for point in path["points"]])
    if not values.get("solid_fill") and len(hatch.paths):
        xs = [point[0] for point in values["paths"][0]["points"]]
        hatch.set_pattern_fill("ANSI31", hatch.dxf.color, scale=(max(xs) - min(xs)) / 60 or 1)
    return hatch


def _mtext(layout: Any, values: Values, common: Values) -> Any:
    own = _given(values, "insert", "char_height", "attachment_point", "text_direction", width="rect_width")
    return layout.add_mtext(values["text"], common | own)


_PLACING = ("name", "insert", "xscale", "yscale", "zscale", "rotation")
WRITERS: dict[str, Callable[[Any, Values, Values], Any]] = {
    "LINE": _plain("LINE", "start", "end"),
    "POINT": _plain("POINT", "location"),
    "CIRCLE": _plain("CIRCLE", "center", "radius"),
    "ARC": _plain("ARC", "center", "radius", "start_angle", "end_angle"),
    "ELLIPSE": _plain(
        "ELLIPSE", "center", "major_axis", ratio="axis_ratio", start_param="start_angle", end_param="end_angle"
    ),
    "TEXT": _plain("TEXT", "text", "insert", "align_point", "height", "rotation", "width", "halign", "valign"),
    "INSERT": _plain("INSERT", *_PLACING),
    "MINSERT": _plain("INSERT", *_PLACING, "column_count", "row_count", "column_spacing", "row_spacing"),
    "SOLID": _corners("SOLID"),
    "TRACE": _corners("TRACE"),
    "3DFACE": _corners("3DFACE"),
    "LWPOLYLINE": _polyline,
    "POLYLINE_2D": _old_polyline,
    "POLYLINE_3D": _polyline_in_space,
    "SPLINE": _spline,
    "HATCH": _hatch,
    "MTEXT": _mtext,
}
