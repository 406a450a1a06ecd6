"""Finding and naming the sections among everything else on a sheet."""

import math

import pytest
from pytest import approx

from drafting import codes, corners


def frame(sheet, *, loose=False, attached=True):
    draw = (lambda *box: sheet.lines(*corners(*box))) if loose else sheet.box
    draw(0, 0, 840, 594)
    draw(40, 10, 790, 574)
    inset = 0 if attached else 6
    draw(630 - inset, 10 + inset, 200, 60)
    sheet.space.add_line((630 - inset, 40), (830 - inset, 40))
    sheet.space.add_circle((800, 55), 8)
    sheet.text("Project 12", 640, 48)
    sheet.text("Rev A", 640, 22)


@pytest.mark.parametrize("loose", [False, True])
@pytest.mark.parametrize("attached", [False, True])
def test_frame_and_title_block(sheet, loose, attached):
    frame(sheet, loose=loose, attached=attached)
    sheet.box(400, 300, 100, 200)
    sheet.box(410, 310, 80, 180)
    sheet.space.add_circle((150, 400), 60)
    sheet.box(600, 90, 100, 50)
    sheet.text("B1", 440, 280, 10)
    sheet.text("200", 505, 400, 12)
    sheet.text("Pile", 135, 320, 10)
    sections = sheet.read()
    assert [(section.name, section.area) for section in sections] == [
        ("Pile", approx(3600 * math.pi)),
        ("B1", approx(5600)),
        ("S3", approx(5000)),
    ]
    assert codes(sections[0]) == set()


def test_two_sheets_side_by_side(sheet):
    frame(sheet)
    sheet.box(100, 300, 100, 200)
    for entity in list(sheet.space):
        sheet.space.add_entity(entity.copy().translate(1000, 0, 0))
    assert [section.area for section in sheet.read()] == approx([20000, 20000])


def test_a_bare_frame_is_left_out_with_a_warning(sheet):
    sheet.box(0, 0, 420, 297)
    sheet.box(100, 100, 50, 80)
    sheet.text("C7", 115, 85)
    section = sheet.one()
    assert (section.name, section.area, codes(section)) == ("C7", approx(4000), {"frame-unsure"})


def test_a_frame_of_any_proportion_is_not_silently_material(sheet):
    sheet.box(0, 0, 1000, 400)
    for x in (100, 500):
        sheet.box(x, 100, 100, 200)
        sheet.box(x + 10, 110, 80, 180)
        sheet.text(f"C{x}", x, 80)
    assert [section.area for section in sheet.read()] == approx([5600, 5600])


def test_labelled_hollow_sections_are_no_frames(sheet):
    sheet.box(0, 0, 420, 297)
    sheet.box(20, 20, 380, 257)
    sheet.text("Box", 200, 140)
    sheet.box(1000, 0, 600, 300)
    for x in (1020, 1310):
        sheet.box(x, 20, 270, 260)
    sheet.text("Girder", 1100, 140)
    assert [(section.name, section.holes) for section in sheet.read()] == [("Box", 1), ("Girder", 2)]


