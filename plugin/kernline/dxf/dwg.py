"""DWG, by way of the optional ezdwg package."""

import tempfile
from pathlib import Path

from kernline.dxf.files import DxfFile, open_drawing
from kernline_core.errors import KernlineError, Notice


def open_dwg(path: Path) -> DxfFile:
    try:
        import ezdwg
    except ImportError:
        message = "reading DWG needs the ezdwg package. Run 'pip install ezdwg', or save the drawing as DXF."
        raise KernlineError("unreadable", message) from None
    with tempfile.TemporaryDirectory() as folder:
        converted = Path(folder) / "converted.dxf"
        try:
            source = ezdwg.read(str(path))
            insunits = source.header_variables().get("insunits")
            result = ezdwg.to_dxf(
                source, str(converted), include_unsupported=True, modelspace_only=True, explode_dimensions=False
            )
        except (KeyboardInterrupt, SystemExit):
            raise
        except BaseException as error:  # a panic in its Rust core is no Exception
            raise KernlineError("unreadable", f"the DWG cannot be read ({error}). Save it from CAD as DXF.") from None
        file = open_drawing(converted)
    file.insunits = int(insunits or 0)  # the converted file always says metres
    if result.skipped_entities:
        skipped = ", ".join(f"{count} {kind}" for kind, count in result.skipped_by_type.items())
        message = f"{skipped} could not be read from the DWG and were left out. Save the drawing from CAD as DXF."
        file.warnings.append(Notice("unsupported-entity", message))
    return file
