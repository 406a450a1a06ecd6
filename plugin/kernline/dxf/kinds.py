"""The kinds of entity that are never a section's material."""

import re

NO_MATERIAL = {"VIEWPORT", "IMAGE", "WIPEOUT", "XLINE", "RAY", "TOLERANCE", "LIGHT", "OLE2FRAME", "OLEFRAME", "SHAPE"}
NO_MATERIAL |= {"PDFUNDERLAY", "DWFUNDERLAY", "DGNUNDERLAY", "RTEXT", "ARCALIGNEDTEXT", "SECTIONOBJECT", "ATTDEF"}
NO_MATERIAL |= {"ATTRIB", "CAMERA", "GEOMAPIMAGE", "POSITIONMARKER", "POINT", "TEXT", "MTEXT"}
# Add-ons name their own kinds freely: AMDTNOTE, ACMFCFRAME, AEC_DIMENSION_GROUP, SPDSNOTEPOSITION.
_NOTE = re.compile(r"DIM|NOTE|LEADER|LABEL|TABLE|BALLOON|DATUM|FCFRAME|SURFSYM|WELD|_TAG|GRIP|PARAMETER")


def is_note(kind: str) -> bool:
    """A dimension, leader, table or symbol."""
    return bool(_NOTE.search(kind.upper()))


def why_unread(kind: str) -> str:
    if kind in ("3DSOLID", "BODY", "MESH") or kind.endswith("SURFACE"):
        return "is a 3D body. Cut it with SECTION in CAD, then EXPLODE the result into lines."
    if kind == "REGION":
        return "holds ACIS data that cannot be decoded. Run EXPLODE on it in CAD to get its outline."
    return "is of a kind that Kernline cannot read. EXPLODE it in CAD if it is material."
