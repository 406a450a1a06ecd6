"""Records as JSON text."""

import json
import re

import orjson

_BEYOND_ASCII = re.compile(r"[^\x00-\x7f]+")


def dumped(value: object) -> str:
    """Strict JSON, in ASCII so that no console's code page can spoil it. orjson writes numbers ten times as fast."""
    try:
        text = orjson.dumps(value, option=orjson.OPT_SERIALIZE_NUMPY).decode()
    except orjson.JSONEncodeError:  # a file's name that is no valid Unicode
        return json.dumps(value, allow_nan=False, separators=(",", ":"))
    return text if text.isascii() else _BEYOND_ASCII.sub(lambda found: json.dumps(found[0])[1:-1], text)
