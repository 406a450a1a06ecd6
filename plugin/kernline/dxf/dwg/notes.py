"""Records of dimensions, leaders and viewports."""

import math
from typing import Any

from ezdxf.math import Vec3

from kernline.dxf.dwg.making import Context, Reader, make
from kernline.dxf.dwg.record import Record

_ENDS = "3BD:defpoint2 3BD:defpoint3"
_ANGLE = f"3BD:defpoint {_ENDS} 3BD:defpoint4"
_DIMENSIONS = {
    "DIM_LINEAR": (0, f"{_ENDS} 3BD:defpoint BD:oblique_angle BD:angle"),
    "DIM_ALIGNED": (1, f"{_ENDS} 3BD:defpoint BD:oblique_angle"),
    "DIM_ANG2LN": (2, f"2RD:defpoint5 {_ENDS} 3BD:defpoint4 3BD:defpoint"),
    "DIM_DIAMETER": (3, "3BD:defpoint4 3BD:defpoint BD:leader_length"),
    "DIM_RADIUS": (4, "3BD:defpoint 3BD:defpoint4 BD:leader_length"),
    "DIM_ANG3PT": (5, _ANGLE),
    "DIM_ORDINATE": (6, f"3BD:defpoint {_ENDS}"),
    # These two show their blocks all the same, and state no straight length.
    "ARC_DIMENSION": (5, _ANGLE),
    "LARGE_RADIAL_DIMENSION": (5, _ANGLE.replace("3BD:defpoint4", "")),
}
_OWN_BLOCK = 32
_ARROW_SIZE, _SCALE = 41, 40  # among the variables of a dimension style


def _dimension(dimtype: int, layout: str) -> Reader:
    def read(record: Record, context: Context) -> list[Any]:
        values = record.fields("RC " * (record.release >= 2010) + "3BD:extrusion 2RD:middle BD:z RC")
        values["text_midpoint"] = Vec3(*values.pop("middle"), values.pop("z"))
        values["text"] = record.text("\\P")
        later = "BS:attachment_point BS BD BD " * (record.release >= 2000) + "B B B " * (record.release >= 2007)
        values |= record.fields(f"BD:text_rotation BD 3BD BD {later} 2RD {layout}")
        record.finish(whole=dimtype < 5)
        values |= {name: math.degrees(values[name]) for name in {"angle", "oblique_angle", "text_rotation"} & {*values}}
        if "defpoint5" in values:
            values["defpoint5"] = Vec3(values["defpoint5"])
        dimension = _styled(make("DIMENSION", dimtype=dimtype | _OWN_BLOCK, **values), record, context)
        if block := record.reference():
            dimension.dxf.geometry = context.block_name(block)
        return [dimension]

    return read


def _styled(entity: Any, record: Record, context: Context) -> Any:
    style = record.reference()
    vars(entity.dxf)["dimstyle"] = context.tables.names[style] if style else "Standard"
    if overrides := context.tables.overrides(record):
        entity.set_xdata("ACAD", overrides)
    return entity


def _leader(record: Record, context: Context) -> list[Any]:
    path = record.fields("B BS BS:path_type")
    vertices = [record.point() for _ in range(record.long())]
    later = "3BD " * (record.release >= 14) + "BD " * (record.release < 2000) + "BD BD " * (record.release <= 2007)
    values = record.fields(f"3BD 3BD 3BD 3BD {later} B B:has_arrowhead H")
    leader = make("LEADER", annotation_type=3, has_hookline=0, **path, **values)
    leader.set_vertices(vertices)
    return [_styled(leader, record, context)] if len(vertices) > 1 else []


def _multileader(record: Record, context: Context) -> list[Any]:
    """As plain leaders and a paragraph."""
    if record.release >= 2010:
        record.short()
    paths = [path for _ in range(record.long()) for path in _branch(record)]
    sizes = record.fields("BD 3BD BD:height BD:arrow BD BS BS BS BS")
    entities = []
    for path in paths:
        entities.append(leader := make("LEADER", annotation_type=3, has_hookline=0, dimstyle="Standard"))
        leader.set_vertices(path)
        changes = [(1070, _SCALE), (1040, 1.0), (1070, _ARROW_SIZE), (1040, sizes["arrow"])]
        leader.set_xdata("ACAD", [(1000, "DSTYLE"), (1002, "{"), *changes, (1002, "}")])
    if record.bit():
        text = record.text("\\P")
        values = record.fields("3BD:extrusion H:style 3BD:insert 3BD:text_direction BD BD:width BD BD BS CMC BS:side")
        values["style"] = context.tables.names.get(values["style"], "Standard")
        side = values.pop("side")
        entities.append(make("MTEXT", char_height=sizes["height"], attachment_point=min(side, 3) or 1, **values))
        entities[-1].text = text
    record.finish(whole=False)
    return entities


def _branch(record: Record) -> list[list[Vec3]]:
    """The lines that meet at one landing."""
    has_landing, has_direction = record.bit(), record.bit()
    landing = record.point() if has_landing else Vec3()
    direction = record.point() if has_direction else Vec3()
    record.doubles(6 * record.long())  # breaks
    length = record.fields("BL BD:length")["length"]
    end = [landing, landing + direction * length][: has_landing * (1 + bool(length and has_direction))]
    paths = []
    for _ in range(record.long()):
        paths.append([record.point() for _ in range(record.long())] + end)
        for _break in range(record.long()):
            record.long()
            record.doubles(6 * record.long())
        record.fields("BL BS CMC H BL BD H BL" if record.release >= 2010 else "BL")
    if record.release >= 2010:
        record.short()
    return [path for path in paths if len(path) > 1]


def _tolerance(record: Record, context: Context) -> list[Any]:
    values = record.fields("BS BD BD " * (record.release < 2000) + "3BD:insert 3BD:x_axis_vector 3BD:extrusion")
    return [_styled(make("TOLERANCE", content=record.text("^J"), **values), record, context)]


def _viewport(record: Record, _: Context) -> list[Any]:
    if record.release < 2000:  # what it shows stands in extended data
        return []
    values = record.fields(
        "3BD:center BD:width BD:height 3BD:view_target_point 3BD:view_direction_vector BD:view_twist_angle "
        f"BD:view_height BD BD BD BD 2RD:view_center_point 2RD 2RD 2RD BS {'BS' * (record.release >= 2007)} BL BL:flags"
    )
    values["view_twist_angle"] = math.degrees(values["view_twist_angle"])
    values["flags"] &= ~0x10000  # clipped by an entity
    return [make("VIEWPORT", **values)]


READERS: dict[str, Reader] = {kind: _dimension(*form) for kind, form in _DIMENSIONS.items()}
READERS |= {"LEADER": _leader, "MULTILEADER": _multileader, "TOLERANCE": _tolerance, "VIEWPORT": _viewport}
