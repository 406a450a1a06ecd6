"""Reinforced sections of random shape and habit, among what else stands on a sheet."""

import math
import random

import pytest
import shapely
from ezdxf.math import Matrix44
from pytest import approx

from drafting import corners
from sheets.reinforcing import BARS, elevation


def shape_of(rng):
    """The concrete, and the part of it that has the links."""
    width, depth = rng.randrange(200, 700, 10), rng.randrange(250, 1000, 10)
    web = shapely.box(0, 0, width, depth)
    match rng.choice(["rectangle", "rectangle", "tee", "ell", "hollow", "octagon", "two cells"]):
        case "tee":
            return web | shapely.box(-400, depth - 120, width + 400, depth), web
        case "ell":
            return (both := web | shapely.box(0, 0, width + 400, 220)), both
        case "hollow":
            return (
                ring := shapely.box(0, 0, width + 900, depth + 900) - shapely.box(250, 250, width + 650, depth + 650)
            ), ring
        case "two cells":
            cells = shapely.box(250, 250, 1000, depth + 650) | shapely.box(1250, 250, 2000, depth + 650)
            return (ring := shapely.box(0, 0, 2250, depth + 900) - cells), ring
        case "octagon":
            return (octagon := shapely.Point(0, 0).buffer(width, quad_segs=2)), octagon
    return web, web


def draw_section(space, rng):
    concrete, linked = (each.simplify(0) for each in shape_of(rng))
    cover, d, bar = rng.choice([25, 30, 40, 50]), rng.choice([12, 16, 20, 25]), rng.choice(BARS)

    def rings(shape, inset):
        inner = shape.buffer(-inset, join_style="mitre")
        return [ring.coords[:-1] for ring in (inner.exterior, *inner.interiors)]

    def outline(points, loose, width=0):
        if loose:
            for pair in zip(points, points[1:] + points[:1], strict=True):
                space.add_line(*pair)
        else:
            space.add_lwpolyline(points, close=True, dxfattribs={"const_width": width})

    loose = rng.random() < 0.4
    for points in rings(concrete, 0):
        outline(points, loose)
    if rng.random() < 0.2:
        hatch = space.add_hatch()
        hatch.set_pattern_fill("AR-CONC")
        for points in rings(concrete, 0):
            hatch.paths.add_polyline_path(points)
    style = rng.choice(["thin", "loose", "wide", "double"])
    for points in rings(linked, cover) + rings(linked, cover - 8) * (style == "double"):
        outline(points, style == "loose", 8 * (style == "wide"))
    places = []
    for points in rings(linked, cover + d / 2 + rng.choice([0, 0, 4])):
        for (x1, y1), (x2, y2) in zip(points, points[1:] + points[:1], strict=True):
            count = max(1, int(math.dist((x1, y1), (x2, y2)) / rng.choice([120, 250, 600])))
            places += [(x1 + (x2 - x1) * step / count, y1 + (y2 - y1) * step / count) for step in range(count)]
    for at in places:
        bar(space, at, d)
    top = concrete.bounds[3]
    if rng.random() < 0.6:
        for x, y in sorted(places, key=lambda at: -at[1])[:2]:
            space.add_line((x, y), (x + 50, top + 100))
        space.add_line((concrete.bounds[0], top + 100), (concrete.bounds[2] + 200, top + 100))
        space.add_text(f"2Ø{d}", height=30, dxfattribs={"insert": (concrete.bounds[2] + 60, top + 110)})
    return concrete, places


@pytest.mark.parametrize("seed", [*range(20), 37, 128, 148, 194, 208])
def test_the_gross_section_is_found_and_picked(sheet, seed):
    rng = random.Random(seed)
    concrete, places = draw_section(sheet.space, rng)
    turn = Matrix44.z_rotate(rng.choice([0, 0, 0.3]))
    for entity in sheet.space:
        entity.transform(turn)
    if rng.random() < 0.6:
        sheet.text("SECTION 2-2", 0, concrete.bounds[1] - 300, 50)
    if rng.random() < 0.6:
        elevation(sheet, 3500, 1000)
        sheet.text("ELEVATION", 5000, -100, 50)
    if rng.random() < 0.5:
        sheet.lines(*corners(-2000, -2000, 10500, 6000))
        sheet.lines(*corners(6500, -2000, 2000, 400))
        sheet.text("Project", 6600, -1750, 60)
        sheet.text("Sheet 1", 6600, -1950, 60)
    section = sheet.one()
    assert (section.area, len(section.bars)) == (approx(concrete.area), len(places))
    assert sheet.one(at=tuple(turn.transform(rng.choice(places)).vec2)).area == approx(concrete.area)
