"""An ezdxf document that the user holds open."""

from copy import deepcopy
from dataclasses import replace
from typing import Any

from ezdxf.document import Drawing as Document

from kernline.dxf.document import DxfFile
from kernline.settings.values import Settings
from kernline.sheets.reader import Drawing
from kernline_core.errors import KernlineError, Notice

_METRES = 6


def drawing_of(document: Any, settings: Settings) -> Drawing:
    if not isinstance(document, Document):
        message = f"a {type(document).__name__} is no path and no ezdxf document. For a shape, use kernline.section."
        raise KernlineError("unreadable", message)
    file = DxfFile(document, document.header.get("$INSUNITS", 0))
    if file.insunits == _METRES and settings.units is None:
        message = 'the document says metres, as ezdxf does where no unit was set. Pass units="m" or "mm" to say which.'
        file.warnings.append(Notice("units-assumed", message))
    return Drawing.of(file, settings)


def detached(drawing: Drawing) -> Drawing:
    """With a copy of the document, so that writing a file leaves the user's own as it is."""
    return replace(drawing, file=replace(drawing.file, document=deepcopy(drawing.file.document)))
