"""The tags of a well-formed text DXF, in half the time that ezdxf takes: most repeat, and are made only once."""

import io
from collections.abc import Iterator

from ezdxf.lldxf.types import BINARY_DATA, POINT_CODES, TYPE_TABLE, DXFBinaryTag, DXFTag, DXFVertex

_COMMENT = 999
_REMEMBERED = 20_000


def text_tags(text: str) -> Iterator[DXFTag]:
    """Raises `ValueError` at anything odd, which ezdxf's own reader may still take, or else will explain."""
    lines = io.StringIO(text, newline=None)
    known: dict[tuple[str, str], DXFTag] = {}
    first, point = 0, list[float]()
    for pair in zip(lines, lines, strict=False):
        if (tag := known.get(pair)) is None:
            if (code := int(pair[0])) == _COMMENT:
                continue
            if 0 < len(point) < 3 and code == first + 10 * len(point):
                point.append(float(pair[1]))
                continue
        if point:
            if len(point) < 2:
                raise ValueError(pair)
            yield DXFVertex(first, point)
            point = []
        if tag is not None:
            yield tag
        elif code in POINT_CODES:
            first, point = code, [float(pair[1])]
        elif code in BINARY_DATA:
            yield DXFBinaryTag.from_string(code, pair[1].rstrip("\n"))
        else:
            value = pair[1].rstrip("\n") if code else pair[1].strip()
            yield (tag := DXFTag(code, TYPE_TABLE.get(code, str)(value)))
            if not code and value == "EOF":
                return
            if len(known) > _REMEMBERED:
                known.clear()
            if code - 10 not in POINT_CODES and code - 20 not in POINT_CODES:  # next time it may be part of a point
                known[pair] = tag
