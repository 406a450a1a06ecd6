"""A figure as layers of a DXF document."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from ezdxf.document import Drawing
from ezdxf.entities.dxfgfx import DXFGraphic
from ezdxf.filemanagement import new
from ezdxf.lldxf.const import DXF12

from kernline.dxf.document import DxfFile
from kernline.dxf.placement import PLANES
from kernline.dxf.texts import literal
from kernline.model.items import LOOKS, Circle, Item, Layer, Line, Text, bounds
from kernline.writers.splice import Entry, spliced

_STYLE = "KERNLINE"
_CHAIN = "CENTER"  # the name that every CAD program knows
_DASHES = [2.0, 1.25, -0.25, 0.25, -0.25]  # their total, then each
_FONT, _CHAIN_LOOKS = "arial.ttf", "Center ____ _ ____ _ ____"
_VPORT = (  # from above, in world coordinates, with neither grid nor snap
    " 10\n0.0\n 20\n0.0\n 11\n1.0\n 21\n1.0\n 12\n{}\n 22\n{}\n 13\n0.0\n 23\n0.0\n"
    " 14\n0.5\n 24\n0.5\n 15\n0.5\n 25\n0.5\n"
    " 16\n0.0\n 26\n0.0\n 36\n1.0\n 17\n0.0\n 27\n0.0\n 37\n0.0\n 40\n{}\n 41\n1.34\n 42\n50.0\n 43\n0.0\n 44\n0.0\n"
    " 50\n0.0\n 51\n0.0\n 71\n0\n 72\n1000\n 73\n1\n 74\n3\n 75\n0\n 76\n0\n 77\n0\n 78\n0\n281\n0\n 65\n1\n"
    "110\n0.0\n120\n0.0\n130\n0.0\n111\n1.0\n121\n0.0\n131\n0.0\n112\n0.0\n122\n1.0\n132\n0.0\n 79\n0\n146\n0.0\n"
)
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


class _View(NamedTuple):
    height: float
    centre: tuple[float, float]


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


def annotated_bytes(
    file: DxfFile, items: Sequence[Item], mm_per_unit: float, site: Site = _MODEL, *, shown: Sequence[Item] = ()
) -> bytes:
    """The file as `annotate` would leave it, opening on what is `shown`, or else on the items.

    Written as plain tags where possible, which is ten times as fast.
    """
    document, view = file.document, _view(shown or items, mm_per_unit)
    if file.binary or document.dxfversion == DXF12 or site != _MODEL:
        _open_on(document, view, site)
        annotate(document, items, mm_per_unit, site)
        return file.to_bytes()
    added = _as_tags(document, items, mm_per_unit)
    if file.original and b"KERN_" not in file.original.upper():
        layers = {layer.value: LOOKS[layer].index for layer in _layers(items)}
        if data := spliced(file, _table_entries(view, layers), added):
            return data
    _open_on(document, view, site)
    _prepare(document, items)
    return file.to_bytes(added)


def _table_entries(view: _View, layers: Mapping[str, int]) -> list[Entry]:
    """What `_open_on` and `_prepare` would define."""
    dashes = "".join(f" 49\n{length}\n 74\n0\n" for length in _DASHES[1:])
    return [
        Entry("VPORT", "*Active", _VPORT.format(*view.centre, view.height)),
        Entry("STYLE", _STYLE, f" 40\n0.0\n 41\n1.0\n 50\n0.0\n 71\n0\n 42\n2.5\n  3\n{_FONT}\n  4\n\n"),
        Entry("LTYPE", _CHAIN, f"  3\n{_CHAIN_LOOKS}\n 72\n65\n 73\n{len(_DASHES) - 1}\n 40\n{_DASHES[0]}\n{dashes}"),
        *(Entry("LAYER", name, f" 62\n{colour}\n  6\nContinuous\n370\n-3\n") for name, colour in layers.items()),
    ]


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


def _view(items: Sequence[Item], mm_per_unit: float) -> _View:
    low, high = (corner / mm_per_unit for corner in bounds(items))
    size = high - low
    return _View(1.1 * max(size.imag, size.real / 1.5), _xy((low + high) / 2))


def _open_on(document: Drawing, view: _View, site: Site) -> None:
    if site.layout is None:
        document.set_modelspace_vport(*view).dxf.direction = PLANES[site.plane].uz
    else:
        document.layouts.set_active_layout(site.layout)
        document.header["$TILEMODE"] = 0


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
    pattern = _DASHES[0]
    if document.linetypes.has_entry(_CHAIN):
        pattern = (
            next((tag.value for tag in document.linetypes.get(_CHAIN).pattern_tags.tags if tag.code == 40), 0) or 1
        )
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
    if not document.styles.has_entry(_STYLE):
        document.styles.add(_STYLE, font=_FONT)
    if not document.linetypes.has_entry(_CHAIN):
        document.linetypes.add(_CHAIN, _DASHES, description=_CHAIN_LOOKS)
