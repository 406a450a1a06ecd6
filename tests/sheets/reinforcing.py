"""Reinforcement, drawn in the ways that offices draw it."""

import math
from itertools import pairwise

from drafting import corners


def donut(space, at, d, **attributes):
    rows = [(at[0] - d / 4, at[1], 1), (at[0] + d / 4, at[1], 1)]
    space.add_lwpolyline(rows, "xyb", close=True, dxfattribs={"const_width": d / 2, **attributes})


def circle(space, at, d, **attributes):
    space.add_circle(at, d / 2, attributes)


def dot(space, at, d):
    circle(space, at, d)
    space.add_hatch().paths.add_edge_path().add_arc(at, d / 2)


def halves(space, at, d):
    space.add_arc(at, d / 2, 0, 180)
    space.add_arc(at, d / 2, 180, 360)


def stacked(space, at, d):
    for share in (1, 1, 0.8):
        circle(space, at, share * d)


def crossed_block(space, at, d):
    if "BAR" not in space.doc.blocks:
        block = space.doc.blocks.new("BAR")
        block.add_circle((0, 0), 0.5)
        block.add_line((-0.5, 0), (0.5, 0))
        block.add_line((0, -0.5), (0, 0.5))
    space.add_blockref("BAR", at, {"xscale": d, "yscale": d})


def wedges(space, at, d):
    rim = [(at[0] + d / 2 * math.cos(k * math.pi / 6), at[1] + d / 2 * math.sin(k * math.pi / 6)) for k in range(13)]
    for first, second in pairwise(rim):
        space.add_solid([at, first, second])


def chords(space, at, d):
    rim = [(at[0] + d / 2 * math.cos(k * math.pi / 8), at[1] + d / 2 * math.sin(k * math.pi / 8)) for k in range(17)]
    for pair in pairwise(rim):
        space.add_line(*pair)


BARS = [circle, donut, dot, halves, stacked, crossed_block, wedges]


def closed_link(space, *box):
    space.add_lwpolyline(corners(*box), close=True)


def loose_link(space, *box):
    points = corners(*box)
    for pair in zip(points, points[1:] + points[:1], strict=True):
        space.add_line(*pair)


def wide_link(space, *box):
    space.add_lwpolyline(corners(*box), close=True, dxfattribs={"const_width": 8})


def double_link(space, x, y, width, height):
    closed_link(space, x, y, width, height)
    closed_link(space, x - 8, y - 8, width + 16, height + 16)


def hooked_link(space, x, y, width, height):
    top = y + height
    points = [(x + 55, top - 35), (x + 20, top), (x, top), (x, y), (x + width, y), (x + width, top), (x, top)]
    space.add_lwpolyline([*points, (x, top - 20), (x + 35, top - 55)])


def diamond_link(space, x, y, width, height):
    closed_link(space, x, y, width, height)
    middles = [(x + width / 2, y), (x + width, y + height / 2), (x + width / 2, y + height), (x, y + height / 2)]
    space.add_lwpolyline(middles, close=True)


LINKS = [closed_link, loose_link, wide_link, double_link, hooked_link, diamond_link]


def cage(space, x, y, width, height, bar=circle, link=closed_link, cover=35, d=20):
    """A link and four corner bars, for the concrete with this box."""
    link(space, x + cover, y + cover, width - 2 * cover, height - 2 * cover)
    inset = cover + d / 2
    for at in corners(x + inset, y + inset, width - 2 * inset, height - 2 * inset):
        bar(space, at, d)


def beam(sheet, x, y, width=250, height=600, caption=None, **drawn):
    sheet.box(x, y, width, height)
    cage(sheet.space, x, y, width, height, **drawn)
    if caption:
        sheet.text(caption, x, y - 120, 35)


def elevation(sheet, x, y):
    """A beam with its stirrups on two hatched walls."""
    sheet.lines(*corners(x, y, 4000, 420))
    for level in (y + 35, y + 385):
        sheet.space.add_line((x + 40, level), (x + 3960, level))
    for step in range(200, 4000, 300):
        sheet.space.add_line((x + step, y + 35), (x + step, y + 385))
    for left in (x, x + 3750):
        sheet.hatch(corners(left, y - 800, 250, 800)).set_pattern_fill("ANSI31", scale=10)
