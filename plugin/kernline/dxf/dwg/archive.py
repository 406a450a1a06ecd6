"""The records of a DWG, as ezdwg unpacks them."""

import marshal
import struct
import subprocess
import sys
from collections.abc import Iterator
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np

from kernline.dxf.dwg import unpacking
from kernline.dxf.dwg.record import DAMAGE, Record
from kernline.dxf.dwg.section_map import without_empty_section
from kernline_core.errors import KernlineError

_RELEASES = {12: 13, 14: 14, 15: 2000, 18: 2004, 21: 2007, 24: 2010, 27: 2013, 32: 2018}
_ENCODINGS = (
    "cp1252 cp1252 latin1 iso8859-2 iso8859-3 iso8859-4 iso8859-5 iso8859-6 iso8859-7 iso8859-8 iso8859-9 cp437 "
    "cp850 cp852 cp855 cp857 cp860 cp861 cp863 cp864 cp865 cp869 cp932 mac-roman big5 cp949 johab cp866 cp1250 "
    "cp1251 cp1252 gbk cp1253 cp1254 cp1255 cp1256 cp1257 cp874 cp932 gbk cp949 cp950 johab cp1252 cp1258 "
)
_SECONDS, _BYTES_A_SECOND = 30, 200_000  # for unpacking; it takes about a hundredth of this


class Archive:
    def __init__(self, path: Path, data: bytes) -> None:
        if (version := int(data[4:6])) not in _RELEASES:
            message = f"DWG version AC10{version:02} cannot be read; R13 to 2018 can. Save the drawing as one of those."
            raise KernlineError("unreadable", message)
        self.release = _RELEASES[version]
        page = int.from_bytes(data[19:21], "little")
        self.encoding = dict(enumerate(_ENCODINGS.split())).get(page, "cp1252")
        found = _unpacked(path)
        if isinstance(found, str) and self.release == 2007:
            with suppress(*DAMAGE), TemporaryDirectory() as folder:
                (mended := Path(folder, "mended.dwg")).write_bytes(without_empty_section(data))
                found = _unpacked(mended)
        if isinstance(found, str):
            raise unreadable(found)
        self.kinds: dict[int, str] = found["kinds"]
        self.entities: list[int] = found["entities"]
        self._data: dict[int, bytes] = found["records"]
        self._store, header = found["store"], found["header"]
        self.insunits, self.line_scale, self.extents = header[0] or 0, header[5] or 1.0, header[7:9]
        self.damaged = _failing_their_checksum(self._data)
        self.lost: set[int] = set(found["listed"]) - self.kinds.keys()
        """Listed by the file, but not to be found in it."""

    def entity(self, handle: int) -> Record:
        return Record(self._data[handle], self.release, self.encoding, entity=True)

    def object(self, handle: int) -> Record:
        return Record(self._data[handle], self.release, self.encoding, entity=False)

    def handles(self, kind: str) -> list[int]:
        return [handle for handle, own in self.kinds.items() if own == kind]

    def stored_bodies(self) -> dict[int, bytes]:
        """Since 2013 the ACIS data of regions and solids stands in a store of its own, by the entity's handle."""
        bodies: dict[int, bytes] = {}
        with suppress(*DAMAGE):
            bodies.update(_stored(self._store))
        return bodies


def unreadable(reason: str) -> KernlineError:
    return KernlineError("unreadable", f"the DWG cannot be read ({reason}). Run RECOVER in CAD, and save it again.")


def _unpacked(path: Path) -> dict[str, Any] | str:
    """In a process of its own, since on a damaged file ezdwg may ask for so much memory that it ends the process."""
    if (package := find_spec("ezdwg")) is None or package.origin is None:
        message = "reading DWG needs the ezdwg package. Run 'pip install ezdwg', or save the drawing as DXF."
        raise KernlineError("unreadable", message)
    if not Path(sys.executable or "").name.lower().startswith("python"):  # inside a CAD program
        return unpacking.unpacked(str(path))
    try:
        seconds = _SECONDS + path.stat().st_size / _BYTES_A_SECOND
        arguments = [unpacking.__file__, str(path), str(Path(package.origin).parents[1]), str(seconds)]
        done = subprocess.run(
            [sys.executable, "-S", *arguments],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            check=False,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
    except OSError as error:
        message = f"the DWG cannot be opened ({error.strerror}). Check its access."
        raise KernlineError("unreadable", message, transient=True) from None
    found: dict[str, Any] | str = "unpacking it crashed or hung" if done.returncode else marshal.loads(done.stdout)
    return found


def _stored(store: bytes) -> Iterator[tuple[int, bytes]]:
    segment = 0
    while (segment := store.find(b"\xac\xd5_data_", segment + 1)) > 0:
        entry, data = segment + 48, segment + 16 * struct.unpack_from("<I", store, segment + 36)[0]
        while entry + 20 <= data and store[entry] == 20:
            handle, offset = struct.unpack_from("<QI", store, entry + 8)
            (size,) = struct.unpack_from("<I", store, data + offset)
            if data + offset + size < len(store):
                yield handle, store[data + offset + 4 : data + offset + 4 + size]
            entry += 20


def _failing_their_checksum(records: dict[int, bytes]) -> set[int]:
    """Each ends in its CRC-16. All records take one step at a time together; the few long ones go on alone."""
    table = np.arange(256, dtype=np.uint16)
    for _ in range(8):
        table = (table >> 1) ^ ((table & 1) * np.uint16(0xA001))
    handles = sorted(records, key=lambda handle: -len(records[handle]))
    sizes = np.array([len(records[handle]) for handle in handles], dtype=np.intp)
    data, starts = np.frombuffer(b"".join(records[handle] for handle in handles), np.uint8), np.cumsum(sizes) - sizes
    sums = np.full(len(handles), 0xC0C1, np.uint16)
    together = int(sizes[50]) if len(sizes) > 50 else 0
    for step, count in enumerate(np.searchsorted(-sizes, -np.arange(together)).tolist()):
        sums[:count] = (sums[:count] >> 8) ^ table[(sums[:count] & 0xFF) ^ data[starts[:count] + step]]
    steps, totals = table.tolist(), sums.tolist()
    for index, handle in enumerate(handles[:50]):
        total = totals[index]
        for byte in records[handle][together:]:
            total = (total >> 8) ^ steps[(total & 0xFF) ^ byte]
        totals[index] = total
    return {handle for handle, total in zip(handles, totals, strict=True) if total}
