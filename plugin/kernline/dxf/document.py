"""An open drawing, and its bytes."""

import io
from dataclasses import dataclass, field

from ezdxf.document import Drawing
from ezdxf.lldxf.const import DXF12

from kernline_core.errors import Notice

UNIT_KEY = "KERNLINE_INSUNITS"


@dataclass
class DxfFile:
    document: Drawing
    insunits: int
    """As the file states it; ezdxf itself answers metres for a file that says nothing."""
    binary: bool = False
    warnings: list[Notice] = field(default_factory=list)

    def to_bytes(self, entities: str = "") -> bytes:
        """`entities` are further ones for model space, as the tags of a text file."""
        document = self.document
        # ezdxf silently drops what the stated version cannot hold, and files without a header count as R12.
        needed = max((entity.MIN_DXF_VERSION_FOR_EXPORT for block in document.blocks for entity in block), default="")
        if needed > document.dxfversion:
            document.dxfversion = needed
        document.header["$INSUNITS"] = self.insunits
        ellipses = (entity for block in document.blocks for entity in block if entity.dxftype() == "ELLIPSE")
        if any(not 1e-10 <= abs(ellipse.dxf.ratio) <= 1 for ellipse in ellipses):
            document.audit()  # ezdxf reads such ellipses, but writes them only once they are mended
        if document.dxfversion == DXF12 and self.insunits:
            document.ezdxf_metadata()[UNIT_KEY] = str(self.insunits)  # an R12 header is written without units
        if self.binary:
            binary = io.BytesIO()
            document.write(binary, fmt="bin")
            return binary.getvalue()
        text = io.StringIO()
        document.write(text)
        whole = text.getvalue()
        end = whole.index("\n  0\nENDSEC\n", whole.index("\nSECTION\n  2\nENTITIES\n")) + 1
        return document.encode(whole[:end] + entities + whole[end:])
