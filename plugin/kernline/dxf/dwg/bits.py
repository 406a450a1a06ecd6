"""The packed values of a DWG record. The specification's name for each kind stands in its docstring."""

from struct import Struct

from ezdxf.math import Vec2, Vec3

_DOUBLE, _SHORT, _LONG = Struct("<d"), Struct("<H"), Struct("<i")


def shifted(data: bytes) -> list[bytes]:
    """The data moved left by 0 to 7 bits, so that a value at any bit starts on a byte of one of them."""
    number, size = int.from_bytes(data, "big"), len(data) + 1
    return [(number << shift).to_bytes(size, "big")[1:] for shift in range(8)]


class Bits:
    """Reading past the end raises IndexError or struct.error, so a wrong count costs no more than the record."""

    __slots__ = ("_shifted", "at")

    def __init__(self, copies: list[bytes], at: int = 0) -> None:
        self._shifted, self.at = copies, at

    def bit(self) -> int:
        """B"""
        self.at = (at := self.at) + 1
        return self._shifted[at & 7][at >> 3] >> 7

    def pair(self) -> int:
        """BB"""
        self.at = (at := self.at) + 2
        return self._shifted[at & 7][at >> 3] >> 6

    def byte(self) -> int:
        """RC"""
        self.at = (at := self.at) + 8
        return self._shifted[at & 7][at >> 3]

    def take(self, count: int) -> bytes:
        self.at = (at := self.at) + 8 * count
        taken = self._shifted[at & 7][at >> 3 : (at >> 3) + count]
        if len(taken) != count:
            raise IndexError
        return taken

    def raw_short(self) -> int:
        """RS"""
        self.at = (at := self.at) + 16
        return _SHORT.unpack_from(self._shifted[at & 7], at >> 3)[0]  # type: ignore[no-any-return]

    def raw_long(self) -> int:
        """RL"""
        self.at = (at := self.at) + 32
        return _LONG.unpack_from(self._shifted[at & 7], at >> 3)[0]  # type: ignore[no-any-return]

    def raw_double(self) -> float:
        """RD"""
        self.at = (at := self.at) + 64
        return _DOUBLE.unpack_from(self._shifted[at & 7], at >> 3)[0]  # type: ignore[no-any-return]

    def short(self) -> int:
        """BS"""
        code = self.pair()
        return self.raw_short() if code == 0 else self.byte() if code == 1 else 0 if code == 2 else 256

    def long(self) -> int:
        """BL"""
        code = self.pair()
        return self.raw_long() if code == 0 else self.byte() if code == 1 else 0

    def very_long(self) -> int:
        """BLL"""
        return int.from_bytes(self.take(self.pair() * 2 + self.bit()), "little")

    def double(self) -> float:
        """BD"""
        code = self.pair()
        if code == 3:
            raise ValueError("no such number")
        return self.raw_double() if code == 0 else 1.0 if code == 1 else 0.0

    def doubles(self, count: int) -> list[float]:
        return [self.double() for _ in range(count)]

    def patched(self, default: float) -> float:
        """DD: the bytes in which a number differs from the default."""
        code = self.pair()
        if code == 0:
            return default
        if code == 3:
            return self.raw_double()
        old, new = _DOUBLE.pack(default), self.take(2 + 2 * code)
        return _DOUBLE.unpack(new + old[4:] if code == 1 else new[2:] + new[:2] + old[6:])[0]  # type: ignore[no-any-return]

    def point(self) -> Vec3:
        """3BD"""
        return Vec3(self.double(), self.double(), self.double())

    def flat(self) -> Vec2:
        """2RD"""
        return Vec2(self.raw_double(), self.raw_double())

    def modular(self, width: int) -> int:
        """MC or MS: groups of 8 or 16 bits, the highest of which says that more follow."""
        value, more = 0, 1 << (width - 1)
        for place in range(5):
            group = self.byte() if width == 8 else self.raw_short()
            value |= (group & (more - 1)) << (place * (width - 1))
            if group < more:
                return value
        raise ValueError("no such size")

    def handle(self, own: int = 0) -> int:
        """H: absolute, or counted from the record's own handle."""
        code, size = divmod(self.byte(), 16)
        value = int.from_bytes(self.take(size), "big") if size else 0
        if code < 6:
            return value
        return own + (1 if code == 6 else -1 if code == 8 else value if code == 10 else -value)
