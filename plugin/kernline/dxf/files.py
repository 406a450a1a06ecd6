"""Opening a drawing whole or not at all."""

import io
import logging
import re
from contextlib import suppress
from pathlib import Path

from ezdxf.document import Drawing
from ezdxf.lldxf.const import DXF12

from kernline.dxf.collector import collector_paused
from kernline.dxf.document import UNIT_KEY, DxfFile
from kernline.dxf.mending import binary_tags, decoded, with_readable_numbers, with_true_version
from kernline.dxf.tags import text_tags
from kernline.files.limits import MAX_FILE_BYTES
from kernline_core.errors import KernlineError, Notice

_BINARY = b"AutoCAD Binary DXF"
_SAVE_AGAIN = "Save it again from CAD as DXF."

# What ezdxf has to say comes back as our own errors and warnings.
logging.getLogger("ezdxf").addHandler(logging.NullHandler())


@collector_paused()
def open_drawing(path: Path) -> DxfFile:
    data = _read_bytes(path)
    if re.match(rb"AC10\d\d", data):
        from kernline.dxf.dwg.conversion import open_dwg

        return open_dwg(path, data)
    binary = data.startswith(_BINARY)
    if not binary and not re.search(rb"(?:\A|[\r\n])\W*0 *[\r\n]+SECTION", data[:65536]):
        problem = "is not a DXF drawing" if data else "is empty"
        raise KernlineError("unreadable", f"the file {problem}. {_SAVE_AGAIN}")
    ending = rb"\x00EOF\x00" if binary else rb"[\r\n] *0 *[\r\n]+EOF\b"
    if not any(re.search(ending, data[-tail:]) for tail in (64, 65536)):
        raise KernlineError("unreadable", f"the file is cut off after {len(data)} bytes. Copy or save it again.")
    warnings, as_it_stands = [], False
    try:
        document, as_it_stands = (Drawing.load(binary_tags(data)), False) if binary else _parse_text(data)
    except Exception as error:  # ezdxf reports damage with many kinds of exception
        document = _recover(data, binary, error)
        message = f"the file is damaged ({_reason(error)}) and was repaired. Compare the outline with the original."
        warnings.append(Notice("file-repaired", message))
    stated = document.header.get("$INSUNITS", 0) if b"$INSUNITS" in data else 0
    if not stated and document.dxfversion == DXF12 and UNIT_KEY.encode() in data:
        stated = document.ezdxf_metadata().get(UNIT_KEY, "0")
    insunits = int(stated) if str(stated).isdecimal() else 0
    return DxfFile(document, insunits, binary, warnings, original=data if as_it_stands else None)


def _read_bytes(path: Path) -> bytes:
    try:
        if (size := path.stat().st_size) > MAX_FILE_BYTES:
            message = f"the file has {size >> 20} MB; the limit is {MAX_FILE_BYTES >> 20} MB. Export only the sections."
            raise KernlineError("too-large", message)
        if not path.is_file():
            raise KernlineError("unreadable", "this is not a file. Give the path of a drawing.")
        return path.read_bytes().removeprefix(b"\xef\xbb\xbf")
    except FileNotFoundError:
        raise KernlineError("unreadable", "there is no such file. Check the path.") from None
    except OSError as error:
        message = f"the file cannot be opened ({error.strerror}). Check its access."
        raise KernlineError("unreadable", message, transient=True) from None


def _parse_text(data: bytes) -> tuple[Drawing, bool]:
    """And whether it needed no mending."""
    stored = decoded(data)
    text = with_true_version(stored.lstrip("\r\n"))
    with suppress(Exception):
        return Drawing.from_tags(list(text_tags(text))), text == stored
    try:
        return Drawing.read(io.StringIO(text, newline=None)), text == stored
    except Exception:
        if (mended := with_readable_numbers(text)) is None:
            raise
    return Drawing.read(io.StringIO(mended, newline=None)), False


def _recover(data: bytes, binary: bool, cause: Exception) -> Drawing:
    from ezdxf import recover

    refusal = KernlineError("unreadable", f"the file is damaged ({_reason(cause)}). {_SAVE_AGAIN}")
    # Recovery would make a number of anything, and skip a section that is not closed.
    if binary or re.search("floating point|Invalid tag|coordinate|missing ENDSEC", str(cause)):
        raise refusal from None
    try:
        return recover.read(io.BytesIO(data))[0]
    except Exception:
        raise refusal from None


def _reason(error: Exception) -> str:
    return " ".join(str(error).split()).rstrip(".")[:120] or "it ends unexpectedly"
