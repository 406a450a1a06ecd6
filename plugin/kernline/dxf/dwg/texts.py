"""Records of texts and attributes."""

import math
from typing import Any

from ezdxf.math import Vec3

from kernline.dxf.dwg.making import Context, Reader, make
from kernline.dxf.dwg.record import Record


def _line_of_text(record: Record) -> dict[str, Any]:
    if record.release < 2000:
        values = record.fields(
            "BD:z 2RD:insert 2RD:align_point 3BD:extrusion BD BD:oblique BD:rotation BD:height BD:width TV:text "
            "BS:text_generation_flag BS:halign BS:valign"
        )
    else:
        left_out = record.byte()
        values = {"z": 0.0 if left_out & 1 else record.raw_double(), "insert": (at := record.flat())}
        if not left_out & 2:
            values["align_point"] = record.patched(at.x), record.patched(at.y)
        layout = {"BE:extrusion BT": 0, "RD:oblique": 4, "RD:rotation": 8, "RD:height": 0, "RD:width": 16}
        layout |= {"TV:text": 0, "BS:text_generation_flag": 32, "BS:halign": 64, "BS:valign": 128}
        values |= record.fields(" ".join(field for field, flag in layout.items() if not left_out & flag))
    elevation = values.pop("z")
    values |= {name: Vec3(*values[name], elevation) for name in ("insert", "align_point") if name in values}
    return values | {name: math.degrees(values[name]) for name in ("oblique", "rotation") if name in values}


def _style(record: Record, context: Context) -> str:
    return context.tables.names.get(record.reference(), "Standard")


def _text(record: Record, context: Context) -> list[Any]:
    values = _line_of_text(record)
    record.finish(whole=True)
    return [make("TEXT", style=_style(record, context), **values)]


def attribute(kind: str, record: Record, context: Context) -> Any:
    values = _line_of_text(record)
    if record.release >= 2010:
        record.byte()
    if record.release >= 2018 and record.byte() > 1:  # of several lines: a paragraph is embedded
        pen = vars(record).copy()
        record.entity_head()
        vars(record).update(pen)
        values["text"] = _paragraph(record, context)[0].plain_text().replace("\n", " ")
        _paragraph_tail(record)
        if size := record.short():
            record.take(size)
            record.fields("H BS")
    values |= record.fields("TV:tag BS RC:flags")
    record.finish(whole=False)
    return make(kind, style=_style(record, context), **values | {"tag": values["tag"] or "TEXT"})


def _paragraph(record: Record, context: Context) -> list[Any]:
    box = "BD:width BD" if record.release >= 2007 else "BD:width"
    values = record.fields(
        f"3BD:insert 3BD:extrusion 3BD:text_direction {box} BD:char_height BS:attachment_point BS BD BD"
    )
    text = record.text("\\P")
    if record.release >= 2000:
        values |= record.fields("BS:line_spacing_style BD:line_spacing_factor B")
    record.finish(whole=False)
    paragraph = make("MTEXT", style=_style(record, context), **values)
    paragraph.text = text
    return [paragraph]


def _paragraph_tail(record: Record) -> None:
    """Its background and columns, as of 2018."""
    if record.long() & 0x11:
        record.fields("BD CMC BL")
    if record.bit() and (columns := record.fields("BS B H BL 3BD 3BD BD BD BD BD BS:kind")["kind"]):
        heights = record.fields("BL:count BD BD B:automatic B")
        record.doubles(heights["count"] if columns == 2 and not heights["automatic"] else 0)


READERS: dict[str, Reader] = {
    "TEXT": _text,
    "MTEXT": _paragraph,
    "ATTDEF": lambda record, context: [attribute("ATTDEF", record, context)],
}
