"""Points, steps and angles along edges. Arrays run over edges first, then over places in [−1, 1]."""

from functools import cache

import numpy as np
from numpy.polynomial import legendre

from kernline_core.arrays import Floats, Points
from kernline_core.geometry.edges import Edges


@cache
def gauss(count: int) -> tuple[Floats, Floats]:
    return legendre.leggauss(count)


@cache
def lobatto(degree: int) -> Floats:
    """The `degree` + 1 places, both ends among them, through which a polynomial is laid."""
    return np.concatenate(([-1.0], np.real(legendre.legroots(legendre.legder([0] * degree + [1]))), [1.0]))


@cache
def running_weights(count: int) -> Floats:
    """Turns Gauss terms (value × weight) into the integral from −1 up to each Gauss place, from the right."""
    places, weights = gauss(count)
    basis = np.linalg.inv(legendre.legvander(places, count - 1))
    return np.asarray(legendre.legval(places, legendre.legint(basis, lbnd=-1)) / weights[:, None])


def points_on(edges: Edges, places: Floats) -> Points:
    return edges.at(places[:, None]).T


def velocities(edges: Edges, places: Floats) -> Points:
    """dz/ds. `places` is one row for all edges, or a row for each."""
    bulge = edges.bulge[:, None]
    return np.asarray(edges.half_chord[:, None] * (1 + bulge * bulge) / (1 - 1j * bulge * places) ** 2)


def tangents(edges: Edges, places: Floats) -> Points:
    velocity = velocities(edges, places)
    return np.asarray(velocity / np.abs(velocity))


def gauss_terms(edges: Edges, count: int) -> tuple[Points, Points]:
    """Points and weighted steps dz."""
    places, weights = gauss(count)
    return points_on(edges, places), velocities(edges, places) * weights


def beyond_arc(to_start: Points, to_end: Points, sweep: Floats) -> Floats:
    """The angle under which a point sees an arc, less half its sweep: π just left of it, −π just right."""
    return np.asarray(np.angle(to_end * to_start.conj() * np.exp(-0.5j * sweep)))


def powers(base: Points, count: int, factor: Points | float = 1) -> Points:
    """The first `count` powers times `factor`, along a new first axis."""
    result = np.empty((count, *base.shape), dtype=np.complex128)
    result[0], done = factor, 1
    while done < count:
        more = min(done, count - done)
        np.multiply(result[:more], base, out=result[done : done + more])
        done, base = done + more, base * base
    return result


def blocks(count: int, width: int) -> list[slice]:
    """Rows of a table `width` wide, in portions that stay in the processor's cache."""
    rows = max(1, 150_000 // max(width, 1))
    return [slice(first, min(first + rows, count)) for first in range(0, count, rows)]
