"""Materials by layer, by point and as bars; cuts on layer CUT."""

import math

import pytest
from pytest import approx

from drafting import Sheet, codes, corners
from reinforced import TABLES

BAR = math.pi * 10**2
PLACES = [(x, y) for x in (50, 250) for y in (50, 450)]


def tables(concrete, steel):
    """With these places in place of the layers."""
    own = {name: {key: value for key, value in table.items() if key != "layer"} for name, table in TABLES.items()}
    return {"concrete": own["concrete"] | concrete, "steel": own["steel"] | steel}


def areas(section):
    return {part.name: part.area for part in section.materials}


def column(sheet, concrete="CONCRETE", steel="STEEL", radius=10, x=0):
    sheet.box(x, 0, 300, 500, layer=concrete)
    for at in PLACES:
        sheet.space.add_circle((x + at[0], at[1]), radius, dxfattribs={"layer": steel})


def test_bars_by_layer_are_as_drawn_with_a_warning(sheet):
    column(sheet)
    section = sheet.one(material=TABLES)
    assert areas(section) == approx({"concrete": 150_000 - 4 * BAR, "steel": 4 * BAR})
    assert codes(section) == {"bars-as-drawn"}


@pytest.mark.parametrize(("diameter", "size"), [("25 mm", 25), ("as drawn", 20)])
def test_a_diameter_from_the_settings(sheet, diameter, size):
    column(sheet)
    section = sheet.one(material=tables({"layer": "CONCRETE"}, {"layer": "STEEL", "diameter": diameter}))
    assert (areas(section)["steel"], codes(section)) == (approx(math.pi * size**2), set())


@pytest.mark.parametrize(
    ("layers", "concrete", "steel"),
    [
        (("CONCRETE", "STEEL"), {"layer": "CONCRETE"}, {"layer": "STEEL"}),
        (("CONCRETE", "REBAR"), {"layer": "CONCRETE"}, {"bars": True}),
        (("CONCRETE", "CONCRETE"), {"layer": "CONCRETE"}, {"bars": True}),
        (("0", "REBAR"), {}, {"layer": "REBAR"}),
        (("0", "0"), {}, {"bars": True}),
    ],
)
def test_a_column_with_links_and_a_note(sheet, layers, concrete, steel):
    column(sheet, *layers)
    sheet.box(35, 35, 230, 430, layer=layers[1])
    sheet.text("4 T16", 330, 440, 25)
    section = sheet.one(material=tables(concrete, steel))
    assert areas(section) == approx({"concrete": 150_000 - 256 * math.pi, "steel": 256 * math.pi})
    assert "bars-as-drawn" not in codes(section)


def test_bars_as_dots_and_half_arcs(sheet):
    column(sheet)
    for at in PLACES:
        hatch = sheet.space.add_hatch(dxfattribs={"layer": "STEEL"})
        hatch.paths.add_edge_path().add_arc(at, 10)
    for start in (0, 180):
        sheet.space.add_arc((150, 50), 10, start, start + 180, dxfattribs={"layer": "STEEL"})
    assert areas(sheet.one(material=TABLES))["steel"] == approx(5 * BAR)


def test_a_scaled_view_in_metres_far_away(tmp_path):
    sheet = Sheet(tmp_path, units=6)
    sheet.box(5e5, 4e6, 0.03, 0.05, layer="CONCRETE")
    sheet.box(5e5, 4e6 - 0.001, 0.03, 0.001, layer="STEEL")
    section = sheet.one(material=TABLES, scale="1:10")
    assert areas(section) == approx({"concrete": 150_000, "steel": 3000}, rel=1e-5)
    assert section.centroid.x == approx(5e9 + 150, abs=1e-3)


