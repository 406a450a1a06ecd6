"""The copies of an array, and how much a drawing holds once they are expanded, counted before that."""

import math
from collections.abc import Callable, Iterable, Iterator
from itertools import product
from typing import Any

from ezdxf.document import Drawing
from ezdxf.entities import ArcEdge, DXFEntity, EllipseEdge, Insert, PolylinePath, SplineEdge
from ezdxf.math import Matrix44, Vec3

from kernline.dxf.shapes import EVEN
from kernline.files.limits import MAX_BLOCK_DEPTH, MAX_ENTITIES
from kernline_core.errors import KernlineError

# A curve becomes many arcs, and a copy of a block costs more than a line.
_ELLIPSE, _SPLINE_POINT, _COPY = 32, 4, 4
_LETTERS = 50  # of a text, or bytes of other data, count as one entity


class Allowance:
    """How much more may be expanded."""

    def __init__(self, document: Drawing) -> None:
        self._document, self._left = document, MAX_ENTITIES
        self._known: dict[tuple[str, bool], int] = {}

    def spend(self, entities: Iterable[DXFEntity]) -> None:
        if (count := _count(self._document, entities, self._known, (), stretched=False)) > self._left:
            problem = f"with its blocks expanded the drawing has over {MAX_ENTITIES:,} entities"
            raise KernlineError("too-large", f"{problem}. Export only the sections.")
        self._left -= count


def _grid(insert: Insert) -> tuple[int, int]:
    """Its columns and rows, as stated. An insert without any spacing is no array."""
    own = vars(insert.dxf)
    if not (own.get("column_spacing") or own.get("row_spacing")):
        return 1, 1
    return max(own.get("column_count", 1), 1), max(own.get("row_count", 1), 1)


def cells_of(insert: Insert) -> Iterator[Matrix44 | None]:
    """How far each copy of an array is moved. Copies in one place count once."""
    if (grid := _grid(insert)) == (1, 1):
        yield None
        return
    dxf, system = insert.dxf, insert.ocs()
    columns, rows = (
        range(n if step else 1) for n, step in zip(grid, (dxf.column_spacing, dxf.row_spacing), strict=True)
    )
    for row, column in product(rows, columns):
        offset = Vec3(column * dxf.column_spacing, row * dxf.row_spacing).rotate_deg(dxf.rotation)
        yield Matrix44.translate(*system.to_wcs(offset))


def _count(
    document: Drawing,
    entities: Iterable[Any],
    known: dict[tuple[str, bool], int],
    within: tuple[str, ...],
    *,
    stretched: bool,
) -> int:
    if len(within) > MAX_BLOCK_DEPTH:
        message = f"block {within[0]} nests more than {MAX_BLOCK_DEPTH} blocks deep. Explode it in CAD."
        raise KernlineError("too-large", message)
    total = 0
    for entity in entities:
        kind = entity.DXFTYPE
        weight = _WEIGHTS[kind](entity) if kind in _WEIGHTS else 1
        if stretched:
            weight += _ELLIPSE * _arcs(entity)
        if name := (own := vars(entity.dxf)).get("name" if kind == "INSERT" else "geometry"):
            uneven = stretched or not math.isclose(abs(own.get("xscale", 1)), abs(own.get("yscale", 1)), rel_tol=EVEN)
            if (name, uneven) not in known:
                if name.lower() in map(str.lower, within):
                    message = f"block {name} contains itself. Run AUDIT in CAD, or redefine it."
                    raise KernlineError("unreadable", message)
                block = document.blocks.get(name) or ()
                known[name, uneven] = _count(document, block, known, (*within, name), stretched=uneven)
            weight += known[name, uneven]
        if kind == "INSERT":
            columns, rows = _grid(entity)
            weight *= columns * rows
        total += weight
    return total


def _arcs(entity: Any) -> int:
    if (kind := entity.DXFTYPE) == "LWPOLYLINE":
        return sum(bool(row[4]) for row in entity)
    if kind == "POLYLINE":
        return sum(bool(vertex.dxf.bulge) for vertex in entity.vertices)
    if kind in ("HATCH", "MPOLYGON"):
        bulges = sum(bool(row[2]) for path in entity.paths for row in getattr(path, "vertices", ()))
        return bulges + sum(isinstance(edge, ArcEdge) for path in entity.paths for edge in getattr(path, "edges", ()))
    return kind in ("ARC", "CIRCLE")


def _spline(entity: Any) -> int:
    return _SPLINE_POINT * (len(entity.control_points) or len(entity.fit_points))


def _hatch(hatch: Any) -> int:
    total = 1
    for path in hatch.paths:
        if isinstance(path, PolylinePath):
            total += 1 + len(path.vertices)
        else:
            total += 1 + sum(
                _spline(edge) if isinstance(edge, SplineEdge) else _ELLIPSE if isinstance(edge, EllipseEdge) else 1
                for edge in path.edges
            )
    return total


def _text(entity: Any) -> int:
    return 1 + len(entity.dxf.get("text", "")) // _LETTERS


def _body(body: Any) -> int:
    return 1 + (len(body.sab) + sum(map(len, body.sat))) // _LETTERS


def _multileader(entity: Any) -> int:
    context = entity.context
    lines = sum(len(line.vertices) for leader in context.leaders for line in leader.lines)
    return _ELLIPSE + lines + (len(context.mtext.default_content) // _LETTERS if context.mtext else 0)


_WEIGHTS: dict[str, Callable[[Any], int]] = {
    "LWPOLYLINE": len,
    "POLYLINE": len,
    "MLINE": len,
    "LEADER": lambda leader: len(leader.vertices),
    "MESH": lambda mesh: len(mesh.vertices),
    "ELLIPSE": lambda _: _ELLIPSE,
    "MTEXT": lambda paragraph: 1 + len(paragraph.text) // _LETTERS,
    "INSERT": lambda insert: _COPY + sum(map(_text, insert.attribs)),
    "TEXT": _text,
    **dict.fromkeys(("SPLINE", "HELIX"), _spline),
    **dict.fromkeys(("HATCH", "MPOLYGON"), _hatch),
    **dict.fromkeys(("REGION", "3DSOLID", "BODY"), _body),
    **dict.fromkeys(("MULTILEADER", "MLEADER"), _multileader),
}
