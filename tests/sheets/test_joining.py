"""Lines as people leave them."""

import cmath
import math
import random

import numpy as np
import pytest
from ezdxf.math import Matrix44
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from drafting import Sheet, codes, corners
from kernline_core.geometry.edges import Edges
from shapes import dense_points, polygon_integrals, random_loops


@given(st.integers(0, 10_000))
def test_exploded_shuffled_reversed_duplicated_mirrored_and_blocked(tmp_path_factory, seed):
    sheet, rng = Sheet(tmp_path_factory.mktemp("loose")), random.Random(seed)
    outer, hole = random_loops(seed)
    loops = [outer, hole, outer.reversed(), hole.divided(np.array([2, 3]))[0]]
    pieces = [piece for loop in loops[:2] for piece in sheet.loop(loop).virtual_entities()]
    pieces += [piece for loop in loops[2:] for piece in sheet.loop(loop).virtual_entities() if rng.random() < 0.5]
    sheet.space.delete_all_entities()
    rng.shuffle(pieces)
    block = sheet.document.blocks.new("PART")
    mirror = Matrix44.scale(-1, 1, 1)
    for piece in pieces:
        if rng.random() < 0.5:
            block.add_entity(piece.transform(mirror))
        else:
            sheet.space.add_entity(piece)
    sheet.space.add_blockref("PART", (0, 0), {"xscale": -1})

    section = sheet.one()
    area, sx, sy, yy, _, xy = polygon_integrals(dense_points(outer), dense_points(hole)[::-1])
    assert (section.regions, section.holes, codes(section)) == (1, 1, set())
    assert section.area == approx(area, rel=1e-7)
    assert (section.ixx, section.ixy) == approx((yy - sy * sy / area, xy - sx * sy / area), abs=1e-7 * yy)


@given(st.integers(0, 10_000))
def test_rounding_gaps_everywhere(tmp_path_factory, seed):
    sheet, rng = Sheet(tmp_path_factory.mktemp("gaps")), random.Random(seed)
    for loop in (corners(0, 0, 200, 100), corners(20, 20, 30, 30)) * rng.choice([1, 2]):
        for line in sheet.lines(*loop):
            line.translate(rng.uniform(-1e-3, 1e-3), rng.uniform(-1e-3, 1e-3), 0)
    section = sheet.one()
    assert (section.area, section.holes, codes(section)) == (approx(19100, rel=1e-4), 1, set())


def test_untrimmed_corners(sheet):
    for line in [((-3, 0), (104, 0)), ((100, -2), (100, 55)), ((103, 50), (-1, 50)), ((0, 52), (0, -6))]:
        sheet.space.add_line(*line)
    assert sheet.one().area == approx(5000)


def test_untrimmed_arc(sheet):
    sheet.space.add_arc((0, 0), 50, -10, 190)
    sheet.space.add_line((-60, 0), (60, 0))
    assert sheet.one().area == approx(1250 * math.pi, rel=1e-12)


def test_stray_lines_are_left_out_with_a_warning(sheet):
    sheet.space.add_circle((0, 0), 50)
    sheet.space.add_circle((0, 0), 40)
    sheet.space.add_line((-70, 0), (70, 0))
    sheet.space.add_line((5, 5), (5, 5))
    section = sheet.one()
    assert (section.area, codes(section)) == (approx(900 * math.pi), {"stray-line"})


def test_a_thread_symbol_is_no_open_hole(sheet):
    sheet.box(0, 0, 100, 100)
    sheet.space.add_circle((50, 50), 8)
    sheet.space.add_arc((50, 50), 10, 0, 270)
    assert codes(sheet.one()) == {"stray-line"}


def test_gap_is_named_and_closed_on_request(sheet):
    sheet.lines((0, 0), (100, 0), (100, 50), (0, 50), (0, 8), close=False)
    refusal = sheet.refusal()
    assert refusal.message == "part.dxf: the outline is open by 8 mm at (0, 4). Close it, or pass --gap 10mm."
    section = sheet.one(gap="10mm")
    assert (section.area, codes(section)) == (approx(5000), {"gap-closed"})


def test_gap_short_of_another_line(sheet):
    sheet.lines((-20, 0), (100, 0), (100, 50), (0, 50), (0, 0.5), close=False)
    assert sheet.refusal().code == "open-outline"
    assert sheet.one(gap="1mm").area == approx(5000)


@pytest.mark.parametrize(
    "chains",
    [
        [[(20, 20), (40, 20), (40, 40), (20, 40)]],
        [[(20, 21), (20, 40), (40, 40)], [(40, 39), (40, 20), (20, 20)]],
        [[(20, 20), (39.9, 20)], [(40, 20), (40, 39.9)], [(40, 40), (20.1, 40)], [(20, 40), (20, 20.1)]],
        [[(-50, -50), (150, -50), (150, 150), (-50, 150)]],
    ],
    ids=[
        "hole without a side",
        "hole in two halves",
        "gap at every corner",
        "outside without a side",
    ],
)
def test_an_open_outline_beside_a_closed_one_is_refused(sheet, chains):
    sheet.box(0, 0, 100, 100)
    for chain in chains:
        sheet.lines(*chain, close=False)
    assert sheet.refusal().code == "open-outline"


