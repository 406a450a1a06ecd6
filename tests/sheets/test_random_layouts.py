"""Several captioned views of random kinds, scales and habits on one sheet."""

import math
import random

import pytest
from pytest import approx

from drafting import corners
from sheets.reinforcing import BARS, LINKS, cage, elevation

CAPTIONS = ["SECTION {0}-{0}", "%%USection {0}-{0}", "{0}-{0}", "Schnitt {0}-{0}", "Разрез {0}-{0}", "COUPE {0}-{0}"]


def outline(space, rng, points):
    if rng.random() < 0.5:
        space.add_lwpolyline(points, close=True)
        return
    for pair in zip(points, points[1:] + points[:1], strict=True):
        space.add_line(*pair)


def hatch(space, *loops, circles=()):
    filled = space.add_hatch()
    filled.set_pattern_fill("ANSI31", scale=5)
    for points in loops:
        filled.paths.add_polyline_path(points)
    for centre, radius in circles:
        filled.paths.add_edge_path().add_arc(centre, radius)


# Each draws a section into (0, 0)..(w, h), and gives its area and a point in its material.
def concrete(space, rng, w, h):
    outline(space, rng, corners(0, 0, w, h))
    cage(space, 0, 0, w, h, rng.choice(BARS), rng.choice(LINKS))
    return w * h, rng.choice([(10, h / 3), (w / 2, h / 2)])


def round_column(space, rng, w, h):
    space.add_circle((w / 2, w / 2), w / 2)
    space.add_circle((w / 2, w / 2), w / 2 - 35)
    bar, count = rng.choice(BARS), rng.choice([6, 8, 12])
    for turn in (2 * math.pi * step / count for step in range(count)):
        bar(space, (w / 2 + (w / 2 - 45) * math.cos(turn), w / 2 + (w / 2 - 45) * math.sin(turn)), 20)
    return math.pi * w * w / 4, rng.choice([(10, w / 2 + 5), (w / 2 + 9, w / 2 + 9)])


def girder(space, rng, w, h):
    half = [(w, 0), (w, 25), (w / 2 + 8, 25), (w / 2 + 8, h - 25), (w, h - 25), (w, h)]
    points = half + [(w - x, h - y) for x, y in half]
    outline(space, rng, points)
    if rng.random() < 0.5:
        hatch(space, points)
    return 50 * w + 16 * (h - 50), (30, 12)


def box(space, rng, w, h):
    loops = corners(0, 0, w, h), corners(20, 20, w - 40, h - 40)
    for points in loops:
        outline(space, rng, points)
    if rng.random() < 0.5:
        hatch(space, *loops)
    return w * h - (w - 40) * (h - 40), (10, h / 3)


def drilled_plate(space, rng, w, h):
    outline(space, rng, corners(0, 0, w, h))
    holes = [(at, 11) for at in corners(45, 45, w - 90, h - 90)]
    for hole in holes:
        space.add_circle(*hole)
    if rng.random() < 0.5:
        hatch(space, corners(0, 0, w, h), circles=holes)
    return w * h - 4 * math.pi * 121, (w / 3, h / 3)


def dimension(space, start, end, aside, factor, habit):
    """`aside` leads from the outline to the dimension line."""
    true = math.dist(start, end) * factor
    base = [(x + aside[0], y + aside[1]) for x, y in (start, end)]
    angle = 90 * (start[0] == end[0])
    if habit == "exploded":
        for (x, y), (u, v) in zip((start, end), base, strict=True):
            space.add_line((x, y), (u + aside[0] / 8, v + aside[1] / 8))
            space.add_line((u - 8, v - 8), (u + 8, v + 8))
        space.add_line(*base)
        middle = [(a + b) / 2 + shift for a, b, shift in zip(*base, (-8, -30) if angle else (-30, 8), strict=True)]
        space.add_text(f"{true:.0f}", height=25, rotation=angle, dxfattribs={"insert": middle})
        return
    style = {"dimlfac": 1 if habit == "typed" else factor, "dimtxt": 25, "dimasz": 20}
    text = f"{true:.0f}" if habit == "typed" else "<>"
    drawn = space.add_linear_dim(base[0], start, end, angle=angle, text=text, override=style)
    drawn.render()
    if habit == "exploded in CAD":
        drawn.dimension.explode()


def draw_view(sheet, rng, x, y, habit):
    """Its true area, a point that picks it, and its drawn height."""
    kind = rng.choice([concrete, concrete, round_column, girder, box, drilled_plate])
    w = rng.randrange(250, 500, 10)
    h = w if kind is round_column else rng.randrange(w + 30, 700, 10)
    factor = rng.choice([1, 1, 2, 0.5]) if habit else 1
    block = sheet.space.doc.blocks.new(f"V{x}_{y}")
    area, (u, v) = kind(block, rng, w, h)
    if rng.random() < 0.3:
        block.add_line((w / 2, -60), (w / 2, h + 60), dxfattribs={"layer": rng.choice(["0", "AXES"])})
    insert = sheet.space.add_blockref(block.name, (x, y), {"xscale": 1 / factor, "yscale": 1 / factor})
    if rng.random() < 0.8:
        insert.explode()
    w, h = w / factor, h / factor
    if habit:
        dimension(sheet.space, (x, y), (x + w, y), (0, -110), factor, habit)
        dimension(sheet.space, (x, y), (x, y + h), (-110, 0), factor, habit)
    return area, (x + u / factor, y + v / factor), h


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(12))
def test_every_captioned_section_is_found_and_picked_at_true_size(sheet, seed):
    rng = random.Random(seed)
    habit = rng.choice([None, "factor", "typed", "exploded", "exploded in CAD"])
    caption, above = rng.choice(CAPTIONS), rng.random() < 0.5
    wanted = {}
    for place, letter in enumerate("ABCDE"[: rng.randrange(1, 6)]):
        x, y = place % 3 * 1600, place // 3 * 2000
        *wanted[letter], height = draw_view(sheet, rng, x, y, habit)
        sheet.text(caption.format(letter), x, y + height + 130 if above else y - 260, 45)
    if rng.random() < 0.6:
        elevation(sheet, 0, -1400)
        sheet.text("ELEVATION", 1600, -850 if above else -2000, 45)
    if rng.random() < 0.6:
        sheet.lines(*corners(-700, -3000, 6000, 7200))
        sheet.lines(*corners(3300, -3000, 2000, 400))
        sheet.text("Project", 3400, -2750, 60)
        sheet.text("Sheet 1", 3400, -2950, 60)
    found = {section.name[-1]: section.area for section in sheet.read()}
    assert found == {letter: approx(area) for letter, (area, _) in wanted.items()}
    for letter, (area, point) in wanted.items():
        assert sheet.one(at=point).area == approx(area)
        assert sheet.one(section=f"{letter}-{letter}").area == approx(area)
