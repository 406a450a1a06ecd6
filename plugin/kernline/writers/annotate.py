"""A figure as layers of a DXF document."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from ezdxf.document import Drawing
from ezdxf.filemanagement import new
from ezdxf.lldxf.const import DXF12

from kernline.dxf.document import DxfFile
from kernline.dxf.placement import PLANES
from kernline.dxf.texts import literal
from kernline.model.items import LOOKS, Circle, Item, Layer, Text, bounds
from kernline.writers.splice import spliced

_STYLE = "KERNLINE"
_CHAIN = "CENTER"  # the name that every CAD program knows
_OURS = {layer.value for layer in Layer} - {Layer.SECTION.value}
# Scripts may switch any of these, used or not.
_OF_SECTIONS = {
    Layer.CORE,
    Layer.AXES,
    Layer.LOAD,
    Layer.NEUTRAL,
    Layer.CRITICAL,
    Layer.STRESS,
    Layer.TABLE,
    Layer.WARNING,
}
_TAGS = {
    "TEXT": "100\nAcDbText\n 10\n{insert[0]!r}\n 20\n{insert[1]!r}\n 30\n0.0\n 40\n{height!r}\n  1\n{text}\n"
    "  7\n{style}\n100\nAcDbText\n",
    "CIRCLE": "100\nAcDbCircle\n 10\n{center[0]!r}\n 20\n{center[1]!r}\n 30\n0.0\n 40\n{radius!r}\n",
    "LINE": "100\nAcDbLine\n 10\n{start[0]!r}\n 20\n{start[1]!r}\n 30\n0.0\n"
    " 11\n{end[0]!r}\n 21\n{end[1]!r}\n 31\n0.0\n",
    "LWPOLYLINE": "100\nAcDbPolyline\n",
}
_COMMON_CODES = {"layer": "  8\n", "linetype": "  6\n", "color": " 62\n", "ltscale": " 48\n"}


class _Entity(NamedTuple):
    kind: str
    common: dict[str, Any]
    own: dict[str, Any]
    vertices: Sequence[tuple[float, float, float]] = ()
    """x, y and bulge."""


class Site(NamedTuple):
    """Where in a document the sections are drawn."""

    layout: str | None = None
    plane: str = "XY"


_MODEL = Site()


def new_file(insunits: int) -> DxfFile:
    return DxfFile(new("R2010", units=insunits), insunits)


def annotate(document: Drawing, items: Sequence[Item], mm_per_unit: float, site: Site = _MODEL) -> None:
    """Replace what stands on Kernline's layers, in model space or on a layout. Nothing else is touched."""
    _prepare(document, items)
    space = document.modelspace() if site.layout is None else document.layouts.get(site.layout)
    for kind, common, own, vertices in _entities(document, items, mm_per_unit):
        if not vertices:
            entity = space.new_entity(kind, common | own)
        elif document.dxfversion > DXF12:
            entity = space.add_lwpolyline(vertices, "xyb", close=bool(own["flags"]), dxfattribs=common)
        else:
            entity = space.add_polyline2d(vertices, "xyb", close=bool(own["flags"]), dxfattribs=common)
        if site.plane != _MODEL.plane:
            entity.transform(PLANES[site.plane])


def annotated_bytes(file: DxfFile, items: Sequence[Item], mm_per_unit: float, site: Site = _MODEL) -> bytes:
    """The file as `annotate` would leave it. Written as plain tags where possible, which is ten times as fast."""
    document = file.document
    if file.binary or document.dxfversion == DXF12 or site != _MODEL:
        annotate(document, items, mm_per_unit, site)
        return file.to_bytes()
    _define_styles(document)
    added = _as_tags(document, _entities(document, items, mm_per_unit))
    if file.original and b"KERN_" not in file.original.upper():
        colours = {layer.value: LOOKS[layer].index for layer in _layers(items)}
        if data := spliced(file, colours, [document.styles.get(_STYLE), document.linetypes.get(_CHAIN)], added):
            return data
    _prepare(document, items)
    return file.to_bytes(added)


