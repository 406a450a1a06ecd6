"""What a section is made of, and when it passes. Stresses are in MPa and `overstress` is a fraction."""

from dataclasses import dataclass

from kernline.settings.converters import Converters, as_switch, refusal, several
from kernline.settings.material_values import as_compression, as_overstress, as_poisson, as_tension, as_theory
from kernline.settings.materials import DrawnMaterial, as_materials
from kernline.settings.reading import as_coordinates
from kernline_core.strength.criteria import Criteria, Theory


@dataclass(frozen=True, kw_only=True, init=False, repr=False, eq=False)
class StrengthSettings:
    allow: float | None = None
    allow_tension: float | None = None
    allow_compression: float | None = None
    overstress: float | None = None
    require_kern: bool | None = None
    theory: Theory | None = None
    poisson: float | None = None
    torsion: bool | None = None
    no_tension: bool | None = None
    ultimate: bool | None = None
    strength: float | None = None
    material: tuple[DrawnMaterial, ...] | None = None
    cut: tuple[tuple[complex, complex], ...] | None = None
    """In drawing units."""

    def criteria(self) -> Criteria:
        return Criteria(
            tension=self.allow if self.allow_tension is None else self.allow_tension,
            compression=self.allow if self.allow_compression is None else self.allow_compression,
            overstress=self.overstress or 0.0,
            require_kern=bool(self.require_kern),
            theory=self.theory,
            poisson=Criteria.poisson if self.poisson is None else self.poisson,
            no_tension=bool(self.no_tension),
            ultimate=bool(self.ultimate),
            strength=self.strength,
        )


def _cuts(value: object) -> tuple[tuple[complex, complex], ...]:
    expected, items = "two different points in drawing units, such as -20,180,20,180", several(value)
    is_one = not any(isinstance(item, str) or len(several(item)) == 4 for item in items) and all(
        not isinstance(number, list | tuple) for item in items for number in several(item)
    )
    cuts = []
    for item in [items] if is_one else items:
        start, end = as_coordinates(item, 2, expected)
        if start == end:
            raise refusal(item, expected)
        cuts.append((start, end))
    return tuple(cuts)


CONVERTERS: Converters = {
    "allow": as_compression,
    "allow_tension": as_tension,
    "allow_compression": as_compression,
    "overstress": as_overstress,
    "require_kern": as_switch,
    "theory": as_theory,
    "poisson": as_poisson,
    "torsion": as_switch,
    "no_tension": as_switch,
    "ultimate": as_switch,
    "strength": as_compression,
    "material": as_materials,
    "cut": _cuts,
}
