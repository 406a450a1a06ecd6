"""What a sized section is called."""

import math
from typing import TypedDict

from kernline.units.display import Display, number


class ShapeRecord(TypedDict):
    """A shape at the size that was found. What does not apply to it is null."""

    shape: str | None
    scale: float | None
    dimensions: dict[str, float] | None
    parameter: float | None
    profile: str | None
    area: float | None
    utilisation: float | None


def rounded_up(value: float) -> str:
    """To four digits. The size that is printed gets built, so it must pass too."""
    if not value:
        return "0"
    step = 10.0 ** min(math.floor(math.log10(abs(value))) - 3, 0)
    return number(math.ceil(value / step - 1e-5) * step)


def description(candidate: ShapeRecord, show: Display) -> str:
    if candidate["profile"]:
        return candidate["profile"]
    if candidate["dimensions"]:
        sizes = (f"{key} = {rounded_up(value / show.unit.mm)}" for key, value in candidate["dimensions"].items())
        return f"{candidate['shape']} {', '.join(sizes)} {show.length_unit()}"
    if candidate["scale"]:
        return f"{candidate['shape']} scaled by {rounded_up(candidate['scale'])}"
    return f"parameter = {rounded_up(candidate['parameter'] or 0)}"
