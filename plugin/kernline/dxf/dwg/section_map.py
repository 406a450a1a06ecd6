"""AutoCAD 2007 starts a file's list of sections with an empty entry, which ezdwg takes for the end of the list."""

import struct

_HEADER, _PAGES, _ENTRY = 0x80, 0x480, 64
_DATA, _WORD = 239, 255  # bytes of a Reed-Solomon block, without and with its parity
# Plain bytes are stored in pieces of these sizes, the last piece first: a word for each length from 1 to 32.
_PIECES = (
    "1 11 111 4 41 141 1411 8 81 181 1811 84 841 1841 18411 88 "
    "818 1881 88111 884 8841 88411 884111 888 8818 88181 881811 8884 88841 888411 1188841 8888"
)
_LARGEST = 1 << 24  # of a list, unpacked


def without_empty_section(file: bytes) -> bytes:
    """A copy for ezdwg alone, which checks neither parity nor checksums."""
    head = _gathered(file, _HEADER, 3 * _DATA)
    (size,) = struct.unpack_from("<i", head, 24)
    fields = list(struct.unpack("<34Q", _unpacked(head[32 : 32 + size]) if size > 0 else head[32 : 32 - size]))
    address, length = _PAGES, 0
    for length, number in struct.iter_unpack("<qq", _page(file, _PAGES + fields[7], fields[10], fields[11], fields[3])):
        if number == fields[24]:
            break
        address += length
    sections = _page(file, address, fields[22], fields[25], fields[27])
    if any(sections[:8]) or _WORD * (len(sections) // _DATA + 1) > length:
        raise ValueError("this is another fault")
    fields[22] = fields[25] = len(sections) - _ENTRY
    fields[27] = 1
    copy = bytearray(file)
    _scatter(copy, address, sections[_ENTRY:] + bytes(-len(sections) % 8))
    _scatter(copy, _HEADER, (head[:24] + struct.pack("<ii34Q", -34 * 8, 0, *fields)).ljust(3 * _DATA, b"\0"))
    return bytes(copy)


def _page(file: bytes, address: int, stored: int, size: int, copies: int) -> bytes:
    data = _gathered(file, address, min((stored + -stored % 8) * copies, _LARGEST))
    return _unpacked(data[:stored]) if stored < size else data[:size]


def _gathered(file: bytes, address: int, size: int) -> bytes:
    """The blocks lie interleaved, byte by byte."""
    count = -(-size // _DATA)
    return b"".join(file[address + block : address + count * _DATA : count] for block in range(count))


def _scatter(file: bytearray, address: int, data: bytes) -> None:
    count = -(-len(data) // _DATA)
    data = data.ljust(count * _DATA, b"\0")
    for block in range(count):
        file[address + block : address + count * _DATA : count] = data[block * _DATA : (block + 1) * _DATA]


def _unpacked(packed: bytes) -> bytes:
    """Runs of plain bytes alternate with copies of earlier ones."""
    out, rest = bytearray(), bytearray(packed)
    plain = rest[3] & 7 if rest[0] >> 4 == 2 else 0
    del rest[: 4 * bool(plain)]
    while rest and len(out) < _LARGEST:
        if not plain and (not out or rest[0] < 16):
            plain = _plain_length(rest)
        while plain:
            start = len(out)
            for piece in map(int, _PIECES.split()[min(plain, 32) - 1]):
                out[start:start] = _taken(rest, piece)
                plain -= piece
        first = True
        while rest and not plain and (first or rest[0] >= 16) and len(out) < _LARGEST:
            code = rest.pop(0)
            back, length, plain = _copy(code & 15 if code >= 0xF0 and not first else code, rest)
            out += (out[-back:][:length] * (length // back + 1))[:length]
            first = False
    return bytes(out)


def _taken(rest: bytearray, count: int) -> bytes:
    return bytes(rest.pop(0) for _ in range(count))


def _plain_length(rest: bytearray) -> int:
    length = rest.pop(0) + 8
    if length == 23:
        length += (more := rest.pop(0))
        going = more == 0xFF
        while going:
            length += (more := int.from_bytes(_taken(rest, 2), "little"))
            going = more == 0xFFFF
    return length


def _copy(code: int, rest: bytearray) -> tuple[int, int, int]:
    """How far back it starts, how long it is, and how many plain bytes follow."""
    kind, low = divmod(code, 16)
    if kind > 2:
        last = rest.pop(0)
        return (last >> 3 << 4) + low + 1, kind, last & 7
    if kind < 2:
        near, last = _taken(rest, 2)
        if kind:
            return (last >> 3 << 8) + near + 1, low + 3, last & 7
        return ((last & 0x78) << 5) + near + 1, low + 19 + (last >> 7 << 4), last & 7
    back = int.from_bytes(_taken(rest, 2), "little")
    if low < 8:
        last = rest.pop(0)
        return back, low + (last & 0xF8), last & 7
    middle, last = _taken(rest, 2)
    return back + 1, (low & 7) + (middle << 3) + ((last & 0xF8) << 8) + 256, last & 7
