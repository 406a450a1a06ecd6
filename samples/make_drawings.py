"""Draws the sample sections. Run it to make them again: python samples/make_drawings.py"""

import math
from pathlib import Path

import ezdxf
from ezdxf import units

HERE = Path(__file__).parent
QUARTER = math.tan(math.pi / 8)  # the bulge of a quarter circle


def drawing(unit=units.MM):
    document = ezdxf.new("R2010", units=unit)
    document.layers.add("LOAD", color=6)
    return document, document.modelspace()


def outline(space, points):
    return space.add_lwpolyline([(*point, 0)[:3] for point in points], "xyb", close=True)


def text(space, words, at, height, layer="0"):
    space.add_text(words, height=height, dxfattribs={"insert": at, "layer": layer})


def save(document, name, settings, table=None):
    folder = HERE / name
    folder.mkdir(exist_ok=True)
    document.saveas(folder / f"{name}.dxf")
    (folder / "kernline.toml").write_text(settings, encoding="utf-8")
    if table:
        (folder / f"{name}.loads.csv").write_text(table, encoding="utf-8")


def pier():
    """A brick wall with a pilaster."""
    document, space = drawing()
    outline(space, [(0, 0), (1160, 0), (1160, 380), (835, 380), (835, 770), (325, 770), (325, 380), (0, 380)])
    text(space, "Pier P1", (440, -110), 45)
    table = "case,N [kN],ex [mm],ey [mm]\nDead,-620,0,35\nCrane,-900,60,95\nWind,-540,-70,-55\n"
    save(document, "pier", 'allow-compression = "4.5 MPa"\nallow-tension = "0.2 MPa"\n', table)


def footing():
    """A combined footing in metres; its load stands in the drawing."""
    document, space = drawing(units.M)
    outline(space, [(0, -1.2), (4.2, -0.8), (4.2, 0.8), (0, 1.2)])
    text(space, "F2", (1.9, -1.5), 0.16)
    space.add_point((2.3, 0.12), dxfattribs={"layer": "LOAD"})
    text(space, "SLS: N=-1250kN", (2.45, 0.42), 0.11, "LOAD")
    save(document, "footing", 'allow-compression = "300 kPa"\nrequire-kern = true\n')


def chimney():
    """An octagonal brick shaft with a round flue, hatched."""
    document, space = drawing()
    radius = 1500 / math.cos(math.pi / 8)
    corners = [
        (radius * math.cos((k + 0.5) * math.pi / 4), radius * math.sin((k + 0.5) * math.pi / 4)) for k in range(8)
    ]
    outline(space, corners)
    space.add_circle((0, 0), 990)
    hatch = space.add_hatch(color=9)
    hatch.set_pattern_fill("ANSI31", scale=40, color=9)
    hatch.paths.add_polyline_path(corners)
    hatch.paths.add_edge_path(flags=16).add_arc((0, 0), 990)
    text(space, "Chimney base", (-600, -1800), 120)
    table = "case,N [kN],M [kNm],angle [deg]\nWind N,-2400,1050,0\nWind NE,-2400,1100,-45\nWind E,-2400,980,-90\n"
    save(document, "chimney", 'allow-compression = "2 MPa"\nrequire-kern = true\n', table)


def angle():
    """L 150x100x10 as loose lines and arcs, bent about its geometric axis."""
    document, space = drawing()
    points = [
        (0, 0),
        (100, 0),
        (100, 4, QUARTER),
        (94, 10),
        (22, 10, -QUARTER),
        (10, 22),
        (10, 144, QUARTER),
        (4, 150),
        (0, 150),
    ]
    outline(space, points).explode()
    text(space, "L150x100x10", (18, -16), 6)
    save(document, "angle", 'allow = "160 MPa"\nload = ["Lintel: Mx=-5.5kNm"]\n')


def beam():
    """An I-beam 300 deep with root fillets, as a block."""
    document, space = drawing()
    half = [(75, -150), (75, -139.3), (18.55, -139.3, -QUARTER), (3.55, -124.3), (3.55, 124.3, -QUARTER)]
    half += [(18.55, 139.3), (75, 139.3), (75, 150)]
    outline(document.blocks.new("IPE300"), half + [(-x, -y, *bulge) for x, y, *bulge in half])
    space.add_blockref("IPE300", (0, 0))
    table = "case;N [kN];Mx [kN·m];My [kN·m]\nULS 1;-200;60;-5\nULS 2;-350;32,5;2,5\n"
    save(document, "beam", 'allow = "235 MPa"\n', table)


def extrusion():
    """An aluminium mullion with two chambers and a glazing nose."""
    document, space = drawing()
    body = [
        (3, 0),
        (47, 0, QUARTER),
        (50, 3),
        (50, 110),
        (29, 110),
        (29, 128),
        (26.5, 128),
        (26.5, 114, -1),
        (23.5, 114),
    ]
    outline(space, [*body, (23.5, 128), (21, 128), (21, 110), (0, 110), (0, 3, QUARTER)])
    outline(space, [(2.5, 4), (47.5, 4), (47.5, 74), (2.5, 74)])
    outline(space, [(2.5, 76), (47.5, 76), (47.5, 106.5), (2.5, 106.5)])
    text(space, "Mullion M50", (4, -12), 5)
    save(document, "extrusion", 'allow = "95 MPa"\nload = ["Wind: N=1.8kN Mx=1.9kNm My=0.15kNm"]\n')


