"""Records of inserts, tables and clips."""

import math
from collections.abc import Iterator
from typing import Any

from ezdxf.math import Matrix44
from ezdxf.xclip import XClip

from kernline.dxf.dwg.archive import Archive
from kernline.dxf.dwg.making import Context, Reader, make
from kernline.dxf.dwg.record import Record
from kernline.dxf.dwg.texts import attribute


def _scales(record: Record) -> list[float]:
    if record.release < 2000:
        return record.doubles(3)
    form = record.pair()
    x = 1.0 if form & 1 else record.raw_double()
    return [x, x, x] if form > 1 else [x, record.patched(x), record.patched(x)]


def _insert(array: str, *, table: bool = False) -> Reader:
    def read(record: Record, context: Context) -> list[Any]:
        at, (x, y, z), rotation = record.point(), _scales(record), math.degrees(record.double())
        normal, has_attributes = record.point(), record.bit()
        count = record.long() if has_attributes and record.release >= 2004 else 0
        values = record.fields(array)
        record.finish(whole=not table)
        values |= {"xscale": x, "yscale": y, "zscale": z, "name": context.block_name(record.reference())}
        insert = make("INSERT", insert=at, rotation=rotation, extrusion=normal, **values)
        for kind, member in context.members(record, count) if has_attributes else ():
            insert.attribs.append(context.dressed(attribute(kind, member, context), member))
        return [insert]

    return read


def dictionary(record: Record) -> dict[str, int]:
    count = record.long()
    record.fields("BS RC" if record.release >= 2000 else "RC" * (record.release == 14))
    return {record.text(): record.reference() for _ in range(count)}


def copy_clip(insert: Any, record: Record, archive: Archive) -> None:
    """The boundary of XCLIP hangs two dictionaries below the insert."""
    if not (filters := dictionary(archive.object(record.dictionary)).get("ACAD_FILTER")):
        return
    if not (handle := dictionary(archive.object(filters)).get("SPATIAL")):
        return
    clip = archive.object(handle)
    corners = [clip.flat() for _ in range(clip.short())]
    enabled = clip.fields("3BD 3BD BS:enabled")["enabled"]
    for _ in range(2):  # the front and the back plane
        clip.doubles(min(clip.short(), 1))
    inverse, own = _matrices(clip)
    clip.finish(whole=True)
    (copy := XClip(insert)).set_block_clipping_path(corners)
    copied: Any = copy.get_spatial_filter()
    copied.set_boundary_vertices(corners)
    copied.set_inverse_insert_matrix(inverse)
    copied.set_transform_matrix(own)
    copied.dxf.is_clipping_enabled = min(enabled, 1)


def _matrices(record: Record) -> Iterator[Matrix44]:
    for _ in range(2):
        matrix = Matrix44([*record.doubles(12), 0, 0, 0, 1])
        matrix.transpose()
        yield matrix


READERS: dict[str, Reader] = {
    "INSERT": _insert(""),
    "MINSERT": _insert("BS:column_count BS:row_count BD:column_spacing BD:row_spacing"),
    "ACAD_TABLE": _insert("", table=True),
}
