"""Drawings with every kind of entity that is read."""

import ezdxf
import pytest
from ezdxf.math import Vec2
from ezdxf.render.mleader import ConnectionSide
from ezdxf.xclip import XClip

from drafting import corners

HALF_DISC = """400 0 1 0
1 - 1 - 1 -
1 1e-6 1e-10
body $-1 $1 $-1 $16 #
lump $-1 $-1 $2 $0 #
shell $-1 $-1 $-1 $3 $-1 $1 #
face $-1 $-1 $4 $2 $-1 $5 forward double out #
loop $-1 $17 $6 $3 #
plane-surface $-1 0 0 0 0 0 1 1 0 0 forward_v I I I I #
coedge $-1 $7 $7 $-1 $8 forward $4 $-1 #
coedge $-1 $6 $6 $-1 $9 reversed $4 $-1 #
edge $-1 $10 $11 $6 $12 forward #
edge $-1 $10 $11 $7 $13 reversed #
vertex $-1 $8 $14 #
vertex $-1 $8 $15 #
straight-curve $-1 -50 0 0 1 0 0 I I #
ellipse-curve $-1 0 0 0 0 0 1 50 0 0 1 I I #
point $-1 -50 0 0 #
point $-1 50 0 0 #
transform $-1 1 0 0 0 1 0 0 0 1 1000 0 0 2 no_rotate no_reflect no_shear #
loop $-1 $-1 $18 $3 #
coedge $-1 $18 $18 $-1 $19 forward $17 $-1 #
edge $-1 $20 $20 $18 $21 forward #
vertex $-1 $19 $22 #
ellipse-curve $-1 0 20 0 0 0 -1 10 0 0 0.5 I I #
point $-1 10 20 0 #""".splitlines()
"""Of radius 50 above its chord, with an elliptic hole of 10 by 5; then doubled and moved 1000 to the right."""


def dxf_of_all_kinds():
    document = ezdxf.new("R2010", units=4)
    space, block = document.modelspace(), document.blocks.new("BAR")
    space.add_lwpolyline([(0, 0, 0), (200, 0, 0.4), (200, 100, 0), (0, 100, 0)], "xyb", close=True)
    space.add_lwpolyline([(300, 0, 2, 4, 1), (340, 0, 0, 0, 0), (340, 50, 0, 0, 0)])
    space.add_polyline2d(corners(400, 0, 20, 20), close=True)
    space.add_polyline3d(corners(450, 0, 20, 20), close=True)
    space.add_line((0, -50), (100, -50))
    space.add_arc((50, -50), 50, 180, 0)
    space.add_ellipse((50, 50), (20, 0), 0.5)
    space.add_spline([(0, 200), (50, 250), (100, 200)])
    space.add_rational_spline([(0, 200), (50, 150), (100, 200)], [1, 2, 1], 2)
    space.add_solid([(500, 0), (520, 0), (500, 20)])
    space.add_region().sat = HALF_DISC
    hatch = space.add_hatch()
    hatch.paths.add_polyline_path(corners(600, 0, 90, 90))
    path = hatch.paths.add_edge_path()
    path.add_arc((640, 40), 10, 0, 180)
    path.add_spline(control_points=[(630, 40), (630, 20), (650, 20), (650, 40)], knot_values=[0] * 4 + [1] * 4)
    hatch.paths.add_edge_path().add_ellipse((640, 40), (4, 0), 0.5)
    block.add_circle((0, 0), 5)
    block.add_line((-9, 0), (9, 0))
    space.add_blockref("BAR", (800, 0), {"xscale": 2}).grid((2, 2), (30, 30)).add_attrib("MARK", "B1", (800, -20))
    XClip(space.add_blockref("BAR", (900, 0))).set_block_clipping_path([(-6, -6), (6, 6)])
    space.add_text("%%uSECTION A-A").set_placement((0, -120))
    space.add_mtext(r"{\H2x;two}\Plines").set_location((300, -20))
    space.add_linear_dim((0, 120), (0, 100), (200, 100), dimstyle="Standard", override={"dimlfac": 2}).render()
    space.add_leader([(200, 50), (240, 70)], "Standard")
    leader = space.add_multileader_mtext("Standard")
    leader.set_content("4 bars")
    leader.add_leader_line(ConnectionSide.left, [Vec2(200, 20)])
    leader.build(Vec2(250, 30))
    return document


def loaded_ezdwg():
    return pytest.importorskip("ezdwg", exc_type=ImportError)  # its core does not load under older wines


def dwg_of_all_kinds(path):
    drawing = loaded_ezdwg().new()
    drawing.header["insunits"] = 4
    space = drawing.modelspace()
    space.add_lwpolyline(corners(0, 0, 200, 100), bulges=[0, 0.4, 0, 0], closed=True)
    space.add_polyline2d(corners(400, 0, 20, 20), closed=True)
    space.add_polyline3d([(450, 0, 0), (470, 0, 0), (470, 20, 0)], closed=True)
    space.add_line((0, -50), (100, -50))
    space.add_arc((50, -50), 50, 180, 0)
    space.add_circle((150, 50), 5)
    space.add_ellipse((50, 50, 0), (20, 0, 0), 0.5)
    space.add_spline([(0, 200, 0), (50, 150, 0), (100, 200, 0)], degree=2)
    space.add_solid([(550, 0, 0), (570, 0, 0), (550, 20, 0), (570, 20, 0)])
    arc = {"type": "arc", "center": (700, 0), "radius": 50, "start_angle": 0, "end_angle": 180}
    space.add_hatch([{"edges": [arc, {"type": "line", "start": (650, 0), "end": (750, 0)}]}], pattern="ANSI31")
    space.add_hatch([corners(800, 0, 30, 30), corners(805, 5, 20, 20), corners(810, 10, 5, 5)], hatch_style=1)
    drawing.blocks.new("BAR", base_point=(3, 0, 0)).add_circle((3, 0), 5)
    drawing.blocks.new("VIEW").add_blockref("BAR", (0, 0, 0))
    space.add_attrib(space.add_blockref("VIEW", (500, 0, 0), scale=(2, 2, 2)), "MARK", "B1", (500, -20, 0))
    space.add_text("%%USECTION A-A", (0, -120))
    space.add_mtext("two\\Plines", (300, -20))
    space.add_linear_dim(base=(0, 120), p1=(0, 100), p2=(200, 100))
    space.add_radius_dim((150, 50), 5, text="R20")
    drawing.paperspace().add_circle((20, 20), 5)
    drawing.save(str(path))
    return path


def records_of(path, kind=None):
    """Where each record of a DWG of 2000 starts and ends, its checksum included."""
    raw = loaded_ezdwg().raw
    raw.clear_decode_cache()
    handles = [row[0] for row in raw.list_object_headers_with_type(str(path)) if kind in (None, row[4])]
    return [(row[1], row[1] + len(row[4])) for row in raw.read_object_records_by_handle(str(path), handles)]