def _as_tags(document: Drawing, entities: Iterable[_Entity]) -> str:
    owner, handle, tags = document.modelspace().layout_key, document.entitydb.next_handle, []
    for kind, common, own, vertices in entities:
        tags.append(f"  0\n{kind}\n  5\n{handle()}\n330\n{owner}\n100\nAcDbEntity\n")
        for key, value in common.items():
            tags += _COMMON_CODES[key], f"{value}\n"
        tags.append(_TAGS[kind].format_map(own))
        if vertices:
            tags.append(f" 90\n{len(vertices)}\n 70\n{own['flags']}\n")
            tags += [f" 10\n{x!r}\n 20\n{y!r}\n" + (f" 42\n{bulge!r}\n" if bulge else "") for x, y, bulge in vertices]
    return "".join(tags)


def show_all(document: Drawing, items: Sequence[Item], mm_per_unit: float, site: Site = _MODEL) -> None:
    """Make the drawing open on these items, or on their layout."""
    if site.layout is not None:
        document.layouts.set_active_layout(site.layout)
        document.header["$TILEMODE"] = 0
        return
    low, high = (corner / mm_per_unit for corner in bounds(items))
    size = high - low
    view = document.set_modelspace_vport(1.1 * max(size.imag, size.real / 1.5), _xy((low + high) / 2))
    view.dxf.direction = PLANES[site.plane].uz


def _xy(point: complex) -> tuple[float, float]:
    return float(point.real), float(point.imag)


def _entities(document: Drawing, items: Sequence[Item], mm_per_unit: float) -> Iterator[_Entity]:
    pattern = next((tag.value for tag in document.linetypes.get(_CHAIN).pattern_tags.tags if tag.code == 40), 0) or 1
    dash = pattern * (document.header.get("$LTSCALE", 1) or 1)
    for item in items:
        common: dict[str, Any] = {"layer": item.layer.value}
        if item.look:
            common["color"] = LOOKS[item.look].index
        if isinstance(item, Text):
            at, height = _xy(item.at / mm_per_unit), float(item.height / mm_per_unit)
            yield _Entity("TEXT", common, {"insert": at, "height": height, "text": literal(item.text), "style": _STYLE})
            continue
        if isinstance(item, Circle):
            centre, radius = _xy(item.centre / mm_per_unit), float(item.radius / mm_per_unit)
            yield _Entity("CIRCLE", common, {"center": centre, "radius": radius})
            continue
        points = (item.points / mm_per_unit).tolist()
        if item.chain:
            common["linetype"] = _CHAIN
            if document.dxfversion > DXF12:
                common["ltscale"] = abs(points[1] - points[0]) / 12 / abs(dash) or 1.0
        if len(points) == 2 and not item.closed and item.bulges is None:
            yield _Entity("LINE", common, {"start": _xy(points[0]), "end": _xy(points[1])})
        else:
            bulges = [0.0] * len(points) if item.bulges is None else item.bulges.tolist()
            vertices = [(point.real, point.imag, bulge) for point, bulge in zip(points, bulges, strict=True)]
            yield _Entity("LWPOLYLINE", common, {"flags": int(item.closed)}, vertices)


def _layers(items: Sequence[Item]) -> list[Layer]:
    layers = {item.layer for item in items}
    return sorted(layers | _OF_SECTIONS if Layer.CORE in layers or Layer.WARNING in layers else layers)


def _prepare(document: Drawing, items: Sequence[Item]) -> None:
    """Clear our layers and define what the items need. What the user has set up or changed stays as it is."""
    for space in document.layouts:
        stale = [each for each in space if each.dxf.is_supported("layer") and each.dxf.layer.upper() in _OURS]
        for entity in stale:
            entity.destroy()
        if stale:
            space.purge()
    for layer in _layers(items):
        if not document.layers.has_entry(layer.value):
            # No lineweight: LibreCAD scales it with the drawing, which blots a wire and fades a pier.
            document.layers.new(layer.value, {"color": LOOKS[layer].index})
    _define_styles(document)


def _define_styles(document: Drawing) -> None:
    if not document.styles.has_entry(_STYLE):
        document.styles.add(_STYLE, font="arial.ttf")
    if not document.linetypes.has_entry(_CHAIN):
        document.linetypes.add(_CHAIN, [2.0, 1.25, -0.25, 0.25, -0.25], description="Center ____ _ ____ _ ____")
