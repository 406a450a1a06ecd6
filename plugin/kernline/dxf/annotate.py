"""A figure as layers of a DXF document."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from ezdxf.document import Drawing
from ezdxf.lldxf.const import DXF12

from kernline.dxf.texts import literal
from kernline.figure.items import LOOKS, Circle, Item, Layer, Line, Text, bounds

_STYLE = "KERNLINE"
_CHAIN = "CENTER"  # the name that every CAD program knows
_OURS = {layer.value for layer in Layer} - {Layer.SECTION.value}


def annotate(document: Drawing, items: Sequence[Item], mm_per_unit: float) -> None:
    """Replace what stands on Kernline's layers. Nothing else in the document is touched."""
    space = document.modelspace()
    stale = [each for each in space if each.dxf.is_supported("layer") and each.dxf.layer.upper() in _OURS]
    for entity in stale:
        entity.destroy()
    if stale:
        space.purge()
    modern = document.dxfversion > DXF12
    _define_resources(document, {item.layer for item in items} | {Layer(name) for name in _OURS}, modern=modern)
    pattern = next((tag.value for tag in document.linetypes.get(_CHAIN).pattern_tags.tags if tag.code == 40), 0) or 1
    dash = pattern * (document.header.get("$LTSCALE", 1) or 1)

    for item in items:
        attributes: dict[str, Any] = {"layer": item.layer.value}
        if item.look:
            attributes["color"] = LOOKS[item.look].index
        if isinstance(item, Text):
            attributes |= {"insert": _xy(item.at / mm_per_unit), "height": item.height / mm_per_unit, "style": _STYLE}
            space.add_text(literal(item.text), dxfattribs=attributes | ({"lineweight": 18} if modern else {}))
        elif isinstance(item, Circle):
            space.add_circle(_xy(item.centre / mm_per_unit), item.radius / mm_per_unit, attributes)
        else:
            points = item.points / mm_per_unit
            if item.thin and modern:
                attributes["lineweight"] = 18
            if item.chain:
                attributes |= {"linetype": _CHAIN} | (
                    {"ltscale": abs(points[1] - points[0]) / 12 / dash} if modern else {}
                )
            _add_line(document, item, points, attributes)


def show_all(document: Drawing, items: Sequence[Item], mm_per_unit: float) -> None:
    """Make the drawing open on these items."""
    low, high = (corner / mm_per_unit for corner in bounds(items))
    size = high - low
    document.set_modelspace_vport(1.1 * max(size.imag, size.real / 1.5), _xy((low + high) / 2))


def _xy(point: complex) -> tuple[float, float]:
    return float(point.real), float(point.imag)


def _add_line(document: Drawing, line: Line, points: Any, attributes: dict[str, Any]) -> None:
    space = document.modelspace()
    if len(points) == 2 and not line.closed and line.bulges is None:
        space.add_line(_xy(points[0]), _xy(points[1]), attributes)
        return
    rows = np.zeros((len(points), 5))
    rows[:, 0], rows[:, 1], rows[:, 4] = points.real, points.imag, 0 if line.bulges is None else line.bulges
    if document.dxfversion > DXF12:
        space.add_lwpolyline([], close=line.closed, dxfattribs=attributes).lwpoints.extend(rows)
    else:
        space.add_polyline2d(rows[:, [0, 1, 4]].tolist(), "xyb", close=line.closed, dxfattribs=attributes)


def _define_resources(document: Drawing, layers: set[Layer], *, modern: bool) -> None:
    """What the user has already set up, or changed since the last run, stays as it is."""
    for layer in sorted(layers):
        if not document.layers.has_entry(layer.value):
            entry = document.layers.add(layer.value, color=LOOKS[layer].index)
            if modern:
                entry.dxf.lineweight = LOOKS[layer].weight
    if not document.styles.has_entry(_STYLE):
        document.styles.add(_STYLE, font="arial.ttf")
    if not document.linetypes.has_entry(_CHAIN):
        document.linetypes.add(_CHAIN, [2.0, 1.25, -0.25, 0.25, -0.25], description="Center ____ _ ____ _ ____")
