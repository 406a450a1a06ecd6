"""An overlay and its original, both read by FreeCAD's own DXF importer."""

import io
from contextlib import redirect_stdout

import ezdxf
import Import
import Part
from FreeCAD import Vector
from pytest import approx, raises

from kernline.cli import main


def scene_an_overlay_lies_on_its_original(document):
    """A column of 300 by 600 mm, drawn in metres on a site plan."""
    drawing = ezdxf.new(units=ezdxf.units.M)
    drawing.modelspace().add_lwpolyline([(4500, -72), (4500.3, -72), (4500.3, -71.4), (4500, -71.4)], close=True)
    drawing.saveas("site.dxf")
    with raises(SystemExit, match="0"), redirect_stdout(io.StringIO()):
        main(["check", "site.dxf", "--overlay", "--out", "site", "--load", "N=-900kN ey=150mm"])

    Import.readDXF("site.dxf", document.Name)
    original = Part.makeCompound([each.Shape for each in document.Objects]).BoundBox
    Import.readDXF("site/site.overlay.kern.dxf", document.Name)
    corners = [vertex.Point for each in document.Objects if hasattr(each, "Shape") for vertex in each.Shape.Vertexes]
    for x, y in ((1, 0), (-1, 0), (0, 1), (0, -1)):  # the middle third
        wanted = original.Center + Vector(x * original.XLength / 6, y * original.YLength / 6)
        assert min((corner - wanted).Length for corner in corners) == approx(0, abs=1e-6 * original.XLength)
