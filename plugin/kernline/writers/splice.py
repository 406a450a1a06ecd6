"""Putting new entities into the text of a DXF file: quicker than saving it anew, and all else stays byte for byte."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from kernline.dxf.document import DxfFile

_RECORDS = {"VPORT": "Viewport", "STYLE": "TextStyle", "LTYPE": "Linetype", "LAYER": "Layer"}


class Entry(NamedTuple):
    """Of a symbol table."""

    table: str
    name: str
    tags: str
    """Those after its name and flags."""


def spliced(file: DxfFile, entries: Sequence[Entry], entities: str) -> bytes | None:
    """The file's original bytes with `entities`, and with the `entries` that it lacks. Viewports replace its own.

    None where the file lacks something that ezdxf made up on reading, and that the new tags refer to.
    """
    try:
        return _spliced(file, entries, entities)
    except (LookupError, AttributeError):
        return None


def _spliced(file: DxfFile, entries: Sequence[Entry], entities: str) -> bytes:
    original, document = file.original or b"", file.document
    section = _find(original, rb"SECTION\r?\n *2\r?\nENTITIES\r?\n")
    end = _next_entity(original, b"ENDSEC", section.end() - 1)
    plot_style = document.plotstyles["Normal"].dxf.handle
    edits, referred = [(end, end, entities)], [document.modelspace().layout_key, plot_style]
    tables = document.viewports.head, document.styles.head, document.linetypes.head, document.layers.head
    for kind, table in zip(_RECORDS, tables, strict=True):
        (first, last), owner = _table(original, kind), table.dxf.handle
        head = f"330\n{owner or 0}\n100\nAcDbSymbolTableRecord\n100\nAcDb{_RECORDS[kind]}TableRecord\n"
        tail = f"390\n{plot_style}\n" * (kind == "LAYER")
        present = b"" if kind == "VPORT" else original[first:last].upper().replace(b"\r", b"")
        new = (
            each for each in entries if each.table == kind and b"2\n%b\n" % each.name.upper().encode() not in present
        )
        tags = "".join(
            f"  0\n{kind}\n  5\n{document.entitydb.next_handle()}\n{head}  2\n{each.name}\n 70\n0\n{each.tags}{tail}"
            for each in new
        )
        edits.append((last, last, tags))
        referred += [owner] if owner else []  # ezdxf cannot save a table without a handle either
        if kind == "VPORT":
            edits += [(*span, "") for span in _active_views(original, first, last)]
    newline = b"\r\n" if section[0].endswith(b"\r\n") else b"\n"
    if not all(original.rfind(b" 5%b%b%b" % (newline, each.encode(), newline)) > 0 for each in referred):
        raise LookupError(referred)
    seed = _find(original, rb"\$HANDSEED *\r?\n *5\r?\n([0-9A-Fa-f]+)")
    edits.append((*seed.span(1), str(document.entitydb.handles)))
    parts, done = [], 0
    for start, stop, text in sorted(edits, key=lambda edit: edit[0]):
        parts += [original[done:start], file.encode_added(text).replace(b"\n", newline)]
        done = stop
    return b"".join([*parts, original[done:]])


def _active_views(data: bytes, start: int, end: int) -> list[tuple[int, int]]:
    """Where they stand among the viewports between `start` and `end`. Those that the user has named are kept."""
    spans = []
    while start < end:
        stop = _next_entity(data, b"(?:VPORT|ENDTAB)", start)
        spans += [(start, stop)] * (b"\n*ACTIVE" in data[start:stop].upper())
        start = stop
    return spans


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