def test_an_open_outline_elsewhere_costs_only_its_own_view(sheet):
    sheet.box(0, 0, 100, 100)
    sheet.lines((200, 0), (300, 0), (300, 80), (200, 80), (200, 2), close=False)
    section = sheet.one()
    assert (section.area, codes(section)) == (approx(10000), {"open-outline"})


def test_a_far_speck_does_not_widen_the_gaps_that_close(sheet):
    sheet.lines((0, 0), (100, 0), (100, 50), (0, 50), (0, 1), close=False)
    sheet.space.add_line((1e7, 0), (1e7, 1))
    assert sheet.refusal().code == "open-outline"


@pytest.mark.parametrize("overhang", [0, 5])
def test_bow_tie_of_lines(sheet, overhang):
    sheet.lines((0, 0), (80, 60), (80, 0), (0, 60))
    sheet.space.add_line((80, 10), (80, 60 + overhang))
    refusal = sheet.refusal()
    assert (refusal.code, refusal.at) == ("self-intersection", approx((40, 30)))


def test_keyhole_outline_has_a_hole(sheet):
    inner = [(20, 20), (20, 40), (40, 40), (40, 20), (20, 20)]
    sheet.space.add_lwpolyline([*corners(0, 0, 60, 60), (0, 0), *inner], close=True)
    section = sheet.one()
    assert (section.area, section.holes) == (approx(3200), 1)


def test_a_deliberate_slit_stays_open(sheet):
    slit = [(1e-4, 0), (50, 0), (50, 100), (-50, 100), (-50, 0), (0, 0), (0, 5), (-45, 5), (-45, 95), (45, 95), (45, 5)]
    sheet.space.add_lwpolyline([*slit, (1e-4, 5)], close=True)
    assert sheet.one().holes == 0


def test_four_plates_make_a_box(sheet):
    turn = cmath.rect(1, 0.3)
    for plate in ((0, 0, 100, 10), (0, 90, 100, 10), (0, 10, 10, 80), (90, 10, 10, 80)):
        points = [complex(*corner) * turn for corner in corners(*plate)]
        sheet.space.add_lwpolyline([(round(p.real, 4), round(p.imag, 4)) for p in points], close=True)
    section = sheet.one()
    assert (section.area, section.regions, section.holes, codes(section)) == (approx(3600, rel=1e-5), 1, 1, set())


def test_four_exploded_plates_are_ambiguous(sheet):
    for plate in ((0, 0, 100, 10), (0, 90, 100, 10), (0, 10, 10, 80), (90, 10, 10, 80)):
        sheet.lines(*corners(*plate))
    refusal = sheet.refusal()
    assert (refusal.code, refusal.at) == ("ambiguous-faces", approx((50, 50)))


def test_faces_that_all_reach_the_outside_join_with_a_warning(sheet):
    sheet.box(0, 0, 100, 10)
    sheet.lines((45, 10), (45, 90), (55, 90), (55, 10), close=False)
    section = sheet.one()
    assert (section.area, codes(section)) == (approx(1800), {"ambiguous-faces"})


def test_flush_hole_is_a_notch_with_a_warning(sheet):
    sheet.box(0, 0, 100, 100)
    sheet.box(40, 80, 20, 20)
    section = sheet.one()
    assert (section.area, codes(section)) == (approx(9600), {"ambiguous-hole"})


def test_hole_that_breaks_out_is_a_warning(sheet):
    sheet.box(0, 0, 100, 100)
    sheet.space.add_circle((50, 91), 10)
    assert codes(sheet.one()) == {"parts-overlap"}


def test_overlapping_discs_keep_their_arcs(sheet):
    sheet.space.add_circle((0, 0), 30)
    sheet.space.add_circle((30, 30), 30)
    section = sheet.one()
    assert (section.area, section.perimeter) == approx((900 * (1.5 * math.pi + 1), 90 * math.pi), rel=1e-12)


def test_a_tangent_bar_joins_and_a_near_one_does_not(sheet):
    sheet.box(0, 0, 100, 10)
    sheet.space.add_circle((30, 18), 8)
    sheet.space.add_circle((70, 18.05), 8)
    assert sorted(section.area for section in sheet.read()) == approx([64 * math.pi, 1000 + 64 * math.pi])


def test_hole_through_two_overlapping_plates(sheet):
    sheet.box(0, 0, 100, 40)
    sheet.box(70, 0, 100, 40)
    sheet.space.add_circle((85, 20), 6)
    assert sheet.one().area == approx(6800 - 36 * math.pi)


@given(st.integers(0, 10_000))
def test_duplicates_overshoot_and_rounding_together(tmp_path_factory, seed):
    sheet, rng = Sheet(tmp_path_factory.mktemp("sloppy")), random.Random(seed)
    quarter = math.tan(math.pi / 8)
    points = [8, 192, 200 + 8j, 200 + 92j, 192 + 100j, 8 + 100j, 100j - 8j, 8j]
    pieces = list(sheet.loop(Edges.through(points, [0, quarter] * 4).mapped(cmath.rect(1, seed))).explode())
    for piece in pieces:
        if piece.dxftype() == "LINE":
            piece.dxf.end += (piece.dxf.end - piece.dxf.start).normalize(rng.uniform(0, 2))
        sheet.space.add_entity(piece.copy().translate(rng.uniform(-1e-3, 1e-3), rng.uniform(-1e-3, 1e-3), 0))
    assert sheet.one().area == approx(20000 - (4 - math.pi) * 64, rel=2e-4)
