"""Opening a STEP file whole or not at all."""

import io
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from kernline.files.limits import MAX_FILE_BYTES
from kernline.hosts.cadquery.library import cadquery, occ
from kernline.hosts.cadquery.reading import held_by
from kernline.hosts.cadquery.solid import Solid
from kernline.units.drawing_units import DrawingUnits
from kernline.units.measures import MM, LengthUnit, length_unit
from kernline_core.errors import KernlineError, Notice

_AGAIN = "Export it again from CAD as STEP."


def open_step(path: Path, asked: LengthUnit | None) -> Solid:
    """The model comes in mm, as CadQuery's own importer gives it. `asked` overrules the file's unit."""
    data = _read_bytes(path)
    with _silenced():
        shape, stated = _transfer(data)
    held = held_by([shape])
    if not held.solids:
        raise KernlineError("no-section", f"the file holds no closed solid. Sew its surfaces into one. {_AGAIN}")
    units = DrawingUnits.of(asked, stated)
    warnings = units.warnings
    if asked and stated and asked != stated:
        message = f"the file states {stated.name}, but was read in {asked.name} as asked. Drop --units if it is right."
        warnings.append(Notice("units-overruled", message))
    if held.faces:
        message = f"{len(held.faces)} surfaces belong to no solid and were left out. Sew them if they are material."
        warnings.append(Notice("surfaces-left-out", message))
    return Solid(held.solids, units, units.unit.mm / (stated or MM).mm, warnings)


def _read_bytes(path: Path) -> bytes:
    try:
        if (size := path.stat().st_size) > MAX_FILE_BYTES:
            message = f"the file has {size >> 20} MB; the limit is {MAX_FILE_BYTES >> 20} MB. Export only the part."
            raise KernlineError("too-large", message)
        if not path.is_file():
            raise KernlineError("unreadable", "this is not a file. Give the path of a STEP file.")
        data = path.read_bytes().removeprefix(b"\xef\xbb\xbf")
    except FileNotFoundError:
        raise KernlineError("unreadable", "there is no such file. Check the path.") from None
    except OSError as error:
        raise KernlineError("unreadable", f"the file cannot be opened ({error.strerror}). Check its access.") from None
    if b"ISO-10303-21" not in data[:4096]:
        raise KernlineError("unreadable", f"the file is not a STEP model. {_AGAIN}")
    if b"END-ISO-10303-21" not in data:
        raise KernlineError("unreadable", f"the file is cut off after {len(data)} bytes. Copy or export it again.")
    return data


def _transfer(data: bytes) -> tuple[Any, LengthUnit | None]:
    reader = occ("STEPControl_Reader")()
    damaged = KernlineError("unreadable", f"the file is damaged. {_AGAIN}")
    # A record that cannot be read would be skipped, and a hole or a whole body with it.
    if reader.ReadStream("model", io.BytesIO(data)).name != "IFSelect_RetDone":
        raise damaged
    if reader.StepModel().GlobalCheck(True).HasFailed():
        raise damaged
    reader.SetSystemLengthUnit(1.0)
    try:
        reader.TransferRoots()
        shape = cadquery().Shape.cast(reader.OneShape())
    except Exception:  # OpenCascade's failures share no narrower class
        raise KernlineError("no-section", f"the file holds no shape that can be read. {_AGAIN}") from None
    lengths, angles, solid_angles = (occ("TColStd_SequenceOfAsciiString")() for _ in range(3))
    reader.FileUnits(lengths, angles, solid_angles)
    names = {lengths.Value(index).ToCString().lower() for index in range(1, lengths.Length() + 1)}
    if len(names) == 1:
        with suppress(KernlineError):
            return shape, length_unit(min(names))
    return shape, MM if names else None  # mixed and rare units have been converted all the same


@contextmanager
def _silenced() -> Iterator[None]:
    """OpenCascade complains on standard output, where only the JSON may stand."""
    messenger = occ("Message").DefaultMessenger_s()
    printers = list(messenger.Printers())
    for printer in printers:
        messenger.RemovePrinter(printer)
    try:
        yield
    finally:
        for printer in printers:
            messenger.AddPrinter(printer)
