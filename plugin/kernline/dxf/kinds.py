"""The kinds of entity, and the layers, that are never a section's material."""

import re
from functools import lru_cache

NO_MATERIAL = {"VIEWPORT", "IMAGE", "WIPEOUT", "XLINE", "RAY", "TOLERANCE", "LIGHT", "OLE2FRAME", "OLEFRAME", "SHAPE"}
NO_MATERIAL |= {"PDFUNDERLAY", "DWFUNDERLAY", "DGNUNDERLAY", "RTEXT", "ARCALIGNEDTEXT", "SECTIONOBJECT", "ATTDEF"}
NO_MATERIAL |= {"ATTRIB", "CAMERA", "GEOMAPIMAGE", "POSITIONMARKER", "POINT", "TEXT", "MTEXT"}
# Add-ons name their own kinds freely: AMDTNOTE, ACMFCFRAME, AEC_DIMENSION_GROUP, SPDSNOTEPOSITION.
_NOTE = re.compile(r"DIM|NOTE|LEADER|LABEL|TABLE|BALLOON|DATUM|FCFRAME|SURFSYM|WELD|_TAG|GRIP|PARAMETER")
_REFERENCE = re.compile(r".*(\||\$\d+\$)")  # what attaching and binding put before a layer's name


@lru_cache(maxsize=4096)
def reserved_name(layer: str) -> str:
    """The layer's own name in capitals if that starts with KERN_, else nothing."""
    own = _REFERENCE.sub("", layer).upper()
    return own if own.startswith("KERN_") else ""


def is_note(kind: str) -> bool:
    """A dimension, leader, table or symbol."""
    return bool(_NOTE.search(kind.upper()))


def why_unread(kind: str) -> str:
    if kind in ("3DSOLID", "BODY", "MESH") or kind.endswith("SURFACE"):
        return "is a 3D body. Cut it with SECTION in CAD, then EXPLODE the result into lines."
    if kind == "REGION":
        return "holds ACIS data that cannot be decoded. Run EXPLODE on it in CAD to get its outline."
    return "is of a kind that Kernline cannot read. EXPLODE it in CAD if it is material."
