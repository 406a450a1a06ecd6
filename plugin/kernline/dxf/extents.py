"""Where an entity lies that cannot be read."""

from typing import Any

from ezdxf import bbox
from ezdxf.entities import Body, Hatch
from ezdxf.math import BoundingBox, Vec3

from kernline.dxf.acis import corners_of
from kernline.dxf.areas import acis_of
from kernline.dxf.parts import Box, box_around
from kernline.dxf.placement import Placement
from kernline.dxf.stand_ins import picture_of


def box_of(entities: list[Any], placement: Placement) -> Box | None:
    """Seen from above; None where nothing tells."""
    try:
        corners = BoundingBox(corner for entity in entities for corner in _corners(entity)).cube_vertices()
        return box_around([placement.point(corner) for corner in corners])
    except Exception:  # they are broken, in any way
        return None


def _corners(entity: Any) -> list[Vec3]:
    if isinstance(entity, Body):
        return corners_of(acis_of(entity))
    if entity.dxftype() == "MLINE":
        return [
            vertex.location + vertex.miter_direction * (line[0] if line else 0)
            for vertex in entity.vertices
            for line in vertex.line_params
        ]
    if isinstance(entity, Hatch):
        edges = [edge for path in entity.paths for edge in getattr(path, "edges", ())]
        points = [Vec3(row[:2]) for path in entity.paths for row in getattr(path, "vertices", ())]
        points += [at for edge in edges for at in getattr(edge, "control_points", None) or (edge.start_point,)]
        return list(entity.ocs().points_to_wcs(Vec3.generate(points)))
    if entity.dxftype() == "INSERT":
        return []
    box = bbox.extents(picture_of(entity.proxy_graphic, entity.doc) or [entity], fast=True)
    return [box.extmin, box.extmax] if box.has_data else []
