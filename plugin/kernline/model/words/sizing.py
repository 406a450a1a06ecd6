"""A sizing in words."""

from kernline.model.records.sizing import ChoiceRecord, RejectedRecord
from kernline.model.size_names import description
from kernline.model.words.columns import aligned
from kernline.units.display import Display, ratio

_MOST_REJECTED = 3


def choice_lines(size: ChoiceRecord, show: Display) -> list[str]:
    """The answer, the candidates by weight, and what came nearest among those that fail."""
    used = "" if size["utilisation"] is None else f", utilisation {ratio(size['utilisation'])}"
    area = size["area"] or 0.0
    lines = [f"{description(size, show)}: A = {show.measure(area, 2)}{used}"]
    if len(size["candidates"]) > 1:
        rows = [["candidate", f"A [{show.length_unit(2)}]", "weight", "util."]]
        rows += [
            [
                description(each, show),
                show.length(each["area"] or 0.0, 2),
                f"{each['weight']:.2f}",
                ratio(each["utilisation"]),
            ]
            for each in size["candidates"]
        ]
        lines += ["", *aligned(rows, numbers=True)]
    lighter = [each for each in size["rejected"] if each["area"] is not None and each["area"] <= area]
    lighter.sort(key=lambda each: each["area"] or 0.0, reverse=True)
    refused = [f"{each['name']} is lighter but fails: {each['reason']}{_by(each)}" for each in lighter[:_MOST_REJECTED]]
    refused += [f"{each['name']}: {each['reason']}" for each in size["rejected"] if each["area"] is None]
    return lines + [""] * bool(refused) + refused


def _by(rejected: RejectedRecord) -> str:
    return f" (utilisation {ratio(rejected['utilisation'])})" if (rejected["utilisation"] or 0) > 1 else ""
