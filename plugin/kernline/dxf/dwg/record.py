"""One record of a DWG: its three streams, and the fields that every record starts with."""

import struct
from typing import Any

from ezdxf.lldxf.const import DXFError
from ezdxf.math import Z_AXIS, Vec3

from kernline.dxf.dwg.bits import Bits, shifted

DAMAGE = (IndexError, KeyError, ValueError, TypeError, ArithmeticError, struct.error, DXFError)
"""What reading a record raises where it is not as its kind must be."""
BY_LAYER, BY_BLOCK, CONTINUOUS, OWN_LINETYPE = range(4)
OWNED, ON_PAPER, IN_MODEL = range(3)


class Record(Bits):
    """Stands at the first field of its own kind. `release` is 13, 14 or the year."""

    def __init__(self, data: bytes, release: int, encoding: str, *, entity: bool) -> None:
        super().__init__(copies := shifted(data))
        self.release, self._encoding = release, encoding
        size = self.modular(16)
        handle_bits = self.modular(8) if release >= 2010 else 0
        start = self.at
        if release >= 2010:
            self.take(2 if self.pair() > 1 else 1)  # the type
            self.end = start + 8 * size - handle_bits
        else:
            self.short()
            self.end = start + self.raw_long() if release >= 2000 else 0
        self.own = self.handle()
        self.extended: dict[int, bytes] = {}
        """By the handle of the application."""
        while length := self.short():
            application = self.handle()
            self.extended[application] = self.take(length)
        self.picture = b""
        """How to draw an entity of a kind that only another program knows."""
        if entity and self.bit():
            self.picture = self.take(self.very_long() if release >= 2010 else self.raw_long())
        if release < 2000:
            self.end = start + self.raw_long()
        self._handles = Bits(copies, self.end)
        self._strings: Bits | None = self._string_stream(copies) if release >= 2007 else self
        if entity:
            self.entity_head()
        else:
            self._owners(OWNED)

    def _string_stream(self, copies: list[bytes]) -> Bits | None:
        """It lies at the end of the data, and is measured backwards from there."""
        self.end -= 1
        if not Bits(copies, self.end).bit():
            return None
        self.end -= 16
        if (size := Bits(copies, self.end).raw_short()) & 0x8000:
            self.end -= 16
            size = (size & 0x7FFF) | Bits(copies, self.end).raw_short() << 15
        self.end -= size
        return Bits(copies, self.end)

    def _owners(self, space: int) -> None:
        self.owner = self.reference() if space == OWNED else 0
        for _ in range(self.long()):  # reactors
            self.reference()
        self.dictionary = 0 if self.release >= 2004 and self.bit() else self.reference()
        if self.release >= 2013:
            self.bit()

    def entity_head(self) -> None:
        release = self.release
        self.space = self.pair()
        self._owners(self.space)
        self.following = self.own + 1
        """The next entity of the same owner, before 2004."""
        if release < 2000:
            self.layer, self.line_kind = self.reference(), BY_LAYER if self.bit() else OWN_LINETYPE
            self.linetype = self.reference() if self.line_kind else 0
        if release < 2004 and not self.bit():
            _, self.following = self.reference(), self.reference()
        flags = self.short()
        self.colour, self.rgb = flags & 0x1FF, None
        if release >= 2004 and flags > 0x1FF:
            if flags & 0x2000:  # transparency
                self.long()
            if flags & 0x4000:  # out of a colour book
                self.reference()
            elif flags & 0x8000:
                self.rgb = self.long() & 0xFFFFFF
        self.line_scale = self.double()
        if release >= 2000:
            self.layer, self.line_kind = self.reference(), self.pair()
            self.linetype = self.reference() if self.line_kind == OWN_LINETYPE else 0
            styles = self.pair() == 3  # how many handles follow for plot style, material and visual styles
            if release >= 2007:
                styles += self.pair() == 3  # type: ignore[assignment]
                self.at += 8
            for _ in range(styles + (self.bit() + self.bit() + self.bit() if release >= 2010 else 0)):
                self.reference()
        self.invisible = self.short() & 1
        self.weight = self.byte() if release >= 2000 else 29

    def reference(self) -> int:
        return self._handles.handle(self.own)

    def text(self, newline: str = " ") -> str:
        """TV"""
        if (strings := self._strings) is None:
            return ""
        length = strings.short()
        if self.release >= 2007:
            text = strings.take(2 * length).decode("utf-16-le", "replace")
        else:
            text = strings.take(length).decode(self._encoding, "replace")
        return text.partition("\0")[0].replace("\r", "").replace("\n", newline)

    def thickness(self) -> float:
        """BT"""
        return 0.0 if self.release >= 2000 and self.bit() else self.double()

    def normal(self) -> Vec3:
        """BE"""
        return Z_AXIS if self.release >= 2000 and self.bit() else self.point()

    def table_colour(self) -> int:
        """CMC, as an index; 7 for a true colour."""
        index = self.short()
        if self.release < 2004:
            return index - 0x10000 if index & 0x8000 else index
        value, names = self.long(), self.byte()
        for _ in range((names & 3).bit_count()):
            self.text()
        return {0xC0: 256, 0xC1: 0, 0xC3: value & 0xFF}.get(value >> 24 & 0xFF, index or 7)

    def fields(self, layout: str) -> dict[str, Any]:
        """Reads 'BD:radius B BS:flags', and returns the fields that have a name."""
        values = {}
        for field in layout.split():
            kind, _, name = field.partition(":")
            value = _KINDS[kind](self)
            if name:
                values[name] = value
        return values

    def finish(self, *, whole: bool) -> None:
        """Fields that overrun the data, or all fields that leave some over, were not what they were taken for."""
        if self.at > self.end or (whole and self.end - self.at >= 8):
            raise ValueError("the record is not as long as its fields")


_KINDS: dict[str, Any] = {
    "B": Record.bit,
    "RC": Record.byte,
    "BS": Record.short,
    "BL": Record.long,
    "BD": Record.double,
    "RD": Record.raw_double,
    "3BD": Record.point,
    "2RD": Record.flat,
    "BT": Record.thickness,
    "BE": Record.normal,
    "TV": Record.text,
    "CMC": Record.table_colour,
    "H": Record.reference,
}
