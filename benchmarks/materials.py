"""Ultimate states of a 400 x 600 column with 8 bars of 25 mm, beside concreteproperties and structuralcodes.

Both peers lump a bar at its centre, and are timed as they come: concreteproperties with its parabola in 10 chords, and
structuralcodes with its exact integrator and no holes for the bars. Every timing of Kernline starts on a section that
has solved nothing yet. Its accuracy is that against 200,000 strips.
"""

import math
import sys
from importlib.util import find_spec

import numpy as np
from timing import best_times, report

import kernline

WIDTH, DEPTH, BAR = 400, 600, 25
BARS = [(x, y) for x in (-150, 0, 150) for y in (-250, 0, 250) if x or y]
FORCE, CASES = -1200e3, 10_000
CONCRETE = kernline.Material("concrete", 33_000, no_tension=True, law="parabola-rectangle", strength=20)
STEEL = kernline.Material("steel", 200_000, strength=435)


def column() -> kernline.Section:
    bars = [kernline.shapes.circle(BAR).moved(x, y) for x, y in BARS]
    return kernline.composite({CONCRETE: kernline.shapes.rectangle(WIDTH, DEPTH), STEEL: bars})


def by_strips() -> float:
    """The moment at `FORCE`."""
    y = (np.arange(200_000) + 0.5) * DEPTH / 200_000 - DEPTH / 2
    steel = sum(2 * np.sqrt(np.maximum(BAR**2 / 4 - (y - level) ** 2, 0)) for _, level in BARS)
    low, high = 1.0, float(DEPTH)
    for _ in range(40):
        depth = (low + high) / 2
        strain = 0.0035 * ((y + DEPTH / 2) / depth - 1)
        concrete = -20 * (1 - (1 - np.clip(-strain / 0.002, 0, 1)) ** 2)
        forces = (concrete * (WIDTH - steel) + np.clip(2e5 * strain, -435, 435) * steel) * DEPTH / len(y)
        low, high = (depth, high) if forces.sum() > FORCE else (low, depth)
    return float(forces @ y)


def with_concreteproperties(chords: int = 10):
    from concreteproperties import stress_strain_profile as laws
    from concreteproperties.concrete_section import ConcreteSection
    from concreteproperties.material import Concrete, SteelBar
    from concreteproperties.pre import add_bar
    from sectionproperties.pre.library import rectangular_section

    parabola = laws.EurocodeParabolicUltimate(20, 0.002, 0.0035, 2, chords)
    concrete = Concrete(
        name="concrete",
        density=0,
        stress_strain_profile=laws.ConcreteLinearNoTension(33_000),
        ultimate_stress_strain_profile=parabola,
        flexural_tensile_strength=3,
        colour="grey",
    )
    steel = SteelBar("steel", 0, laws.SteelElasticPlastic(435, 200_000, 1), "black")
    geometry = rectangular_section(DEPTH, WIDTH, concrete).shift_section(-WIDTH / 2, -DEPTH / 2)
    for x, y in BARS:
        geometry = add_bar(geometry, math.pi * BAR**2 / 4, steel, x, y)
    return ConcreteSection(geometry)


def with_structuralcodes(*, displaced: bool = False):
    import shapely
    from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
    from structuralcodes.materials.basic import GenericMaterial
    from structuralcodes.materials.constitutive_laws import ElasticPlastic, ParabolaRectangle
    from structuralcodes.sections import BeamSection

    outline = shapely.box(-WIDTH / 2, -DEPTH / 2, WIDTH / 2, DEPTH / 2)
    for x, y in BARS * displaced:
        outline -= shapely.Point(x, y).buffer(BAR / 2)
    geometry = SurfaceGeometry(outline, GenericMaterial(0, ParabolaRectangle(20)), concrete=True)
    for at in BARS:
        geometry = add_reinforcement(geometry, at, BAR, GenericMaterial(0, ElasticPlastic(200_000, 435, eps_su=0.9)))
    return BeamSection(geometry, integrator="marin").section_calculator


def main() -> None:
    if not (find_spec("concreteproperties") and find_spec("structuralcodes")):
        print("skipped: pip install concreteproperties structuralcodes", file=sys.stderr)
        return
    section, moment, first, second = column(), by_strips(), with_concreteproperties(), with_structuralcodes()
    fresh = [section.moved() for _ in range(20)]
    load = kernline.Load(n=FORCE, mx=moment)
    error = abs(section.check(load, ultimate=True).ultimate.factor - 1)
    theirs = first.ultimate_bending_capacity(n=-FORCE).m_x
    ours, peer = best_times(
        lambda: fresh.pop().ultimate_factors(FORCE, moment), lambda: first.ultimate_bending_capacity(n=-FORCE), rounds=7
    )
    detail = f"{1e3 * ours:.1f} ms, off by {error:.0e}; peer {1e3 * peer:.0f} ms, off by {abs(theirs / moment - 1):.0e}"
    report("one ultimate state, over concreteproperties", peer / ours, 20, detail)

    def surface():
        return second.calculate_nmm_interaction_domain(num_theta=29)

    forces = np.random.default_rng(1).uniform([-4e6, -5e8, -3e8], [1e6, 5e8, 3e8], (CASES, 3)).T
    ours, cases, peer = best_times(
        lambda: fresh.pop().interaction(), lambda: fresh.pop().ultimate_factors(*forces), surface, rounds=3
    )
    detail = f"1000 points in {1e3 * ours:.1f} ms; peer {len(surface().forces)} in {1e3 * peer:.0f} ms"
    report("interaction surface, over structuralcodes", peer / ours, 10, detail)
    report(f"factors of {CASES:,} cases, over that surface", cases / peer, 1, f"{1e3 * cases:.0f} ms", at_most=True)


if __name__ == "__main__":
    main()