def column():
    """A reinforced concrete column. Its bars are symbols, and the note gives their size."""
    document, space = drawing()
    document.layers.add("CONCRETE")
    document.layers.add("REBAR", color=1)
    outline(space, [(0, 0), (400, 0), (400, 600), (0, 600)]).dxf.layer = "CONCRETE"
    for at in [(x, y) for x in (50, 200, 350) for y in (50, 300, 550) if (x, y) != (200, 300)]:
        space.add_circle(at, 10, dxfattribs={"layer": "REBAR"})
    text(space, "Column C1", (110, 680), 25)
    text(space, "8 T25", (150, 635), 25)
    settings = """ultimate = true

[material.concrete]
layer = "CONCRETE"
e = "33 GPa"
poisson = 0.2
no-tension = true
law = "parabola-rectangle"
strength = "20 MPa"

[material.steel]
layer = "REBAR"
e = "200 GPa"
strength = "435 MPa"
"""
    table = (
        "case,N [kN],Mx [kNm],My "
        "[kNm]\nGravity,-3600,120,0\nSway,-1200,480,0\nCorner,-1200,300,-130\nUplift,350,-150,0\n"
    )
    save(document, "column", settings, table)


def composite():
    """A slab on a welded steel beam, with a cut along the connectors and one through the lower weld."""
    document, space = drawing()
    for name, colour in (("STEEL", 7), ("CONCRETE", 8), ("CUT", 1)):
        document.layers.add(name, color=colour)
    half = [(100, 0), (100, 20), (5, 20), (5, 385), (80, 385), (80, 400)]
    outline(space, half + [(-x, y) for x, y in reversed(half)]).dxf.layer = "STEEL"
    outline(space, [(-600, 400), (600, 400), (600, 540), (-600, 540)]).dxf.layer = "CONCRETE"
    for level in (400, 20):
        space.add_line((-130, level), (130, level), dxfattribs={"layer": "CUT"})
    text(space, "Beam B1", (-110, -110), 35)
    settings = """load = ["Span: Mx=-380kNm Vy=120kN"]

[material.steel]
layer = "STEEL"
e = "210 GPa"
allow = "235 MPa"
strength = "355 MPa"

[material.concrete]
layer = "CONCRETE"
e = "16 GPa"
poisson = 0.2
allow-compression = "14 MPa"
no-tension = true
law = "parabola-rectangle"
strength = "17 MPa"
"""
    save(document, "composite", settings)


def sheet():
    """A beam as an office draws it: a frame, an elevation, and two sections at 2.5 times its scale, all on layer 0."""
    document, space = drawing()
    document.styles.get("Standard").dxf.font = "arial.ttf"

    def box(x, y, width, height):
        return [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]

    def dimension(start, end, base, factor=1.0):
        style = {"dimlfac": factor, "dimtxt": 70, "dimtsz": 30, "dimexo": 40, "dimexe": 50, "dimgap": 25, "dimtad": 1}
        angle = 90 * (start[0] == end[0])
        space.add_linear_dim(base, start, end, angle=angle, dimstyle="Standard", override=style).render()

    outline(space, box(0, 0, 10250, 7150))
    outline(space, box(7250, 0, 3000, 700))
    space.add_line((7250, 350), (10250, 350))
    text(space, "BEAM B1, REINFORCEMENT", (7350, 470), 110)
    text(space, "Sheet S-101", (7350, 120), 110)

    outline(space, box(1500, 5900, 6300, 600))
    for level in (5950, 6450):
        space.add_line((1540, level), (7760, level))
    for x in range(1900, 7500, 250):
        space.add_line((x, 5950), (x, 6450))
    for x in (1500, 7500):
        outline(space, box(x, 5200, 300, 700))
        wall = space.add_hatch(color=9)
        wall.set_pattern_fill("ANSI31", scale=20, color=9)
        wall.paths.add_polyline_path(box(x, 5200, 300, 700))
    dimension((1650, 5200), (7650, 5200), (0, 5000))
    text(space, "ELEVATION 1:25", (4000, 4650), 130)

    enlarged = 2.5
    for name, left, top, bottom in (("A-A", 1500, 2, 4), ("B-B", 5700, 4, 2)):

        def at(x, y, left=left):
            return left + enlarged * x, 2000 + enlarged * y

        outline(space, [at(*corner) for corner in box(0, 0, 300, 600)])
        outline(space, [at(*corner) for corner in box(35, 35, 230, 530)])
        for hook in ((35, 535), (65, 565)):
            space.add_line(at(*hook), at(hook[0] + 45, hook[1] - 45))
        for count, level, shelf in ((top, 552, 690), (bottom, 48, -70)):
            for x in (48 + 204 * step / (count - 1) for step in range(count)):
                donut = [(*at(x - 5, level), 1), (*at(x + 5, level), 1)]
                space.add_lwpolyline(donut, "xyb", close=True, dxfattribs={"const_width": 10 * enlarged})
                space.add_line(at(x, level), at(x + 30, shelf))
            space.add_line(at(78, shelf), at(420, shelf))
            text(space, f"{count} T20", at(300, shelf + 10), 70)
        dimension(at(0, 0), at(300, 0), at(0, -170), 1 / enlarged)
        dimension(at(0, 0), at(0, 600), at(-110, 0), 1 / enlarged)
        text(space, f"SECTION {name}", at(-60, -300), 130)
    settings = """allow-compression = "15 MPa"
allow-tension = "2.9 MPa"

[sections."A-A"]
load = ["Span: N=-450kN Mx=-85kNm"]

[sections."B-B"]
load = ["Support: N=-450kN Mx=70kNm"]
"""
    save(document, "sheet", settings)


if __name__ == "__main__":
    for draw in (pier, footing, chimney, angle, beam, extrusion, column, composite, sheet):
        draw()
