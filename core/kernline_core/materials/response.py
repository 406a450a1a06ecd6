"""The forces that planes of strain cause, and their stiffness, by exact integration.

A plane is a row (mean, ∂ε/∂x, ∂ε/∂y), and its force a row (∫σ, ∫σx, ∫σy). With u along the gradient and v across it,
∫f(u)·vᵐ dA = −∮f(u)·vᵐ⁺¹/(m + 1) du. A cut along a line of equal strain has du = 0, so clipped edges need no closing.
"""

from collections.abc import Iterable, Sequence

import numpy as np

from kernline_core.arrays import Floats, Points, from_xy
from kernline_core.geometry.clipping import quadratic_roots
from kernline_core.geometry.discs import as_disc
from kernline_core.geometry.edges import Edges
from kernline_core.materials.laws import Term

# Three points are exact on a line, and eight are exact to rounding on an arc of up to 45°.
_ON_LINE, _ON_ARC = (np.array(np.polynomial.legendre.leggauss(count)) for count in (3, 8))
_CELLS = 12_000  # planes times terms in one portion, which stays in the processor's cache


class Response:
    """Of closed loops, each set with its law. Every pair of an edge and a term is one column of the arrays."""

    def __init__(self, bodies: Iterable[tuple[Sequence[Edges], Sequence[Term]]]) -> None:
        edges, edge_terms, discs = [], [np.empty((0, 4))], []
        for loops, law in bodies:
            rest = []
            for loop in loops:
                if disc := as_disc(loop):
                    sign = 1 if loop.bulge[0] > 0 else -1
                    place = (disc.centre.real, disc.centre.imag, disc.radius)
                    discs += [(*place, term.end, *(sign * each for each in term[1:])) for term in law]
                else:
                    rest.append(loop)
            own = Edges.joined(rest)
            if own.has_arcs:
                own = own.divided(np.maximum(np.ceil(np.abs(own.sweep) * 1.27), 1).astype(np.intp))[0]
            edges += [own] * len(law)
            edge_terms.append(np.repeat(np.array(law), len(own), axis=0))
        joined, terms = Edges.joined(edges), np.concatenate(edge_terms).T
        curved = joined.bulge != 0
        self._lines, self._line_terms = joined[~curved], terms[:, ~curved]
        self._arcs, self._arc_terms = joined[curved], terms[:, curved]
        self._discs = np.array(discs).reshape(-1, 7).T
        self._rows = max(1, _CELLS // (len(discs) + 2 * len(joined)))
        self._reach = 4 * float(np.abs(np.concatenate((joined.start, self._discs[:3].ravel()))).max())

    def __call__(self, planes: Floats) -> tuple[Floats, Floats]:
        """A force and a 3 × 3 tangent stiffness for each plane."""
        gradient = from_xy(planes[:, 1:])
        slope = np.abs(gradient)
        along = np.divide(gradient, slope, out=np.ones_like(gradient), where=slope > 0)
        sums = np.zeros((9, len(planes)))
        for first in range(0, len(planes), self._rows):
            rows = slice(first, first + self._rows)
            frame = planes[rows, :1], slope[rows, None], along[rows, None].conj()
            if len(self._lines):
                sums[:, rows] += self._over_lines(*frame)
            if len(self._arcs):
                sums[:, rows] += self._over_arcs(*frame)
            if self._discs.size:
                sums[:, rows] += self._over_discs(*frame)
        turn = np.zeros((len(planes), 3, 3))
        turn[:, 0, 0], turn[:, 1, 1], turn[:, 2, 2] = 1, along.real, along.real
        turn[:, 1, 2], turn[:, 2, 1] = -along.imag, along.imag
        stiffness = sums[[3, 4, 5, 4, 6, 7, 5, 7, 8]].T.reshape(-1, 3, 3)
        return np.einsum("nij,jn->ni", turn, sums[:3]), turn @ stiffness @ turn.transpose(0, 2, 1)

    def _levels(self, ends: Floats, mean: Floats, slope: Floats) -> Floats:
        """The u at which each term ends."""
        with np.errstate(over="ignore"):
            return np.asarray(np.clip((ends - mean) / (slope + 1e-300), -self._reach, self._reach))

    def _over_lines(self, mean: Floats, slope: Floats, back: Points) -> Floats:
        start, end = self._lines.start * back, self._lines.end * back
        level = self._levels(self._line_terms[0], mean, slope)
        first, last, run = np.minimum(start.real, level), np.minimum(end.real, level), end.real - start.real
        half, crossed = (last - first) / 2, last != first
        lean = np.divide(end.imag - start.imag, run, out=np.zeros_like(run), where=crossed)
        places, weights = _ON_LINE[:, :, None, None]
        # From the start, so that a line almost along v keeps its digits.
        ahead = (first - start.real) + half * (1 + places)
        u, v = start.real + ahead, start.imag + lean * ahead
        return np.array(
            [each.sum(axis=(0, 2)) for each in _strips(self._line_terms, mean + slope * u, u, v, half * weights)]
        )

    def _over_arcs(self, mean: Floats, slope: Floats, back: Points) -> Floats:
        middle, half, bulge = self._arcs.middle * back, self._arcs.half_chord * back, self._arcs.bulge
        height = middle.real - self._levels(self._arc_terms[0], mean, slope)
        # (u − level)·(1 + b²s²) is a quadratic in the place s.
        square, linear = bulge * (height * bulge - half.imag), half.real * (1 + bulge * bulge)
        constant = height + half.imag * bulge
        one, other = (np.where(np.abs(root) < 1, root, 1.0) for root in quadratic_roots(square, linear, constant))
        cuts = np.array([np.full_like(one, -1), np.minimum(one, other), np.maximum(one, other), np.ones_like(one)])
        low, high = cuts[:-1], cuts[1:]
        average = square * (low * low + low * high + high * high) / 3 + linear * (low + high) / 2 + constant
        kept = (high > low) & (average < 0)
        _, plane, arc = np.nonzero(kept)
        width, lean = (high[kept] - low[kept]) / 2, 1j * bulge[arc]
        places, weights = _ON_ARC[:, :, None]
        place = low[kept] + width * (1 + places)
        shrink = 1 / (1 - lean * place)
        chord = half[plane, arc]
        points = middle[plane, arc] + chord * (place - lean) * shrink
        steps = (chord * (1 - lean * lean) * shrink * shrink).real * (width * weights)
        strain = mean[plane, 0] + slope[plane, 0] * points.real
        strips = _strips(self._arc_terms[:, arc], strain, points.real, points.imag, steps)
        return np.array([np.bincount(plane, each.sum(axis=0), len(mean)) for each in strips])

    def _over_discs(self, mean: Floats, slope: Floats, back: Points) -> Floats:
        """In closed form, over t = (u − centre) / radius from −1 to where the term ends."""
        x, y, radius, end, constant, linear, square = self._discs
        u, v = x * back.real - y * back.imag, x * back.imag + y * back.real
        t = np.clip((self._levels(end, mean, slope) - u) / radius, -1, 1)
        spare = 1 - t * t
        root = np.sqrt(spare)
        cube = spare * root
        # ∫tᵏ dA over the unit disc's part, and ∫w² dA and ∫t·w² dA with w across.
        t0, t1 = t * root + np.arccos(-t), cube * (-2 / 3)
        t2, t3 = t0 / 4 - t * cube / 2, t1 * (1 - 0.6 * spare)
        w0, w1 = t0 / 4 + t * cube / 6, t1 * spare / 5
        strain, rise, area = mean + slope * u, slope * radius, radius * radius
        stress = (constant + (linear + square * strain) * strain) * area
        modulus, softening = (linear + 2 * square * strain) * area, rise * (2 * square * area)
        force = stress * t0 + rise * (modulus * t1 + softening * t2 / 2)
        moment = (stress * t1 + rise * (modulus * t2 + softening * t3 / 2)) * radius
        k0, k1 = modulus * t0 + softening * t1, (modulus * t1 + softening * t2) * radius
        ku, kv = k0 * u + k1, k0 * v
        kuu = (ku + k1) * u + (modulus * t2 + softening * t3) * area
        kvv = kv * v + (modulus * w0 + softening * w1) * area
        ones = np.ones(len(x))
        return np.array([each @ ones for each in (force, force * u + moment, force * v, k0, ku, kv, kuu, ku * v, kvv)])


def _strips(terms: Floats, strain: Floats, u: Floats, v: Floats, steps: Floats) -> tuple[Floats, ...]:
    """Each step du of the boundary stands for a strip from v = 0: its σ·(1, u, v) and E·(1, u, v, u², uv, v²)."""
    _, constant, linear, square = terms
    area, half, curve = -v * steps, v / 2, square * strain
    secant = linear + curve
    force, k0 = (constant + secant * strain) * area, (secant + curve) * area
    ku, kv = k0 * u, k0 * half
    return force, force * u, force * half, k0, ku, kv, ku * u, ku * half, kv * v * (2 / 3)