@pytest.mark.parametrize(("columns", "rows"), [(2, 1), (3, 1), (3, 3)])
def test_a_label_in_a_corner_cell_makes_no_title_block(sheet, columns, rows):
    sheet.box(0, 0, 300 * columns + 5, 300 * rows + 5)
    for cell in range(columns * rows):
        sheet.box(5 + 300 * (cell % columns), 5 + 300 * (cell // columns), 295, 295)
    sheet.text("Girder", 100, 140)
    section = sheet.one()
    assert (section.holes, codes(section)) == (columns * rows, set())


def test_a_labelled_plate_with_holes_is_no_frame(sheet):
    sheet.box(0, 0, 420, 297)
    for x in (100, 320):
        sheet.space.add_circle((x, 150), 11)
    sheet.text("PL1", 200, 140)
    assert sheet.one().holes == 2


def test_section_layers_win_and_a_hole_elsewhere_is_a_warning(sheet):
    sheet.box(0, 0, 100, 100, layer="Section_A")
    sheet.box(200, 0, 500, 100)
    assert codes(sheet.one()) == set()
    sheet.space.add_circle((50, 50), 10, {"layer": "HOLES"})
    assert codes(sheet.one()) == {"outline-left-out"}
    assert sheet.one(layer=["sect*", "holes"]).holes == 1


def test_a_section_layer_with_only_a_cut_mark_is_passed_over(sheet):
    sheet.space.add_line((0, 200), (100, 200), {"layer": "SECTION-MARKS"})
    sheet.box(0, 0, 100, 100)
    assert sheet.one().area == approx(10000)


def test_a_wrong_layer_lists_the_right_ones(sheet):
    sheet.box(0, 0, 100, 100, layer="Steel")
    refusal = sheet.refusal(layer="stel")
    assert refusal.code == "no-section" and "Steel" in refusal.message


def test_hatched_areas_win(sheet):
    sheet.box(0, 0, 100, 50)
    sheet.hatch(corners(0, 0, 100, 50))
    assert codes(sheet.one()) == set()
    sheet.box(200, 0, 900, 50)
    section = sheet.one()
    assert (section.area, codes(section)) == (approx(5000), {"not-hatched"})


def test_a_hatch_settles_ambiguous_faces(sheet):
    for plate in ((0, 0, 100, 10), (0, 90, 100, 10), (0, 10, 10, 80), (90, 10, 10, 80)):
        sheet.lines(*corners(*plate), layer="SECTION")
        sheet.hatch(corners(*plate)).dxf.layer = "SECTION"
    assert sheet.one().area == approx(3600)


def test_what_is_not_a_full_visible_line(sheet):
    layers = sheet.document.layers
    layers.add("OLD").freeze()
    layers.add("OFF").off()
    layers.add("GRID", linetype="CENTER")
    sheet.document.linetypes.add("Strich", [1.0, 0.6, -0.4])
    sheet.box(0, 0, 100, 100)
    for layer in ("OLD", "OFF", "GRID"):
        sheet.space.add_circle((50, 50), 10, {"layer": layer})
    sheet.space.add_circle((200, 50), 10, {"linetype": "Strich"})
    sheet.document.blocks.new("B").add_circle((0, 0), 5, {"layer": "SHOWN"})
    sheet.space.add_blockref("B", (20, 20), {"layer": "OLD"})
    sheet.space.add_linear_dim((0, -20), (0, 0), (100, 0), dimstyle="Standard").render()
    section = sheet.one()
    assert (section.area, section.name, codes(section)) == (approx(10000), "S1", set())
    assert sheet.one(layer="old").area == approx(100 * math.pi)


def test_a_dashed_outline_around_the_section_is_a_warning(sheet):
    sheet.box(0, 0, 2000, 2000, linetype="DASHED")
    sheet.box(800, 800, 400, 400)
    assert codes(sheet.one()) == {"outline-left-out"}


def test_names_from_blocks_and_a_group(sheet):
    sheet.document.blocks.new("RHS").add_lwpolyline(corners(0, 0, 50, 50), close=True)
    for x in (0, 200):
        sheet.space.add_blockref("RHS", (x, 0))
    sheet.document.groups.new("twin").extend([sheet.box(0, -200, 10, 80), sheet.box(60, -200, 10, 80)])
    assert [(section.name, section.regions) for section in sheet.read()] == [("RHS", 1), ("RHS (2)", 1), ("S3", 2)]


@pytest.mark.parametrize(("units", "size"), [(6, 300), (4, 0.3), (1, 300)])
def test_implausible_size(sheet, units, size):
    sheet.document.units = units
    sheet.box(0, 0, size, size)
    assert codes(sheet.one()) == {"implausible-size"}


def test_a_section_that_fills_its_frame(sheet):
    sheet.box(0, 0, 420, 297, layer="BORDER")
    sheet.box(40, 70, 300, 200)
    section = sheet.one()
    assert (section.area, codes(section)) == (approx(60000), {"frame-unsure"})


def test_a_double_border_without_a_title_block(sheet):
    sheet.box(0, 0, 420, 297)
    sheet.box(20, 5, 395, 287)
    sheet.space.add_circle((150, 150), 50)
    assert sheet.one().area == approx(2500 * math.pi)


def test_a_section_beside_an_empty_sheet_and_a_table(sheet):
    frame(sheet)
    sheet.box(1000, 0, 100, 200)
    sheet.box(1200, 0, 200, 40)
    sheet.lines((1200, 20), (1400, 20), close=False)
    sheet.lines((1300, 0), (1300, 40), close=False)
    for x, y in corners(1210, 5, 100, 20):
        sheet.text("Rev", x, y)
    assert sheet.one().area == approx(20000)


@pytest.mark.parametrize("layer", ["SECTION", "0"])
def test_a_lettered_duct_in_a_corner_does_not_silently_make_a_frame(sheet, layer):
    sheet.box(0, 0, 2000, 1000, layer=layer)
    sheet.box(20, 20, 400, 300, layer=layer)
    sheet.space.add_circle((1200, 500), 200, {"layer": layer})
    sheet.text("duct", 100, 200, 30)
    sheet.text("400 x 300", 100, 100, 30)
    section = sheet.one()
    assert (section.holes, codes(section)) == ((2, set()) if layer == "SECTION" else (0, {"frame-unsure"}))


def test_symbols_are_no_sections(sheet):
    sheet.box(0, 0, 400, 600)
    sheet.space.add_circle((200, 300), 20)
    sheet.text("C1", 188, 293, 14)
    sheet.text("Column", 100, -60, 14)
    sheet.space.add_lwpolyline([(100, -64), (170, -64)], dxfattribs={"const_width": 2})
    sheet.hatch([(500, 0), (520, 5), (520, -5)])
    sheet.space.add_lwpolyline([(600, 0), (630, 0), (615, 30)], close=True, dxfattribs={"layer": "SECTION-MARK"})
    sheet.box(30, 30, 340, 540, layer="S-REBAR")
    section = sheet.one()
    assert (section.area, codes(section)) == (approx(240000), {"outline-left-out"})


@pytest.mark.parametrize("arrow", ["OPEN", "ARCHTICK", "DOT"])
def test_exploded_dimensions(sheet, arrow):
    sheet.box(0, 0, 200, 300)
    style = {"dimtxt": 8, "dimasz": 6, "dimexo": 0, "dimblk": arrow, "dimtsz": 0}
    dimension = sheet.space.add_linear_dim((0, -30), (0, 0), (200, 0), dimstyle="Standard", override=style)
    dimension.render()
    dimension.dimension.explode()
    assert sheet.one().area == approx(60000)


def test_the_outline_is_exact_where_its_hatch_is_coarse_or_stale(sheet):
    sheet.space.add_circle((0, 0), 100)
    sheet.hatch([(100 * math.cos(k * math.pi / 48), 100 * math.sin(k * math.pi / 48)) for k in range(96)])
    section = sheet.one()
    assert (section.area, codes(section)) == (approx(1e4 * math.pi, rel=1e-12), set())
    sheet.space.delete_all_entities()
    sheet.box(0, 0, 200, 200)
    sheet.box(2, 2, 196, 196)
    sheet.hatch(corners(0, 0, 200, 200), corners(1.75, 1.75, 196.5, 196.5))
    section = sheet.one()
    assert (section.area, codes(section)) == (approx(1584), {"hatch-differs"})


def test_room_for_a_text_in_a_hatch_is_a_warning(sheet):
    sheet.hatch(corners(0, 0, 200, 200), corners(80, 90, 40, 20))
    sheet.text("C1", 88, 94, 12)
    assert codes(sheet.one()) == {"ambiguous-hole"}


@pytest.mark.parametrize("label_y", [-45, 325])
def test_labels_in_a_tight_column(sheet, label_y):
    for row, name in enumerate(["R1", "1-1", "C3"]):
        sheet.box(0, -380 * row, 300, 300)
        sheet.text(name, 130, label_y - 380 * row + 10 * (label_y > 0) - 10, 10)
        sheet.text("C30/37", 100, 150 - 380 * row, 14)
    assert [section.name for section in sheet.read()] == ["R1", "1-1", "C3"]


def test_a_layer_of_the_users_named_like_ours_is_a_warning(sheet):
    sheet.box(0, 0, 100, 100)
    sheet.box(200, 0, 100, 100, layer="KERN_WALL")
    assert codes(sheet.one()) == {"outline-left-out"}
