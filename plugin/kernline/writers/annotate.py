"""A figure as layers of a DXF document."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from ezdxf.document import Drawing
from ezdxf.entities.dxfgfx import DXFGraphic
from ezdxf.filemanagement import new
from ezdxf.lldxf.const import DXF12

from kernline.dxf.document import DxfFile
from kernline.dxf.placement import PLANES
from kernline.dxf.texts import literal
from kernline.model.items import LOOKS, Circle, Item, Layer, Line, Text, bounds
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
    chain_scale = _chain_scale(document)
    for item in items:
        entity: DXFGraphic
        common: dict[str, Any] = {"layer": item.layer.value} | ({"color": LOOKS[item.look].index} if item.look else {})
        if isinstance(item, Text):
            place = {"insert": _xy(item.at / mm_per_unit), "height": item.height / mm_per_unit, "style": _STYLE}
            entity = space.new_entity("TEXT", common | place | {"text": literal(item.text)})
        elif isinstance(item, Circle):
            entity = space.add_circle(_xy(item.centre / mm_per_unit), item.radius / mm_per_unit, common)
        else:
            vertices, modern = _vertices(item, mm_per_unit), document.dxfversion > DXF12
            if item.chain:
                common |= {"linetype": _CHAIN} | ({"ltscale": chain_scale(item, mm_per_unit)} if modern else {})
            if _is_single(item):
                entity = space.add_line(vertices[0][:2], vertices[1][:2], common)
            elif modern:
                entity = space.add_lwpolyline(vertices, "xyb", close=item.closed, dxfattribs=common)
            else:
                entity = space.add_polyline2d(vertices, "xyb", close=item.closed, dxfattribs=common)
        if site.plane != _MODEL.plane:
            entity.transform(PLANES[site.plane])


def annotated_bytes(file: DxfFile, items: Sequence[Item], mm_per_unit: float, site: Site = _MODEL) -> bytes:
    """The file as `annotate` would leave it. Written as plain tags where possible, which is ten times as fast."""
    document = file.document
    if file.binary or document.dxfversion == DXF12 or site != _MODEL:
        annotate(document, items, mm_per_unit, site)
        return file.to_bytes()
    _define_styles(document)
    added = _as_tags(document, items, mm_per_unit)
    if file.original and b"KERN_" not in file.original.upper():
        colours = {layer.value: LOOKS[layer].index for layer in _layers(items)}
        if data := spliced(file, colours, [document.styles.get(_STYLE), document.linetypes.get(_CHAIN)], added):
            return data
    _prepare(document, items)
    return file.to_bytes(added)


def _as_tags(document: Drawing, items: Sequence[Item], mm_per_unit: float) -> str:
    owner, handle, tags = document.modelspace().layout_key, document.entitydb.next_handle, []
    chain_scale = _chain_scale(document)
    for item in items:
        head = f"\n  5\n{handle()}\n330\n{owner}\n100\nAcDbEntity\n  8\n{item.layer!s}\n"
        if item.look:
            head += f" 62\n{LOOKS[item.look].index}\n"
        if isinstance(item, Text):
            at, height = item.at / mm_per_unit, item.height / mm_per_unit
            tags.append(
                f"  0\nTEXT{head}100\nAcDbText\n 10\n{at.real}\n 20\n{at.imag}\n 30\n0.0\n"
                f" 40\n{height}\n  1\n{literal(item.text)}\n  7\n{_STYLE}\n100\nAcDbText\n"
            )
        elif isinstance(item, Circle):
            (x, y), radius = _xy(item.centre / mm_per_unit), item.radius / mm_per_unit
            tags.append(f"  0\nCIRCLE{head}100\nAcDbCircle\n 10\n{x}\n 20\n{y}\n 30\n0.0\n 40\n{radius}\n")
        else:
            vertices = _vertices(item, mm_per_unit)
            if item.chain:
                head += f"  6\n{_CHAIN}\n 48\n{chain_scale(item, mm_per_unit)}\n"
            if _is_single(item):
                (x, y, _), (u, v, _) = vertices
                tags.append(
                    f"  0\nLINE{head}100\nAcDbLine\n 10\n{x}\n 20\n{y}\n 30\n0.0\n 11\n{u}\n 21\n{v}\n 31\n0.0\n"
                )
                continue
            tags.append(f"  0\nLWPOLYLINE{head}100\nAcDbPolyline\n 90\n{len(vertices)}\n 70\n{item.closed:d}\n")
            tags += [f" 10\n{x}\n 20\n{y}\n" + (f" 42\n{b}\n" if b else "") for x, y, b in vertices]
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


def _vertices(line: Line, mm_per_unit: float) -> list[tuple[float, float, float]]:
    """x, y and bulge."""
    points = line.points / mm_per_unit
    bulges = [0.0] * len(points) if line.bulges is None else line.bulges.tolist()
    return list(zip(points.real.tolist(), points.imag.tolist(), bulges, strict=True))


def _is_single(line: Line) -> bool:
    return len(line.points) == 2 and not line.closed and line.bulges is None


def _chain_scale(document: Drawing) -> Callable[[Line, float], float]:
    """The linetype scale that gives a line's first edge twelve dashes, whatever the document has set."""
    pattern = next((tag.value for tag in document.linetypes.get(_CHAIN).pattern_tags.tags if tag.code == 40), 0) or 1
    dash = abs(pattern * (document.header.get("$LTSCALE", 1) or 1))
    return lambda line, mm_per_unit: float(abs(line.points[1] - line.points[0]) / mm_per_unit / 12 / dash) or 1.0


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
