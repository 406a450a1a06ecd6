"""A sizing in words."""

import math

from kernline.display import Display, number, ratio
from kernline.reports.records import Record
from kernline.reports.summary import aligned

_MOST_REJECTED = 3


def rounded_up(value: float) -> str:
    """To four digits. The size that is printed gets built, so it must pass too."""
    if not value:
        return "0"
    step = 10.0 ** min(math.floor(math.log10(abs(value))) - 3, 0)
    return number(math.ceil(value / step - 1e-5) * step)


def description(candidate: Record, show: Display) -> str:
    if candidate["profile"]:
        return str(candidate["profile"])
    if candidate["dimensions"]:
        sizes = (f"{key} = {rounded_up(value / show.unit.mm)}" for key, value in candidate["dimensions"].items())
        return f"{candidate['shape']} {', '.join(sizes)} {show.length_unit()}"
    if candidate["scale"]:
        return f"{candidate['shape']} scaled by {rounded_up(candidate['scale'])}"
    return f"parameter = {rounded_up(candidate['parameter'])}"


def choice_lines(size: Record, show: Display) -> list[str]:
    """The answer, the candidates by weight, and what came nearest among those that fail."""
    used = "" if size["utilisation"] is None else f", utilisation {ratio(size['utilisation'], 1 + 1e-9)}"
    lines = [f"{description(size, show)}: A = {show.measure(size['area'], 2)}{used}"]
    if len(size["candidates"]) > 1:
        rows = [["candidate", f"A [{show.length_unit(2)}]", "weight", "util."]]
        rows += [
            [
                description(each, show),
                show.length(each["area"], 2),
                f"{each['weight']:.2f}",
                ratio(each["utilisation"], 1 + 1e-9),
            ]
            for each in size["candidates"]
        ]
        lines += ["", *aligned(rows, numbers=True)]
    lighter = [each for each in size["rejected"] if each["area"] is not None and each["area"] <= size["area"]]
    lighter.sort(key=lambda each: each["area"], reverse=True)
    refused = [f"{each['name']} is lighter but fails: {each['reason']}{_by(each)}" for each in lighter[:_MOST_REJECTED]]
    refused += [f"{each['name']}: {each['reason']}" for each in size["rejected"] if each["area"] is None]
    return lines + [""] * bool(refused) + refused


def _by(rejected: Record) -> str:
    return f" (utilisation {ratio(rejected['utilisation'])})" if (rejected["utilisation"] or 0) > 1 else ""
