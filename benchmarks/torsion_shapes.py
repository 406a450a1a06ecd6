"""The outlines of the torsion benchmark."""

import math

import numpy as np

from kernline_core.geometry.edges import Edges
from kernline_core.geometry.outline import Outline


def rounded(corners: list[complex], radii: list[float]) -> Edges:
    """A polygon with a fillet at each corner."""
    points, bulges = [], []
    for index, (corner, radius) in enumerate(zip(corners, radii, strict=True)):
        back, ahead = corners[index - 1] - corner, corners[(index + 1) % len(corners)] - corner
        turn = float(np.angle(-ahead / back))
        cut = radius * abs(math.tan(turn / 2))
        points += [corner + cut * back / abs(back), corner + cut * ahead / abs(ahead)]
        bulges += [math.tan(turn / 4), 0]
    return Edges.through(points, bulges)


def box(left: float, bottom: float, right: float, top: float, radius: float) -> Edges:
    return rounded([left + 1j * bottom, right + 1j * bottom, right + 1j * top, left + 1j * top], [radius] * 4)


def ipe300() -> Outline:
    half = [75 - 150j, 75 - 139.3j, 3.55 - 139.3j, 3.55 + 139.3j, 75 + 139.3j, 75 + 150j]
    return Outline.of(rounded(half + [-point for point in half], [0, 0, 15, 15, 0, 0] * 2))


def thin_channel() -> Outline:
    corners = [0, 70, 70 + 1.5j, 1.5 + 1.5j, 1.5 + 198.5j, 70 + 198.5j, 70 + 200j, 200j]
    return Outline.of(rounded(corners, [4.5, 0, 0, 3, 3, 0, 0, 4.5]))


def two_cell_box() -> Outline:
    return Outline.of(box(0, 0, 300, 120, 0), box(10, 10, 100, 110, 8), box(110, 10, 290, 110, 8))


def extrusion() -> Outline:
    """20 × 20 with four T-slots and a bore."""
    half = [10 - 3.1j, 8.2 - 3.1j, 8.2 - 5.5j, 6.6 - 5.5j, 3.9 - 2.8j]
    side = [10 - 10j, *half, *(point.conjugate() for point in half[::-1])]
    radii = [1.5, 0, 0, 0.4, 0.4, 0.4, 0.4, 0.4, 0.4, 0, 0]
    return Outline.of(
        rounded([point * 1j**turn for turn in range(4) for point in side], radii * 4), Edges.circle(0, 2.1)
    )


def t_slot(across: int, up: int) -> Outline:
    """Of 20 mm modules, each with a bore and with a slot in each outer face; filleted throughout."""
    half = [-3.1j, -1.8 - 3.1j, -1.8 - 5.5j, -3.4 - 5.5j, -6.1 - 2.8j]
    slot, corners, radii, at = [*half, *np.conj(half[::-1])], [], [], 0j
    for turn, count in enumerate((up, across, up, across)):
        corners += [at, *(at + (point + 1j * (10 + 20 * index)) * 1j**turn for index in range(count) for point in slot)]
        radii += [1.5, *[0.3] * (len(slot) * count)]
        at += 20j * count * 1j**turn
    bores = [Edges.circle(complex(-10 - 20 * x, 10 + 20 * y), 2.1) for x in range(across) for y in range(up)]
    diamond = [4 * 1j**turn for turn in range(4)]
    cells = [
        rounded([complex(-20 * x, 20 * y) + 2 * point for point in diamond], [1] * 4)
        for x in range(1, across)
        for y in range(1, up)
    ]
    return Outline.of(rounded(corners, radii), *bores, *cells)


def heat_sink(fins: int) -> Outline:
    """Fins of 1.5 × 35 at a pitch of 5, on a base 6 thick."""
    teeth = 5 * np.arange(fins)[::-1, None] + [1.5 + 6j, 1.5 + 41j, 41j, 6j]
    return Outline.of(Edges.through([0, 5 * fins - 3.5, *teeth.ravel()[1:-1]]))


def perforated_disc(holes: int) -> Outline:
    """Holes of 10 at a pitch of 14."""
    steps = np.arange(-int(holes**0.5), int(holes**0.5) + 1)
    grid = 14 * (steps + 1j * steps[:, None]).ravel()
    centres = grid[np.argsort(np.abs(grid), kind="stable")[:holes]]
    return Outline.of(Edges.circle(0, abs(centres[-1]) + 11.5), *(Edges.circle(centre, 5) for centre in centres))
