"""DWG, by way of the optional ezdwg package.

Its own DXF export is not used: that loses blocks, extrusions, linetypes and frozen layers, and always says metres.
"""

from collections import Counter
from pathlib import Path
from typing import Any

import numpy as np
from ezdxf.document import Drawing
from ezdxf.filemanagement import new

from kernline.dxf.document import DxfFile
from kernline.dxf.dwg_entities import NOT_GEOMETRY, WRITERS, add_entity
from kernline_core.errors import KernlineError, Notice


def open_dwg(path: Path) -> DxfFile:
    try:
        import ezdwg
    except ImportError:
        message = "reading DWG needs the ezdwg package. Run 'pip install ezdwg', or save the drawing as DXF."
        raise KernlineError("unreadable", message) from None
    try:
        ezdwg.clear_decode_caches()  # they go by the path, and a watched file changes
        return _converted(ezdwg.read(str(path)))
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in its Rust core is no Exception
        raise KernlineError("unreadable", f"the DWG cannot be read ({error}). Save it from CAD as DXF.") from None


def _converted(source: Any) -> DxfFile:
    drawing, insunits = source.edit(strict=False), int(source.insunits or 0)
    file = DxfFile(new("R2010", units=0), insunits)
    document = file.document
    _copy_tables(drawing, document)
    arrays = {entity.handle: entity.dxf for entity in source.entities().query("MINSERT")}
    layouts: list[tuple[Any, Any]] = [(drawing.modelspace(), document.modelspace())]
    layouts += [(block, document.blocks.new(name, block.base_point)) for name, block in drawing.blocks.items()]
    skipped: Counter[str] = Counter()
    curved_hatches = False
    for theirs, ours in layouts:
        for entity in theirs.query():
            values = {**arrays.get(entity.handle, {}), **entity.dxf}
            if entity.dxftype in WRITERS and add_entity(ours, entity.dxftype, values):
                curved_hatches |= entity.dxftype == "HATCH" and any(map(_is_curved, values["paths"]))
            elif entity.dxftype not in NOT_GEOMETRY:
                skipped[entity.dxftype] += 1
    if skipped:
        listed = ", ".join(f"{count} {kind}" for kind, count in skipped.items())
        message = f"{listed} could not be read from the DWG and were left out. Save the drawing from CAD as DXF."
        file.warnings.append(Notice("unsupported-entity", message))
    if curved_hatches:
        message = "a DWG gives curved hatches only as polygons. Unless each has an outline, save the drawing as DXF."
        file.warnings.append(Notice("hatch-differs", message))
    return file


def _copy_tables(drawing: Any, document: Drawing) -> None:
    for name, linetype in drawing.linetypes.items():
        if not document.linetypes.has_entry(name):
            dashes = linetype.get("dashes") or []
            document.linetypes.add(name, [sum(map(abs, dashes)), *dashes])
    for name, values in drawing.layers.items():
        layer = document.layers.get(name) if document.layers.has_entry(name) else document.layers.add(name)
        layer.dxf.linetype = values.get("linetype") or "Continuous"
        layer.color = abs(values.get("color_index") or 7) % 256 or 7
        if values.get("frozen"):
            layer.freeze()
        if values.get("off"):
            layer.off()


def _is_curved(path: Any) -> bool:
    points = np.array([complex(point[0], point[1]) for point in path["points"]])
    steps = np.diff(points)
    turns = np.abs(np.angle(steps[1:] * steps[:-1].conj()))
    return bool(np.count_nonzero((turns > 1e-6) & (turns < 0.3)) > 2)
