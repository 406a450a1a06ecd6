"""An open drawing, and its bytes."""

import codecs
import io
from dataclasses import dataclass, field

from ezdxf.document import Drawing
from ezdxf.lldxf.const import DXF12, DXF2007

from kernline_core.errors import Notice

UNIT_KEY = "KERNLINE_INSUNITS"
_ESCAPE = "kernline-dxf"


def _escaped(error: UnicodeError) -> tuple[bytes, int]:
    """What the code page lacks, as CAD reads it, where ezdxf writes \\xd8. Undecoded bytes go back as they came."""
    assert isinstance(error, UnicodeEncodeError)
    letter = error.object[error.start]
    if "\udc80" <= letter <= "\udcff":
        return letter.encode("ascii", "surrogateescape"), error.start + 1
    units = letter.encode("utf-16-be", "surrogatepass").hex(" ", 2).upper().split()
    return "".join(f"\\U+{unit}" for unit in units).encode(), error.start + 1


codecs.register_error(_ESCAPE, _escaped)


@dataclass
class DxfFile:
    document: Drawing
    insunits: int
    """As the file states it; ezdxf itself answers metres for a file that says nothing."""
    binary: bool = False
    warnings: list[Notice] = field(default_factory=list)
    original: bytes | None = field(default=None, kw_only=True, repr=False)
    """The bytes of a text DXF that was read just as it stands: nothing mended, converted or loaded into it."""

    def encode_added(self, text: str) -> bytes:
        """Tags to go between the `original` bytes, whatever code page those really are in."""
        return text.encode("utf-8" if self.document.dxfversion >= DXF2007 else "ascii", _ESCAPE)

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
            theirs = codecs.lookup_error("dxfreplace")  # the binary writer asks for it by this name
            codecs.register_error("dxfreplace", _escaped)
            try:
                document.write(binary, fmt="bin")
            finally:
                codecs.register_error("dxfreplace", theirs)
            return binary.getvalue()
        text = io.StringIO()
        document.write(text)
        whole = text.getvalue()
        end = whole.index("\n  0\nENDSEC\n", whole.index("\nSECTION\n  2\nENTITIES\n")) + 1
        return (whole[:end] + entities + whole[end:]).encode(document.output_encoding, _ESCAPE)
