"""Layers, linetypes, text styles and dimension styles."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any

from ezdxf.document import Drawing

from kernline.dxf.dwg.archive import Archive
from kernline.dxf.dwg.bits import Bits, shifted
from kernline.dxf.dwg.record import DAMAGE, Record
from kernline.dxf.texts import unescaped

WEIGHTS = dict(
    enumerate([0, 5, 9, 13, 15, 18, 20, 25, 30, 35, 40, 50, 53, 60, 70, 80, 90, 100, 106, 120, 140, 158, 200, 211])
) | {30: -2, 31: -3}
_SIZES = "BD:dimscale BD:dimasz BD:dimexo BD:dimdli BD:dimexe BD:dimrnd BD:dimdle BD:dimtp BD:dimtm "
_TEXT = "BD:dimtxt BD:dimcen BD:dimtsz BD:dimaltf BD:dimlfac BD:dimtvp BD:dimtfac BD:dimgap "
_SWITCHES = "B:dimtol B:dimlim B:dimtih B:dimtoh B:dimse1 B:dimse2 "
_EXTENDED: dict[int, Callable[[Bits], Any]] = {
    2: lambda data: "}" if data.byte() else "{",
    **dict.fromkeys((3, 5), lambda data: data.take(8)),
    4: lambda data: data.take(data.byte()),
    **dict.fromkeys((10, 11, 12, 13), lambda data: data.take(24)),
    **dict.fromkeys((40, 41, 42), Bits.raw_double),
    70: lambda data: (data.raw_short() ^ 0x8000) - 0x8000,
    71: Bits.raw_long,
}


class Tables:
    """Copies the entries into the document, and knows their names by handle."""

    def __init__(self, archive: Archive, document: Drawing) -> None:
        self._archive, self._document = archive, document
        self.names: dict[int, str] = {}
        self._acad = 0
        for kind, copy in (
            ("APPID", self._application),
            ("LTYPE", self._linetype),
            ("LAYER", self._layer),
            ("SHAPEFILE", self._text_style),
            ("DIMSTYLE", self._dimension_style),
        ):
            for handle in archive.handles(kind):
                with suppress(*DAMAGE):  # what stands on a layer or style without a name is reported as unread
                    if handle not in archive.damaged:
                        record = archive.object(handle)
                        copy(record, name := entry_name(record))
                        self.names[handle] = name

    def _application(self, record: Record, name: str) -> None:
        if name.upper() == "ACAD":
            self._acad = record.own

    def _linetype(self, record: Record, name: str) -> None:
        head = record.fields("TV:description BD:length RC RC:count")
        dashes = [record.fields("BD:dash BS RD RD BD BD BS")["dash"] for _ in range(head["count"])]
        if not self._document.linetypes.has_entry(name):
            self._document.linetypes.add(name, [head["length"], *dashes], description=head["description"])

    def _layer(self, record: Record, name: str) -> None:
        if record.release < 2000:
            frozen, off, _, _ = (record.bit() for _ in range(4))
            flags = frozen | 16 | 31 << 5
        else:
            off = (flags := record.short()) & 2
        colour = record.table_colour()
        record.fields("H " * ((record.release >= 2000) + (record.release >= 2007)))
        layer = _entry(self._document.layers, name)
        layer.dxf.linetype = self.names.get(record.reference(), "Continuous")
        layer.dxf.color = (abs(colour) % 256 or 7) * (-1 if colour < 0 or (off and record.release >= 2000) else 1)
        layer.dxf.flags, layer.dxf.plot = flags & 1, flags >> 4 & 1
        layer.dxf.lineweight = WEIGHTS.get(flags >> 5 & 31, -3)

    def _text_style(self, record: Record, name: str) -> None:
        values = record.fields("B B BD:height BD:width BD RC BD TV:font TV:bigfont")
        style = _entry(self._document.styles, name)
        style.update_dxf_attribs(values)
        if family := [value for code, value in self.extended(record) if code == 1000]:
            style.set_extended_font_data(family[0])

    def _dimension_style(self, record: Record, name: str) -> None:
        if record.release < 2000:
            layout = f"{_SWITCHES} B B B B B RC RC:dimzin B B RC RC RC B RC RC RC RC:dimtad BS:dimlunit BS BS:dimdec "
            values = record.fields(f"{layout} BS BS BS {_SIZES} {_TEXT} TV:dimpost")
            values["dimlunit"] = {6: 4, 7: 5, 8: 6}.get(values["dimlunit"], values["dimlunit"])
        else:
            fill, arc = ("BD BD BS CMC", "BS") if record.release >= 2007 else ("", "")
            layout = f"TV:dimpost TV {_SIZES} {fill} {_SWITCHES} BS:dimtad BS:dimzin BS {arc} {_TEXT} BD B BS B:dimtofl"
            values = record.fields(
                f"{layout} B B:dimtix B CMC CMC CMC BS BS:dimdec BS BS BS BS BS BS:dimlunit BS:dimdsep"
            )
            values["dimtxsty"] = self.names.get(record.reference(), "Standard")
        record.finish(whole=False)
        _entry(self._document.dimstyles, name).update_dxf_attribs(values)

    def extended(self, record: Record) -> Iterator[tuple[int, Any]]:
        """AutoCAD's own extended data as DXF tags. Handles and points stay bytes."""
        stored = record.extended.get(self._acad, b"")
        data = Bits(shifted(stored))
        while data.at < 8 * len(stored):
            if code := data.byte():
                yield 1000 + code, _EXTENDED[code](data)
                continue
            if record.release >= 2007:
                text = data.take(2 * data.raw_short()).decode("utf-16-le", "replace")
            else:
                text = data.take(data.byte() + 2)[2:].decode(self._archive.encoding, "replace")
            yield 1000, re.sub(r"[\0\r\n]", "", text)

    def overrides(self, record: Record) -> list[tuple[int, Any]]:
        """What a dimension or leader changes of its style, but for the variables that name other records."""
        tags = list(self.extended(record)) if record.extended else []
        if (1000, "DSTYLE") not in tags:
            return []
        tags = tags[tags.index((1000, "DSTYLE")) + 2 :]
        tags = tags[: tags.index((1002, "}"))]
        pairs = [pair for pair in zip(tags[::2], tags[1::2], strict=True) if not isinstance(pair[1][1], bytes)]
        return [(1000, "DSTYLE"), (1002, "{"), *(tag for pair in pairs for tag in pair), (1002, "}")]


def entry_name(record: Record) -> str:
    """Reads what every table's entries start with. The name is made fit for DXF."""
    name = unescaped(record.text())
    record.fields("BS H" if record.release >= 2007 else "B BS B H")
    return re.sub(r'(?<!^)\*|[<>/\\":;?|=`\x00-\x1f]', "_", name.replace("|", "$0$")) or "_"


def _entry(table: Any, name: str) -> Any:
    return table.get(name) if table.has_entry(name) else table.new(name)