@pytest.mark.parametrize("both_circles", [False, True])
def test_steel_in_concrete_in_steel(sheet, both_circles):
    for radius, layer in [(200, "STEEL"), (190, "CONCRETE"), *[(190, "STEEL")] * both_circles]:
        sheet.space.add_circle((0, 0), radius, dxfattribs={"layer": layer})
    sheet.box(-50, -10, 100, 20, layer="STEEL")
    expected = {"concrete": math.pi * 190**2 - 2000, "steel": math.pi * (200**2 - 190**2) + 2000}
    assert areas(sheet.one(material=TABLES)) == approx(expected)


def test_voids_stay_voids(sheet):
    sheet.box(0, 0, 1200, 200, layer="CONCRETE")
    for x in (200, 600, 1000):
        sheet.space.add_circle((x, 100), 60, dxfattribs={"layer": "CONCRETE"})
    sheet.lines(*corners(500, -20, 200, 20), layer="STEEL")
    assert areas(sheet.one(material=TABLES)) == approx({"concrete": 240_000 - 10_800 * math.pi, "steel": 4000})


@pytest.mark.parametrize("steel", [{"at": [[195, 0]]}, {"layer": "STEEL"}])
@pytest.mark.parametrize("concrete", [{"at": [0, 0]}, {}])
def test_a_filled_tube_by_points_and_as_what_is_left(sheet, concrete, steel):
    sheet.space.add_circle((0, 0), 200, dxfattribs={"layer": "STEEL"})
    sheet.space.add_circle((0, 0), 190)
    section = sheet.one(material=tables(concrete, steel))
    if concrete or "layer" in steel:
        assert areas(section) == approx({"concrete": math.pi * 190**2, "steel": math.pi * 3900})
    else:  # nothing says that the hole is filled
        assert areas(section) == approx({"steel": math.pi * 3900}) and "material-unused" in codes(section)


def test_a_line_parts_an_outline_between_two_points(sheet):
    sheet.lines(*corners(0, 0, 300, 50))
    sheet.lines((100, 0), (100, 50), close=False)
    assert areas(sheet.one(material=tables({"at": "50,25"}, {"at": "200,25"}))) == approx(
        {"concrete": 5000, "steel": 10_000}
    )


def test_each_section_has_its_own_bars_and_a_pick_takes_one(sheet):
    column(sheet)
    column(sheet, radius=8, x=1000)
    assert [areas(each)["steel"] for each in sheet.read(material=TABLES)] == approx([4 * BAR, 256 * math.pi])
    assert areas(sheet.one(material=TABLES, at=(1150, 250)))["steel"] == approx(256 * math.pi)


@pytest.mark.parametrize("stranger", [(300, 100, 50, 100), (100, 200, 100, 100)])
def test_an_outline_without_material_is_refused(sheet, stranger):
    sheet.box(0, 0, 300, 500, layer="CONCRETE")
    sheet.box(0, -10, 300, 10, layer="STEEL")
    sheet.box(*stranger, layer="TIMBER")
    error, (x, y, width, height) = sheet.refusal(material=TABLES), stranger
    assert error.code == "no-material" and x < error.at.x < x + width and y < error.at.y < y + height
    assert areas(sheet.one(material=TABLES, layer="CONCRETE,STEEL")) == approx({"concrete": 150_000, "steel": 3000})


def test_a_section_without_material_is_not_passed_over_in_silence(sheet):
    sheet.box(1000, 0, 300, 500)
    assert sheet.refusal(material=TABLES).code == "no-material"
    column(sheet)
    assert "no-material" in codes(sheet.one(material=TABLES))


def test_materials_that_overlap_in_part(sheet):
    sheet.box(0, 0, 300, 500, layer="CONCRETE")
    sheet.box(250, 100, 100, 20, layer="STEEL")
    error = sheet.refusal(material=TABLES)
    assert (error.code, error.at) == ("materials-overlap", approx((275, 110))) and "(275, 110)" in error.message


