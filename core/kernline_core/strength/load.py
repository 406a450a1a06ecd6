"""A load case as people state it, and the six forces that it puts on a section."""

import cmath
import math
from dataclasses import dataclass, field, fields
from numbers import Real
from operator import attrgetter
from typing import NamedTuple

from kernline_core.errors import KernlineError
from kernline_core.section.cross_section import CrossSection


class Forces(NamedTuple):
    """N and N·mm at the centroid; the shear forces act through the shear centre."""

    n: float = 0.0
    mx: float = 0.0
    my: float = 0.0
    t: float = 0.0
    vx: float = 0.0
    vy: float = 0.0

    @property
    def bending(self) -> complex:
        """N times its eccentricity."""
        return complex(-self.my, self.mx)

    @property
    def has_shear(self) -> bool:
        return bool(self.t or self.vx or self.vy)


@dataclass(frozen=True)
class Reading:
    """How a table in other terms than ours was understood."""

    table: str
    program: str
    columns: tuple[tuple[str, str], ...]
    """Our key, and the table's heading after its sign: "-" for the opposite, "±" where both were checked."""
    view: str = ""
    """How the section was taken to lie in the program's axes."""
    notes: tuple[str, ...] = ()


class Provenance(NamedTuple):
    """Where a load came from. It passes through to the case, and changes no number."""

    member: str | None = None
    story: str | None = None
    station: float | str | None = None
    """In mm along the member, or the table's name for the place."""
    envelope: bool = False
    units: tuple[str, ...] = ()
    """Of its forces and moments, as they were spelled."""
    reading: Reading | None = None


@dataclass(frozen=True, kw_only=True)
class Load:
    """One load case in N, N·mm, mm and degrees. Tension is positive.

    The force acts `ex`, `ey` from the centroid, or at the drawing coordinates `x`, `y`.
    The shear forces act through the shear centre, or at the drawing coordinates `xv`, `yv`.
    `m` is a moment vector at `angle`. Moments from all of these add up.
    """

    n: float = 0.0
    mx: float = 0.0
    my: float = 0.0
    t: float = 0.0
    vx: float = 0.0
    vy: float = 0.0
    ex: float | None = None
    ey: float | None = None
    x: float | None = None
    y: float | None = None
    xv: float | None = None
    yv: float | None = None
    m: float = 0.0
    angle: float | None = None
    name: str = ""
    provenance: Provenance = field(default=Provenance(), compare=False, repr=False)

    def __post_init__(self) -> None:
        for key, value in zip(_NUMBERS, _numbers_of(self), strict=False):
            if value is None or (type(value) is float and -1e30 < value < 1e30):
                continue  # the quick way, for tables of many
            if not (isinstance(value, Real) and -1e30 < float(value) < 1e30):
                raise KernlineError("bad-load", f"{key} is {value!r}. Give a finite number of a realistic size.")
        if (self.ex is not None and self.x is not None) or (self.ey is not None and self.y is not None):
            raise KernlineError("bad-load", "The force's place is given twice. Use either ex, ey or x, y.")
        if self.m and self.angle is None:
            raise KernlineError("bad-load", "M has no direction. Add angle=, or use Mx and My.")

    def on(self, section: CrossSection) -> Forces:
        offset = complex(
            (self.ex or 0.0) if self.x is None else self.x - section.origin.real,
            (self.ey or 0.0) if self.y is None else self.y - section.origin.imag,
        )
        if offset and section.is_centric(offset):
            offset = 0j
        inclined = self.m * _direction(self.angle or 0.0) if self.m else 0j
        torque = self.t
        if (self.vx or self.vy) and (self.xv is not None or self.yv is not None):
            centre = section.torsion_with(0.3).shear_centre
            torque += 0.0 if self.xv is None else (self.xv - centre.x) * self.vy
            torque -= 0.0 if self.yv is None else (self.yv - centre.y) * self.vx
        return Forces(
            float(self.n),
            float(self.mx + inclined.real + self.n * offset.imag) + 0.0,
            float(self.my + inclined.imag - self.n * offset.real) + 0.0,
            float(torque),
            float(self.vx),
            float(self.vy),
        )


_NUMBERS = [each.name for each in fields(Load) if each.name not in ("name", "provenance")]
_numbers_of = attrgetter(*_NUMBERS)


def _direction(degrees: float) -> complex:
    """Exact on the axes, so that a moment at 90° has no Mx at all."""
    quarters, rest = divmod(degrees, 90)
    return (1, 1j, -1, -1j)[int(quarters) % 4] * cmath.rect(1, math.radians(rest))
