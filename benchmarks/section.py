"""Properties, kern and peak stresses of an IPE 300, beside sectionproperties.

The peer gets the coarsest mesh, and the fewest chords to a fillet, that bring area and inertia within 1e-4 of their
closed forms. It computes no kern.
"""

import math

import numpy as np
from timing import best_times, report
from torsion_shapes import ipe300

from kernline import Section

ACCURACY = 1e-4
CASES = 100_000
DEPTH, WIDTH, WEB, FLANGE, FILLET = 300, 150, 7.1, 10.7, 15


def exact() -> np.ndarray:
    """A, Ixx and Iyy: three plates, and four spandrels about their own corners."""
    clear = DEPTH - 2 * FLANGE
    area, first, second = (
        FILLET**2 * (1 - math.pi / 4),
        FILLET**3 * (5 / 6 - math.pi / 4),
        FILLET**4 * (1 - 5 * math.pi / 16),
    )
    ixx = (WIDTH * DEPTH**3 - (WIDTH - WEB) * clear**3) / 12 + 4 * (area * clear**2 / 4 - clear * first + second)
    iyy = (2 * FLANGE * WIDTH**3 + clear * WEB**3) / 12 + 4 * (area * WEB**2 / 4 + WEB * first + second)
    return np.array([2 * WIDTH * FLANGE + clear * WEB + 4 * area, ixx, iyy])


def main() -> None:
    from sectionproperties.analysis import Section as PeerSection
    from sectionproperties.pre.library import i_section

    def peer_section(geometry):
        section = PeerSection(geometry.create_mesh(mesh_sizes=0, coarse=True))
        section.calculate_geometric_properties()
        return section

    for points in range(4, 100):
        geometry = i_section(DEPTH, WIDTH, FLANGE, WEB, FILLET, points)
        peer = peer_section(geometry)
        peer_error = np.abs(np.array([peer.get_area(), *peer.get_ic()[:2]]) / exact() - 1).max()
        if peer_error <= ACCURACY:
            break
    outline = ipe300()

    def properties():
        section = Section(type(outline)(outline.regions))
        return section.area, section.ixx, section.iyy, section.i1, section.angle, section.wx_top, section.kern

    # Ours is too short for one reading of the clock.
    ours, theirs = best_times(lambda: [properties() for _ in range(50)], lambda: peer_section(geometry), rounds=60)
    error = np.abs(np.array(properties()[:3]) / exact() - 1).max()
    detail = f"{ours / 50 * 1e3:.2f} ms, error {error:.0e}; peer {theirs * 1e3:.0f} ms, error {peer_error:.0e}"
    report("properties and kern of an IPE 300", 50 * theirs / ours, 100, detail)

    section = Section(outline)
    n, mx, my = np.random.default_rng(0).normal(size=(3, CASES)) * [[2e5], [6e7], [5e6]]

    def peer_peak():
        return peer.calculate_stress(n=n[0], mxx=mx[0], myy=my[0]).get_stress()[0]["sig_zz"].max()

    ours, theirs = best_times(lambda: section.peaks(n, mx, my), peer_peak, rounds=10)
    area, ixx, iyy = exact()
    peaks = n / area + np.abs(mx) * DEPTH / 2 / ixx + np.abs(my) * WIDTH / 2 / iyy
    error = np.abs(section.peaks(n, mx, my).sigma_max - peaks).max() / peaks.max()
    detail = f"{ours / CASES * 1e9:.0f} ns a case, error {error:.0e}; "
    detail += f"peer {theirs * 1e3:.0f} ms, error {abs(peer_peak() / peaks[0] - 1):.0e}"
    report("peak stresses of 100,000 load cases", theirs * CASES / ours, 10_000, detail)


if __name__ == "__main__":
    main()
