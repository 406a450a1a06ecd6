"""All that ezdwg is asked. This file also runs alone, as a process of its own, and so imports nothing of Kernline."""

import faulthandler
import marshal
import sys
from typing import Any

_OBJECTS = {"BLOCK_HEADER", "LAYER", "LTYPE", "SHAPEFILE", "DIMSTYLE", "APPID", "LAYOUT", "DICTIONARY", "GROUP"}
_OBJECTS |= {"SPATIAL_FILTER"}
_STORE = "AcDb:AcDsPrototype_1b"
_BATCH = 1 << 20  # bytes; ezdwg hands each over as a Python number


def unpacked(path: str) -> dict[str, Any] | str:
    """Plain values, or what went wrong."""
    try:
        import ezdwg
    except ImportError as error:
        return f"the ezdwg package does not load: {error}"
    try:
        return _unpacked(ezdwg.raw, path)
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in its Rust core is no Exception
        return str(error) or type(error).__name__
    finally:
        ezdwg.clear_decode_caches()  # they go by the path, and a watched file changes


def _unpacked(raw: Any, path: str) -> dict[str, Any]:
    heads = sorted(raw.list_object_headers_with_type(path))
    kinds = {handle: kind for handle, _, _, _, kind, _ in heads}
    batches: list[list[int]] = [[]]
    size = 0
    for handle, _, length, _, kind, family in heads:
        if family == "E" or kind in _OBJECTS:
            if (size := size + length) > _BATCH and batches[-1]:
                batches.append([])
                size = length
            batches[-1].append(handle)
    sections = [row[0] for row in raw.list_section_locators(path)]
    stored = _STORE in sections and {"REGION", "3DSOLID", "BODY"} & set(kinds.values())
    return {
        "kinds": kinds,
        "entities": sorted({row[0] for row in heads if row[5] == "E"}),
        "records": {row[0]: bytes(row[4]) for each in batches for row in raw.read_object_records_by_handle(path, each)},
        "listed": [handle for handle, _ in raw.list_object_map_entries(path)],
        "header": raw.decode_header_variables(path),
        "store": bytes(raw.read_section_bytes(path, sections.index(_STORE))) if stored else b"",
    }


if __name__ == "__main__":
    drawing, packages, seconds = sys.argv[1:]
    faulthandler.dump_traceback_later(float(seconds), exit=True)  # ends a hang, even if nobody waits any more
    sys.path.append(packages)
    sys.stdout.buffer.write(marshal.dumps(unpacked(drawing)))
