"""Numbers as people type them into the task panel."""

import math
import re

import FreeCAD


def size_of(unit: str) -> float:
    return float(FreeCAD.Units.Quantity(f"1 {unit}").Value)


def number_in(text: str, unit: str) -> float:
    """A bare number is in `unit`, and an empty cell is 0. Raises ValueError with the remedy."""
    found = re.fullmatch(r"([-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][-+]?\d+)?)\s*([^\W\d][\w*/^ ]*)?", _tidied(text))
    if found is None:
        raise ValueError(f'"{text}" is not understood. Type one number, with a unit unless it is in {unit}.')
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", found[1]):
        raise ValueError(f'"{text}" could be read two ways. Leave the comma out, or type a decimal point.')
    try:
        given = FreeCAD.Units.Quantity(f"1 {found[2] or unit}")
    except ValueError:
        given = None
    if given is None or given.Unit != FreeCAD.Units.Unit(unit):
        raise ValueError(f'"{text}" has no unit like {unit} that FreeCAD knows. Type it in {unit}.')
    if not math.isfinite(number := float(found[1].replace(",", ".")) * float(given.Value) / size_of(unit)):
        raise ValueError(f'"{text}" is too large. Type it in {unit}.')
    return number


def _tidied(text: str) -> str:
    """FreeCAD knows neither kNm nor the printer's signs."""
    return re.sub(r"N ?(c?m|mm)$", r"N*\1", text.strip().replace("−", "-").replace("·", "*")) or "0"