def test_cuts_go_to_the_sections_that_they_run_through(sheet):
    sheet.box(0, 0, 100, 200)
    sheet.box(500, 0, 50, 200)
    sheet.lines((-20, 100), (120, 100), close=False, layer="Cut")
    first, second = sheet.read(cut=[(490, 50, 560, 50), (900, 0, 950, 0)])
    assert [cut.flow for cut in first.check("Vy=10kN").cuts] == approx([75])
    assert [cut.flow for cut in second.check("Vy=10kN").cuts] == approx([75 * 0.75])
    assert codes(first) == {"cut-misses"}


def test_an_outline_on_layer_cut_is_still_an_outline(sheet):
    sheet.lines(*corners(0, 0, 100, 200), layer="CUT")
    section = sheet.one()
    assert (section.area, section.cuts, codes(section)) == (approx(20_000), (), set())


def test_an_encased_section_on_the_layer_of_the_bars_is_no_link(sheet):
    column(sheet)
    sheet.box(35, 35, 230, 430, layer="STEEL")
    half = [(75, 70), (225, 70), (225, 80), (155, 80), (155, 420), (225, 420)]
    points = [*half, (225, 430), (75, 430), (75, 420), (145, 420), (145, 80), (75, 80)]
    sheet.space.add_lwpolyline(points, close=True, dxfattribs={"layer": "STEEL"})
    assert areas(sheet.one(material=TABLES))["steel"] == approx(4 * BAR + 3000 + 3400)


def test_materials_on_a_layout(sheet):
    sheet.space = sheet.document.layouts.get("Layout1")
    column(sheet, x=1000)
    assert areas(sheet.one(material=TABLES))["steel"] == approx(4 * BAR)


def test_points_stand_for_bars_of_a_given_diameter(sheet):
    sheet.box(0, 0, 300, 500, layer="CONCRETE")
    for at in PLACES:
        sheet.space.add_point(at, dxfattribs={"layer": "STEEL"})
    sized = tables({"layer": "CONCRETE"}, {"layer": "STEEL", "diameter": "20 mm"})
    assert areas(sheet.one(material=sized))["steel"] == approx(4 * BAR)
    sheet.space.add_point((62, 50), dxfattribs={"layer": "STEEL"})
    assert codes(sheet.one(material=sized)) == {"bars-overlap"}


@pytest.mark.parametrize("is_empty", [False, True])
def test_an_embedded_tube_is_no_bar(sheet, is_empty):
    sheet.box(0, 0, 300, 500, layer="CONCRETE")
    for radius, layer in [(50, "STEEL"), (47, "STEEL"), *[(50, "CONCRETE")] * is_empty]:
        sheet.space.add_circle((150, 250), radius, dxfattribs={"layer": layer})
    expected = {"concrete": 150_000 - math.pi * (2500 if is_empty else 291), "steel": math.pi * 291}
    assert areas(sheet.one(material=TABLES)) == approx(expected)


def test_a_plate_flush_inside_displaces(sheet):
    sheet.box(0, 0, 300, 500, layer="CONCRETE")
    sheet.box(0, 0, 300, 10, layer="STEEL")
    assert areas(sheet.one(material=TABLES)) == approx({"concrete": 147_000, "steel": 3000})


def test_hatched_steel_does_not_hide_what_is_left(sheet):
    sheet.box(0, 0, 300, 500)
    sheet.hatch(corners(100, -300, 20, 300)).dxf.layer = "STEEL"
    assert areas(sheet.one(material=tables({}, {"layer": "STEEL"}))) == approx({"concrete": 150_000, "steel": 6000})


def test_bare_circles_are_bars_where_bars_are_asked_for(sheet):
    column(sheet, "0", "0")
    section = sheet.one(material=tables({}, {"bars": True, "diameter": "16 mm"}))
    assert (sum(areas(section).values()), areas(section)["steel"]) == approx((150_000, 256 * math.pi))
    assert codes(section) == {"holes-as-bars"}


def test_a_point_inside_the_links_names_the_concrete(sheet):
    column(sheet, "0", "0")
    sheet.box(35, 35, 230, 430)
    assert sum(areas(sheet.one(material=tables({"at": [150, 250]}, {"bars": True}))).values()) == approx(150_000)


