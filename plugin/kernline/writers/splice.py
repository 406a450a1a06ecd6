"""Putting new entities into the text of a DXF file: quicker than saving it anew, and all else stays byte for byte."""

import io
import re
from collections.abc import Iterable, Mapping

from ezdxf.document import Drawing
from ezdxf.entities.dxfentity import DXFEntity
from ezdxf.lldxf.tagwriter import TagWriter

from kernline.dxf.document import DxfFile

_POINTER = re.compile(r"^(?:330|347|390)\n([1-9A-F][0-9A-F]*)$", re.MULTILINE)


def spliced(file: DxfFile, layers: Mapping[str, int], entries: Iterable[DXFEntity], entities: str) -> bytes | None:
    """The file's original bytes with `entities`, with new `layers` of these colours, and with its document's view,
    next handle and these table entries.

    None where the file lacks something that ezdxf made up on reading, and that the new tags refer to.
    """
    try:
        return _spliced(file, layers, entries, entities)
    except LookupError:
        return None


def _spliced(file: DxfFile, layers: Mapping[str, int], entries: Iterable[DXFEntity], entities: str) -> bytes:
    original, document = file.original or b"", file.document
    seed = _find(original, rb"\$HANDSEED *\r?\n *5\r?\n([0-9A-Fa-f]+)")
    section = _find(original, rb"SECTION\r?\n *2\r?\nENTITIES\r?\n")
    end = _next_entity(original, b"ENDSEC", section.end() - 1)
    new_layers, last = _layer_tags(document, layers), _table(original, "LAYER")[1]
    edits = [
        (*seed.span(1), str(document.entitydb.handles)),
        (*_table(original, "VPORT"), _tags(document, document.viewports)),
        (last, last, new_layers),
        (end, end, entities),
    ]
    referred = {document.modelspace().layout_key, *_POINTER.findall(edits[1][2] + new_layers)}
    for entry in entries:
        table = _table(original, entry.dxftype())
        if not re.search(rb"(?i)\n *2\r?\n%b\r?\n" % entry.dxf.name.encode(), original[table[0] : table[1]]):
            edits.append((table[1], table[1], tags := _tags(document, [entry])))
            referred.update(_POINTER.findall(tags))
    newline = b"\r\n" if section[0].endswith(b"\r\n") else b"\n"
    if not all(original.rfind(b" 5%b%b%b" % (newline, each.encode(), newline)) > 0 for each in referred):
        raise LookupError(referred)
    parts, done = [], 0
    for start, stop, text in sorted(edits, key=lambda edit: edit[0]):
        parts += [original[done:start], file.encode_added(text).replace(b"\n", newline)]
        done = stop
    return b"".join([*parts, original[done:]])


def _layer_tags(document: Drawing, colours: Mapping[str, int]) -> str:
    head = f"330\n{document.layers.head.dxf.handle}\n100\nAcDbSymbolTableRecord\n100\nAcDbLayerTableRecord\n"
    tail = f"  6\nContinuous\n370\n-3\n390\n{document.plotstyles['Normal'].dxf.handle}\n"
    return "".join(
        f"  0\nLAYER\n  5\n{document.entitydb.next_handle()}\n{head}  2\n{name}\n 70\n0\n 62\n{colour}\n{tail}"
        for name, colour in colours.items()
    )


def _table(data: bytes, name: str) -> tuple[int, int]:
    """From its first entry to its ENDTAB."""
    after = _find(data, rb"TABLE\r?\n *2\r?\n%b\r?\n" % name.encode()).end() - 1
    return _next_entity(data, b"(?:%b|ENDTAB)" % name.encode(), after), _next_entity(data, b"ENDTAB", after)


def _next_entity(data: bytes, kind: bytes, start: int) -> int:
    return _find(data, rb"\n *0 *\r?\n%b *\r?\n" % kind, start).start() + 1


def _find(data: bytes, pattern: bytes, start: int = 0) -> re.Match[bytes]:
    if found := re.compile(pattern).search(data, start):
        return found
    raise LookupError(pattern)


def _tags(document: Drawing, entities: Iterable[DXFEntity]) -> str:
    text = io.StringIO()
    for entity in entities:
        entity.export_dxf(TagWriter(text, dxfversion=document.dxfversion))
    return text.getvalue()
