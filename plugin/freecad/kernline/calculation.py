"""From a check's properties to Kernline's results."""

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import kernline
from freecad.kernline import sources
from freecad.kernline.properties import Group, numbered

_FORCES = ("N", "Mx", "My", "T", "Vx", "Vy")
_STRESSES = {
    "Allowable": "allow",
    "AllowableTension": "allow_tension",
    "AllowableCompression": "allow_compression",
    "Strength": "strength",
}


@dataclass(frozen=True)
class Outcome:
    section: "kernline.Section"
    cases: "dict[str, kernline.Result]"
    """By the title of their group. A case without any force is left out."""
    warnings: list[str]

    @property
    def governing(self) -> "kernline.Result | None":
        return max(self.cases.values(), key=lambda result: result.severity, default=None)

    @property
    def drawable(self) -> "list[kernline.Result | kernline.Section]":
        return [self.section, *self.cases.values()]


def calculate(check: Any) -> Outcome:
    for broken in (each for each in check.OutListRecursive if not each.isValid()):
        raise kernline.KernlineError("no-section", f"{broken.Label} has an error. Repair it first.")
    criteria, materials = Group(check, "Criteria"), numbered(check, "Material")
    loads = {case.title: _load(case) for case in numbered(check, "Load") if any(case[key] for key in _FORCES)}
    options: dict[str, Any] = {"require_kern": criteria["RequireKern"], "overstress": criteria["Overstress"] / 100}
    options |= {"ultimate": True} if criteria["Ultimate"] else {}
    with collected_warnings() as doubts:
        section, of_material = _section(check, materials)
        results = section.check_all(list(loads.values()), **options, **of_material) if loads else []
    if 0 < max((result.utilisation or 0 for result in results), default=0) < 0.005:
        doubts.append("The utilisation is under 0.5 %. Check the units of the loads.")
    else:
        doubts += _tiny_forces(check, section.area)
    return Outcome(section, dict(zip(loads, results, strict=True)), doubts)


@contextmanager
def collected_warnings() -> Iterator[list[str]]:
    """The list is filled at the end."""
    messages: list[str] = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", kernline.KernlineWarning)
        yield messages
    messages += dict.fromkeys(
        in_our_words(str(each.message)) for each in caught if each.category is kernline.KernlineWarning
    )


def in_our_words(message: str) -> str:
    """What is an argument in Python is a property here."""
    return re.sub(r'pass gap="(.*?)"', r"set Gap to \1", message)


def _load(case: Group) -> "kernline.Load":
    # The property editor shows a moment of 0 in eV, and keeps that unit for a bare number that is typed over it.
    for key in (key for key in ("Mx", "My", "T") if 0 < abs(case[key]) < 1e-9 and not case.formula(key)):
        message = f"{case.label}: {key} is next to nothing. Type it with its unit, as in 60 kN*m."
        raise kernline.KernlineError("bad-load", message)
    # FreeCAD takes the bare number of a spreadsheet's cell in its own units, mN and mN*mm.
    for key in (key for key in _FORCES if case[key] and case.has_bare_formula(key)):
        message = f"{case.label}: {key} = {case.formula(key)} has no unit. Give it one, as in 60 kN or 60 kN * 1 m."
        raise kernline.KernlineError("bad-load", message)
    return kernline.Load(name=case.label, **{key.lower(): case[key] for key in (*_FORCES, "Ex", "Ey")})


def _tiny_forces(check: Any, area: float) -> Iterator[str]:
    """The property editor shows a force of 0 in mN, and keeps that unit for a bare number that is typed over it."""
    for case in numbered(check, "Load"):
        for key in ("N", "Vx", "Vy"):
            if 0 < abs(case[key]) < min(10.0, 1e-3 * area) and not case.formula(key):
                yield f"{case.label}: {key} is only {case[key]:.3g} N. Check its unit."


def _section(check: Any, materials: list[Group]) -> "tuple[kernline.Section, dict[str, Any]]":
    """With the options that say what it is made of, where the section does not know that itself."""
    reading = Group(check, "Reading")
    links = [sources.links_in(material["Source"]) for material in materials]
    if not links or not all(links):
        which = materials[links.index([])].label if links else "The check"
        raise kernline.KernlineError("no-section", f"{which} has no outline. Link its Source to a sketch or faces.")
    plane = _plane(reading, [link for each in links for link in each])
    parts = [
        kernline.section(each, plane=plane, gap=f"{reading['Gap']!r}mm" if reading["Gap"] else None) for each in links
    ]
    if len(materials) == 1 and materials[0]["Law"] == "plastic":
        return parts[0], _behaviour(materials[0])
    return kernline.composite(dict(zip(map(_material, materials), parts, strict=True)), name=parts[0].name), {}


def _plane(reading: Group, links: list[sources.Link]) -> Any:
    for plane in sources.links_in(reading["CutPlane"]):
        return sources.cut_along(plane, reading["CutAt"])
    for solid in filter(sources.is_solid, links):
        return sources.cut_across(solid, reading["CutAxis"], reading["CutAt"])
    return None


def _behaviour(material: Group) -> dict[str, Any]:
    for key in (key for key in _STRESSES if material[key] < 0):
        raise kernline.KernlineError("bad-option", f"{material.label}: {key} is negative. Give its size.")
    return {
        **{option: material[key] for key, option in _STRESSES.items() if material[key]},
        "theory": None if material["Theory"] == "automatic" else material["Theory"],
        "poisson": material["Poisson"],
        "no_tension": material["NoTension"],
    }


def _material(material: Group) -> "kernline.Material":
    if not material["YoungsModulus"]:
        raise kernline.KernlineError("bad-option", f"{material.label} has no stiffness. Set its Youngs Modulus.")
    return kernline.Material(material.label, e=material["YoungsModulus"], law=material["Law"], **_behaviour(material))