def test_an_elevation_on_a_material_s_layer_is_only_offered(sheet):
    column(sheet)
    sheet.text("SECTION A-A", 20, -80, 30)
    sheet.box(1500, 0, 4000, 500, layer="CONCRETE")
    sheet.text("ELEVATION", 3300, -80, 30)
    section = sheet.one(material=TABLES)
    assert areas(section)["steel"] == approx(4 * BAR) and len(section.source.offers) == 1


def test_a_schedule_s_lines_on_the_concrete_s_layer_are_no_section(sheet):
    for x in (0, 1000):
        column(sheet, "0", "REBAR", x=x)
        sheet.box(x - 350, -300, 1000, 1100)
        sheet.box(x - 350, 800, 1000, 200)
        sheet.text(f"C{x // 1000 + 1}", x + 100, 870, 60)
    sections = sheet.read(material=tables({"layer": "0"}, {"layer": "REBAR"}))
    assert [sum(areas(each).values()) for each in sections] == approx([150_000] * 2)


@pytest.mark.parametrize(("wall", "is_loose"), [(8, False), (40, False), (8, True)])
@pytest.mark.parametrize("has_inner_line", [False, True])
def test_a_casing_around_reinforced_concrete_is_no_frame(sheet, wall, is_loose, has_inner_line):
    column(sheet, steel="REBAR")
    sheet.box(35, 35, 230, 430, layer="REBAR")
    casing = sheet.box(-wall, -wall, 300 + 2 * wall, 500 + 2 * wall, layer="STEEL")
    if is_loose:
        casing.explode()
    if has_inner_line:
        sheet.box(0, 0, 300, 500, layer="STEEL")
    section = sheet.one(material=tables({"layer": "CONCRETE"}, {"layer": "STEEL,REBAR"}))
    assert areas(section) == approx({"concrete": 150_000 - 4 * BAR, "steel": 4 * BAR + 1600 * wall + 4 * wall**2})


def test_a_girder_of_plates_under_reinforced_concrete_counts_whole(sheet):
    column(sheet, steel="REBAR")
    sheet.box(35, 35, 230, 430, layer="REBAR")
    for plate in ((50, -20, 200, 20), (145, -1520, 10, 1500), (0, -1550, 300, 30)):
        sheet.box(*plate, layer="STEEL")
    section = sheet.one(material=tables({"layer": "CONCRETE"}, {"layer": "STEEL,REBAR"}))
    assert areas(section)["steel"] == approx(4 * BAR + 28_000)


@pytest.mark.parametrize("stranger", [(50, -200, 200, 200), (-8, -8, 316, 516)])
def test_an_outline_left_out_beside_reinforced_concrete_is_told(sheet, stranger):
    column(sheet, steel="REBAR")
    sheet.box(35, 35, 230, 430, layer="REBAR")
    sheet.box(*stranger, layer="GIRDER")
    assert "no-material" in codes(sheet.one(material=tables({"layer": "CONCRETE"}, {"layer": "REBAR"})))


def caged(sheet, x=0, y=0):
    sheet.box(x, y, 300, 500)
    sheet.box(x + 36, y + 36, 228, 428)
    for at in PLACES:
        sheet.space.add_circle((x + at[0], y + at[1]), 10)


def diameters(sheet):
    return [2 * each.materials[1].discs[0].radius for each in sheet.read(material=tables({}, {"bars": True}))]


@pytest.mark.parametrize("has_leaders", [False, True])
def test_a_note_that_stands_nearer_to_the_next_section(sheet, has_leaders):
    for x, d in ((0, 16), (750, 25), (1500, 12)):
        caged(sheet, x)
        sheet.text(f"4T{d}", x + 560, 520 if has_leaders else 440, 35)
        if has_leaders:
            sheet.space.add_leader([(x + 260, 450), (x + 545, 530)], dimstyle="Standard")
    assert diameters(sheet) == approx([16, 25, 12])


