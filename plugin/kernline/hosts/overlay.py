"""The figure's marks for a 3D model: named, coloured, and placed by the section's plane."""

from collections.abc import Sequence
from dataclasses import dataclass

from kernline.figure.marks import marks_of, outline_of
from kernline.model.items import LOOKS, Circle, Layer, Line
from kernline.model.plane import Plane, Vector
from kernline.model.subject import Subject
from kernline_core.geometry.edges import Edges

_NAMES = {
    Layer.SECTION: "outline",
    Layer.CORE: "kern",
    Layer.AXES: "axes",
    Layer.LOAD: "load",
    Layer.NEUTRAL: "neutral_axis",
    Layer.CRITICAL: "critical_points",
}


@dataclass(frozen=True)
class Piece:
    layer: Layer
    items: list[Line | Circle]

    @property
    def name(self) -> str:
        return _NAMES[self.layer]

    @property
    def colour(self) -> tuple[float, float, float]:
        red, green, blue = (byte / 255 for byte in bytes.fromhex(LOOKS[self.layer].web[1:]))
        return red, green, blue


@dataclass(frozen=True)
class Overlay:
    name: str
    plane: Plane
    pieces: list[Piece]

    def place(self, point: complex) -> Vector:
        return self.plane.to_model((point.real, point.imag))

    def edges(self, line: Line) -> list[list[Vector]]:
        """Two points for a line, three for an arc."""
        edges = Edges.through(line.points, line.bulges, closed=line.closed)
        # The kernel takes points nearer than 1e-7 for one, and an arc that flat for no arc.
        edges = edges[abs(edges.half_chord) > 1e-7 * self.plane.mm_per_unit]
        bent = (abs(edges.bulge * edges.half_chord) > 1e-6 * self.plane.mm_per_unit) & (abs(edges.bulge) > 1e-6)
        rows = zip(edges.start.tolist(), edges.at(0.0).tolist(), edges.end.tolist(), strict=True)
        return [list(map(self.place, row if arc else row[::2])) for row, arc in zip(rows, bent, strict=True)]


def overlays_of(subjects: Sequence[Subject]) -> list[Overlay]:
    """A section that has no plane lies on XY, in mm."""
    overlays = []
    for subject in subjects:
        items = [each for each in (*outline_of(subject), *marks_of(subject).items) if isinstance(each, Line | Circle)]
        pieces = (Piece(layer, [item for item in items if item.layer is layer]) for layer in _NAMES)
        section = subject.section
        overlays.append(Overlay(section.name, section.plane or Plane(), [piece for piece in pieces if piece.items]))
    return overlays
