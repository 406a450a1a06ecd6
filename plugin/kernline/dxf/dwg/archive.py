"""The records of a DWG, as ezdwg unpacks them."""

import struct
from collections import defaultdict
from collections.abc import Iterator
from contextlib import nullcontext, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from kernline.dxf.dwg.record import DAMAGE, Record
from kernline.dxf.dwg.section_map import without_empty_section
from kernline_core.errors import KernlineError

_RELEASES = {12: 13, 14: 14, 15: 2000, 18: 2004, 21: 2007, 24: 2010, 27: 2013, 32: 2018}
_ENCODINGS = (
    "cp1252 cp1252 latin1 iso8859-2 iso8859-3 iso8859-4 iso8859-5 iso8859-6 iso8859-7 iso8859-8 iso8859-9 cp437 "
    "cp850 cp852 cp855 cp857 cp860 cp861 cp863 cp864 cp865 cp869 cp932 mac-roman big5 cp949 johab cp866 cp1250 "
    "cp1251 cp1252 gbk cp1253 cp1254 cp1255 cp1256 cp1257 cp874 cp932 gbk cp949 cp950 johab cp1252 cp1258 "
)
_OBJECTS = {"BLOCK_HEADER", "LAYER", "LTYPE", "SHAPEFILE", "DIMSTYLE", "APPID", "LAYOUT", "DICTIONARY", "GROUP"}
_OBJECTS |= {"SPATIAL_FILTER"}
_BATCH = 1 << 20  # bytes; ezdwg hands each over as a Python number


class Archive:
    def __init__(self, path: Path, data: bytes) -> None:
        try:
            import ezdwg
        except ImportError:
            message = "reading DWG needs the ezdwg package. Run 'pip install ezdwg', or save the drawing as DXF."
            raise KernlineError("unreadable", message) from None
        if (version := int(data[4:6])) not in _RELEASES:
            message = f"DWG version AC10{version:02} cannot be read; R13 to 2018 can. Save the drawing as one of those."
            raise KernlineError("unreadable", message)
        self.release = _RELEASES[version]
        page = int.from_bytes(data[19:21], "little")
        self.encoding = dict(enumerate(_ENCODINGS.split())).get(page, "cp1252")
        self.kinds: dict[int, str] = {}
        self.entities: list[int] = []
        self._by_kind: dict[str, list[int]] = defaultdict(list)
        self._data: dict[int, bytes] = {}
        self._store = b""
        try:
            ezdwg.clear_decode_caches()  # they go by the path, and a watched file changes
            with TemporaryDirectory() if self.release == 2007 else nullcontext() as folder:
                self._unpack(str(_mended(path, data, Path(folder)) if folder else path))
        except (KeyboardInterrupt, SystemExit, MemoryError):
            raise
        except BaseException as error:  # a panic in its Rust core is no Exception
            raise unreadable(str(error)) from None
        finally:
            ezdwg.clear_decode_caches()
        self.damaged = _failing_their_checksum(self._data)

    def _unpack(self, path: str) -> None:
        from ezdwg import raw

        batches: list[list[int]] = [[]]
        size = 0
        for handle, _, length, _, kind, family in sorted(raw.list_object_headers_with_type(path)):
            if handle in self.kinds:
                continue
            self.kinds[handle] = kind
            self._by_kind[kind].append(handle)
            if family == "E":
                self.entities.append(handle)
            if family == "E" or kind in _OBJECTS:
                if (size := size + length) > _BATCH:
                    batches.append([])
                    size = length
                batches[-1].append(handle)
        for batch in filter(None, batches):
            self._data.update((row[0], bytes(row[4])) for row in raw.read_object_records_by_handle(path, batch))
        self.lost = {handle for handle, _ in raw.list_object_map_entries(path)} - self.kinds.keys()
        """Listed by the file, but not to be found in it."""
        header = raw.decode_header_variables(path)
        self.insunits, self.line_scale, self.extents = header[0] or 0, header[5] or 1.0, header[7:9]
        if self.release >= 2013 and {"REGION", "3DSOLID"} & self._by_kind.keys():
            names = [row[0] for row in raw.list_section_locators(path)]
            with suppress(ValueError):
                self._store = bytes(raw.read_section_bytes(path, names.index("AcDb:AcDsPrototype_1b")))

    def entity(self, handle: int) -> Record:
        return Record(self._data[handle], self.release, self.encoding, entity=True)

    def object(self, handle: int) -> Record:
        return Record(self._data[handle], self.release, self.encoding, entity=False)

    def handles(self, kind: str) -> list[int]:
        return self._by_kind.get(kind, [])

    def stored_bodies(self) -> dict[int, bytes]:
        """Since 2013 the ACIS data of regions and solids stands in a store of its own, by the entity's handle."""
        bodies: dict[int, bytes] = {}
        with suppress(*DAMAGE):
            bodies.update(_stored(self._store))
        return bodies


def unreadable(reason: str) -> KernlineError:
    return KernlineError("unreadable", f"the DWG cannot be read ({reason}). Run RECOVER in CAD, and save it again.")


def _mended(path: Path, data: bytes, folder: Path) -> Path:
    with suppress(*DAMAGE):
        (folder / "mended.dwg").write_bytes(without_empty_section(data))
        return folder / "mended.dwg"
    return path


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