def test_a_note_midway_between_two_sections_is_for_neither(sheet):
    caged(sheet)
    caged(sheet, 750)
    sheet.text("4T16", 470, 240, 35)
    assert diameters(sheet) == approx([20, 20])


def test_notes_in_the_cells_of_a_schedule(sheet):
    for y, sizes in ((900, (12, 16)), (0, (25, 32))):
        for x, d in zip((0, 700), sizes, strict=True):
            caged(sheet, x + 200, y + 330)
            for row, words in enumerate((f"4-T{d}", "T8@150", "300x500")):
                sheet.text(words, x + 20, y + 30 + 100 * row, 30)
    for y in (0, 100, 200, 300, 900, 1000, 1100, 1200, 1800):
        sheet.space.add_line((0, y), (1400, y))
    for x in (0, 700, 1400):
        sheet.space.add_line((x, 0), (x, 1800))
    assert diameters(sheet) == approx([12, 16, 25, 32])


@pytest.mark.parametrize(
    ("concrete", "tube"), [({}, {"at": [-4, 250]}), ({"at": [150, 250]}, {"at": [-4, 250]}), ({}, {"layer": "TUBE"})]
)
def test_a_tube_around_reinforced_concrete(sheet, concrete, tube):
    caged(sheet)
    sheet.box(-8, -8, 316, 516, layer="TUBE")
    if "layer" in tube:
        sheet.box(0, 0, 300, 500, layer="TUBE")
    section = sheet.one(material=tables(concrete, {"bars": True}) | {"tube": {"e": "210 GPa"} | tube})
    assert areas(section) == approx({"concrete": 150_000 - 4 * BAR, "steel": 4 * BAR, "tube": 316 * 516 - 150_000})


def test_a_slab_on_the_concrete_s_layer_joins_its_beam(sheet):
    column(sheet, steel="REBAR")
    sheet.box(35, 35, 230, 430, layer="REBAR")
    sheet.box(-300, 500, 900, 120, layer="CONCRETE")
    assert sum(areas(sheet.one(material=tables({"layer": "CONCRETE"}, {"layer": "REBAR"}))).values()) == approx(258_000)


@pytest.mark.parametrize("is_hatched", [False, True])
def test_a_steel_core_is_doubted_until_it_has_a_material(sheet, is_hatched):
    caged(sheet)
    sheet.box(120, 150, 60, 200)
    if is_hatched:
        sheet.hatch(corners(120, 150, 60, 200))
    two = tables({}, {"bars": True, "diameter": "20 mm"})
    assert codes(sheet.one(material=two)) == {"no-material" if is_hatched else "ambiguous-hole"}
    section = sheet.one(material=two | {"core": {"e": "210 GPa", "at": [150, 250]}})
    assert (areas(section)["core"], codes(section)) == (approx(12_000), set())


def test_bars_on_a_stray_layer_and_marks_of_unlike_size_are_told(sheet):
    column(sheet, steel="REBAR")
    sheet.box(35, 35, 230, 430, layer="REBAR")
    sheet.space.add_circle((150, 50), 10, dxfattribs={"layer": "EXTRA"})
    sized = tables({"layer": "CONCRETE"}, {"layer": "REBAR", "diameter": "20 mm"})
    assert codes(sheet.one(material=sized)) == {"material-unused"}
    sheet.space.add_circle((150, 450), 5, dxfattribs={"layer": "REBAR"})
    assert "bars-differ" in codes(sheet.one(material=sized))


def test_sections_that_hang_together_keep_their_notes_apart(sheet):
    caged(sheet)
    caged(sheet, 600)
    sheet.space.add_line((-100, 250), (1000, 250))
    sheet.text("4T16", 690, 560, 35)
    assert diameters(sheet) == approx([20, 16])


def test_a_bar_s_number_in_a_circle_needs_no_material(sheet):
    caged(sheet)
    sheet.space.add_circle((150, 150), 30)
    sheet.text("2", 140, 138, 25)
    assert "no-material" not in codes(sheet.one(material=tables({}, {"bars": True})))
