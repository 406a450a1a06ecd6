"""Sections of several materials, each with fibres that know nothing of Kernline."""

from dataclasses import dataclass
from functools import cache

import numpy as np

import kernline
from kernline import Material, Section, shapes
from kernline_core.geometry.edges import Edges
from kernline_core.geometry.outline import Outline

CONCRETE = Material("concrete", 33_000, no_tension=True, allow_compression=18, law="parabola-rectangle", strength=20)
STEEL = Material("steel", 200_000, allow=400, strength=435)
COLUMN_BARS = [(x, y) for x in (-150, 0, 150) for y in (-250, 0, 250) if x or y]
TABLES = {
    "concrete": {"layer": "CONCRETE", "e": "33 GPa", "no-tension": True, "allow-compression": "18 MPa"},
    "steel": {"layer": "STEEL", "e": "200 GPa", "allow": "400 MPa"},
}


def box(b, h, x=0, y=0):
    return shapes.rectangle(b, h).moved(x, y)


def bars(d, places):
    return [shapes.circle(d).moved(*at) for at in places]


def grid(b, h, x=0, y=0, count=300):
    steps = (np.arange(count) + 0.5) / count - 0.5
    return (complex(x, y) + b * steps + 1j * h * steps[:, None]).ravel(), np.full(count**2, b * h / count**2)


def rings(inner, outer, at=(0, 0), turn=1.0, count=40):
    radii = inner + (outer - inner) * (np.arange(count) + 0.5) / count
    around = np.exp(2j * np.pi * turn * (np.arange(4 * count) + 0.5) / (4 * count))
    areas = np.repeat(radii, 4 * count) * (outer - inner) / count * 2 * np.pi * turn / (4 * count)
    return (complex(*at) + radii[:, None] * around).ravel(), areas


@dataclass
class Specimen:
    section: Section
    concrete: list
    steel: list
    displaces: bool = True

    def forces(self, mean, gradient, of_concrete, of_steel):
        """N, Mx and My under a plane of strain about the section's centroid."""
        total = np.zeros(3)
        laws = ((self.concrete, of_concrete, 1), (self.steel, of_steel, 1), (self.steel, of_concrete, -self.displaces))
        for fibres, law, sign in laws:
            for points, areas in fibres:
                arms = points - complex(*self.section.centroid)
                forces = sign * areas * law(mean + (arms * np.conj(gradient)).real)
                total += [forces.sum(), forces @ arms.imag, -forces @ arms.real]
        return total


def _reinforced(outline, fibres, d, places):
    section = kernline.composite({CONCRETE: outline, STEEL: bars(d, places)})
    return Specimen(section, fibres, [rings(0, d / 2, at, count=20) for at in places])


@cache
def specimen(name):
    if name == "column":
        return _reinforced(box(400, 600), [grid(400, 600)], 25, COLUMN_BARS)
    if name == "beam":
        return _reinforced(box(300, 500), [grid(300, 500)], 20, [(x, -200) for x in (-100, 0, 100)])
    if name == "ell":
        outline, fibres = (
            box(600, 200, 300, 100) + box(200, 300, 100, 350),
            [grid(600, 200, 300, 100), grid(200, 300, 100, 350)],
        )
        return _reinforced(outline, fibres, 20, [(50, 50), (550, 50), (550, 150), (50, 450)])
    if name == "half disc":
        outline = Section(Outline.of(Edges.through([300, -300], [1, 0])))
        return _reinforced(outline, [rings(0, 300, turn=0.5, count=170)], 20, [(-200, 50), (200, 50), (0, 240)])
    if name == "filled tube":
        section = kernline.composite({CONCRETE: shapes.circle(380), STEEL: shapes.circle(400)})
        return Specimen(section, [rings(0, 190, count=150)], [rings(190, 200, count=150)], displaces=False)
    section = kernline.composite({CONCRETE: box(800, 120, 0, 210), STEEL: box(20, 300)})
    return Specimen(section, [grid(800, 120, 0, 210)], [grid(20, 300)], displaces=False)


NAMES = ["column", "beam", "ell", "half disc", "filled tube", "slab on a plate"]
