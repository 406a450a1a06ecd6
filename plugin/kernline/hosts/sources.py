"""From whatever a console holds to a section, or to a solid to cut."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from kernline.files.step_names import is_step
from kernline.hosts.building import Flat, build_section
from kernline.hosts.cadquery.reading import held_by
from kernline.hosts.cadquery.solid import Solid
from kernline.hosts.cadquery.step_file import open_step
from kernline.hosts.freecad.cutting import cut_section
from kernline.hosts.freecad.objects import held_in
from kernline.hosts.freecad.reading import spatial_of
from kernline.hosts.planes import plane_from
from kernline.hosts.points import flat_of_points, flat_of_shapely
from kernline.hosts.recognise import Host, host_of
from kernline.model.plane import Plane
from kernline.model.section import Section
from kernline.settings.values import Settings
from kernline.units.drawing_units import DrawingUnits, implausible_size
from kernline.units.measures import MM
from kernline_core.errors import KernlineError


def section_from(shape: Any, plane: object, settings: Settings) -> Section:
    units = DrawingUnits(settings.units or MM, "option")
    host, things = _sorted_out(shape)
    if isinstance(shape, str | os.PathLike) or (host == "cadquery" and held_by(things).solids):
        section = _cut(solid_from(things if host else shape, settings), plane)
    else:
        asked = None if plane is None else plane_from(plane, units.unit, units.unit.mm)
        if host == "freecad" and asked and any(each.shape.Solids for each in held_in(things)):
            section = cut_section(held_in(things), asked, units)
        else:
            section = build_section(_flat(host, things, asked), units, settings.gap_mm(units.unit))
    section.warnings += implausible_size(section, section.units.unit)
    return section


def solid_from(part: Any, settings: Settings) -> Solid:
    if isinstance(part, str | os.PathLike):
        if not is_step(Path(part)):
            raise KernlineError("unreadable", "this is no .step or .stp file. For a drawing, use kernline.read.")
        return open_step(Path(part), settings.units)
    host, things = _sorted_out(part)
    if host != "cadquery" or not (bodies := held_by(things).solids):
        raise KernlineError("no-section", "there is no solid. Give a CadQuery solid, or the path of a STEP file.")
    unit = settings.units or MM
    return Solid(bodies, DrawingUnits(unit, "option"), unit.mm)


def _sorted_out(shape: Any) -> tuple[Host | None, list[Any]]:
    """Whose objects these are; points are nobody's."""
    if isinstance(shape, str | os.PathLike):
        return None, []
    if hasattr(shape, "modelspace") or hasattr(shape, "dxf") or hasattr(shape, "add_line"):
        raise KernlineError("no-section", "this is part of a DXF drawing. Use kernline.read(document).")
    if not (host_of(shape) or isinstance(shape, Iterable)):
        message = (
            f"a {type(shape).__name__} is no shape. Give a CadQuery or FreeCAD sketch or face, "
            "a shapely polygon, or a list of points."
        )
        raise KernlineError("no-section", message)
    things = [shape] if host_of(shape) else [_as_point(each) for each in shape]
    if not things:
        raise KernlineError("no-section", "nothing is given or selected. Select a sketch or a face.")
    if len(hosts := set(map(host_of, things))) > 1:
        raise KernlineError("no-section", "the list mixes kinds of shape. Make a section of each, and add them.")
    return hosts.pop(), things


def _as_point(thing: Any) -> Any:
    """Every host has a vector class of its own."""
    if not (hasattr(thing, "x") and hasattr(thing, "y")):
        return thing
    return thing.coords[0] if host_of(thing) == "shapely" else (thing.x, thing.y, getattr(thing, "z", 0.0))


def _flat(host: Host | None, things: list[Any], plane: Plane | None) -> Flat:
    if host == "cadquery":
        return held_by(things).spatial().flat(plane)
    if host == "freecad":
        return spatial_of(held_in(things)).flat(plane)
    flat = flat_of_shapely(things) if host == "shapely" else flat_of_points(things)
    flat.plane = plane
    return flat


def _cut(solid: Solid, plane: object) -> Section:
    if plane is None:
        message = 'this is a solid. Select a face, cut it with plane="x=120mm", or use kernline.weakest.'
        raise KernlineError("not-planar", message)
    section = solid.section(plane_from(plane, solid.units.unit, solid.mm), plane if isinstance(plane, str) else "S1")
    section.warnings += solid.warnings
    return section
