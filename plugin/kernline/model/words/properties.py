"""A section's properties for people."""

from collections.abc import Sequence
from typing import NamedTuple

from kernline.model.records.types import (
    SectionRecord,
)
from kernline.model.words.columns import Rows
from kernline.model.words.shown import size_of
from kernline.units.display import Display, cleaned

_MOST_CORNERS = 8


class Property(NamedTuple):
    label: str
    number: str
    unit: str


def property_items(section: SectionRecord, show: Display) -> list[list[Property]]:
    """In rows of up to three."""

    def row(*cells: tuple[str, float | None, int]) -> list[Property]:
        known = ((label, value, power) for label, value, power in cells if value is not None)
        return [Property(label, show.length(value, power), show.length_unit(power)) for label, value, power in known]

    def place(labels: tuple[str, str], point: Sequence[float]) -> list[Property]:
        pairs = zip(labels, point, strict=True)
        return [Property(label, show.coordinate(value, size_of(section)), show.length_unit()) for label, value in pairs]

    ixy = cleaned(section["ixy"], section["i1"])
    angle = Property("angle of 1", show.degrees(section["angle"]), "deg" if show.plain else "°")
    rows = [
        [*row(("A", section["area"], 2)), *place(("xc", "yc"), section["centroid"])],
        row(("Ixx", section["ixx"], 4), ("Iyy", section["iyy"], 4), ("Ixy", ixy, 4)),
        [*row(("I1", section["i1"], 4), ("I2", section["i2"], 4)), angle],
        row(("Wx top", section["wx_top"], 3), ("Wy left", section["wy_left"], 3), ("r1", section["r1"], 1)),
        row(("Wx bottom", section["wx_bottom"], 3), ("Wy right", section["wy_right"], 3), ("r2", section["r2"], 1)),
        row(("Wpl x", section["wpl_x"], 3), ("Wpl y", section["wpl_y"], 3), ("perimeter", section["perimeter"], 1)),
    ]
    if torsion := section["torsion"]:
        along_x, along_y = torsion["shear_area"]
        rows += [
            row(("J", torsion["j"], 4), ("Wt", torsion["wt"], 3), ("Iw", torsion["iw"], 6)),
            row(("As x", along_x, 2), ("As y", along_y, 2)),
            place(("xs", "ys"), torsion["shear_centre"]),
        ]
    return [row for row in rows if row]


def property_cells(section: SectionRecord, show: Display) -> Rows:
    """Rows of three texts."""
    rows = property_items(section, show)
    cells = [[f"{label} = {value} {unit}".replace(" °", "°") for label, value, unit in row] for row in rows]
    return [row + [""] * (3 - len(row)) for row in cells]


def kern_line(section: SectionRecord, show: Display) -> str:
    """Its corners from the centroid or, of too many, how far it reaches."""
    size, (x, y) = size_of(section), section["centroid"]
    offsets = [(corner[0] - x, corner[1] - y) for corner in section["kern"]]
    if len(offsets) <= _MOST_CORNERS:
        return f"kern (ex, ey): {' '.join(show.point(offset, size) for offset in offsets)}"
    spans = (
        f"{show.coordinate(min(values), size)} to {show.coordinate(max(values), size)}"
        for values in zip(*offsets, strict=True)
    )
    return "kern spans ex {}, ey {}".format(*spans)
