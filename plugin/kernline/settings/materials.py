"""The [material.NAME] tables: what each material is, and where it is drawn."""

from collections.abc import Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any

from kernline.settings.converters import Converters, as_number, as_switch, as_text, refusal
from kernline.settings.material_values import as_compression, as_poisson, as_tension, as_theory
from kernline.settings.reading import CONVERTERS as READING
from kernline.units.measures import Kind, quantity
from kernline.units.numerals import quoted, split_number
from kernline_core.errors import KernlineError
from kernline_core.section.material import Law, Material

AS_DRAWN = 0.0
_STRESSES = ("e", "allow", "allow_tension", "allow_compression", "strength")


@dataclass(frozen=True)
class DrawnMaterial:
    material: Material
    layer: tuple[str, ...] = ()
    at: tuple[complex, ...] = ()
    bars: bool = False
    diameter: float | None = None
    """Of its bars, in mm, or `AS_DRAWN`."""

    @property
    def takes_rest(self) -> bool:
        return not (self.layer or self.at or self.bars)


def as_materials(tables: object) -> tuple[DrawnMaterial, ...]:
    if not (isinstance(tables, Mapping) and tables and all(isinstance(table, Mapping) for table in tables.values())):
        raise KernlineError("bad-option", "Each material needs its name in the heading. Write [material.concrete].")
    materials = tuple(_drawn(str(name), table) for name, table in tables.items())
    for role, names in (
        ("say nothing of where they are", [each.material.name for each in materials if each.takes_rest]),
        ("both have bars = true", [each.material.name for each in materials if each.bars]),
    ):
        if len(names) > 1:
            raise KernlineError("bad-option", f"{names[0]} and {names[1]} {role}. Give one of them a layer, or at.")
    return materials


def as_material(name: str, values: Mapping[str, object]) -> Material:
    """Numbers are in MPa."""
    return _material(name, _parsed(name, values, _PROPERTIES))


def _drawn(name: str, table: Mapping[str, object]) -> DrawnMaterial:
    # A bare 200 could be GPa as well as MPa, so it is read as typed and needs its unit.
    typed = {key: str(value) if _field(key) in (*_STRESSES, "diameter") else value for key, value in table.items()}
    values = _parsed(name, typed, _PROPERTIES | _PLACES)
    places = {key: values.pop(key) for key in _PLACES if key in values}
    return DrawnMaterial(_material(name, values), **places)


def _field(key: str) -> str:
    return str(key).strip().lower().replace("-", "_")


def _parsed(name: str, table: Mapping[str, object], converters: Converters) -> dict[str, Any]:
    values = {}
    for key, value in table.items():
        try:
            if (field := _field(key)) not in converters:
                close = get_close_matches(field, converters, n=1)
                remedy = f"Did you mean {close[0]}?" if close else f"Use {', '.join(converters)}."
                raise KernlineError("bad-option", f"A material has no such key. {remedy.replace('_', '-')}")
            if field in values:
                raise KernlineError("bad-option", "It is given twice. Remove one.")
            if value == []:
                raise KernlineError("bad-option", "The list is empty. Fill it, or remove the key.")
            if value is not None:
                values[field] = converters[field](value)
        except KernlineError as error:
            raise KernlineError("bad-option", f"{name}, {quoted(key)}: {error}") from None
    return values


def _material(name: str, values: dict[str, Any]) -> Material:
    if "e" not in values:
        raise KernlineError("bad-option", f'{name} has no modulus. Give it one, such as e = "200 GPa".')
    if values.get("law") is not Law.PARABOLA_RECTANGLE and values.keys() & {"strain_peak", "strain_limit"}:
        raise KernlineError(
            "bad-option", f'{name}: only law = "parabola-rectangle" has strains. Remove them, or set it.'
        )
    allow = values.pop("allow", None)
    tension, compression = (values.pop(key, allow) for key in ("allow_tension", "allow_compression"))
    try:
        return Material(name=as_text(name, "a name"), tension=tension, compression=compression, **values)
    except KernlineError as error:
        raise KernlineError("bad-option", f"{name}: {error}") from None


def _law(value: object) -> Law:
    try:
        return Law("-".join(str(value).lower().replace("_", " ").replace("-", " ").split()))
    except ValueError:
        raise refusal(value, " or ".join(Law)) from None


def _strain(value: object) -> float:
    expected = "a strain such as 0.0035, 0.35% or 3.5‰"
    number, unit = split_number(value) if isinstance(value, str) else (as_number(value, expected), "")
    if unit not in ("", "%", "‰"):
        raise refusal(value, expected)
    return number / {"": 1, "%": 100, "‰": 1000}[unit]


def _diameter(value: object) -> float:
    if str(value).lower().replace("-", " ").split() == ["as", "drawn"]:
        return AS_DRAWN
    if not (size := quantity(str(value), Kind.LENGTH)) > 0:
        raise refusal(value, 'a length such as 20 mm, or "as drawn"')
    return size


_PROPERTIES: Converters = {
    "e": as_compression,
    "poisson": as_poisson,
    "no_tension": as_switch,
    "allow": as_compression,
    "allow_tension": as_tension,
    "allow_compression": as_compression,
    "theory": as_theory,
    "law": _law,
    "strength": as_compression,
    "strain_peak": _strain,
    "strain_limit": _strain,
}
_PLACES: Converters = {"layer": READING["layer"], "at": READING["at"], "bars": as_switch, "diameter": _diameter}
