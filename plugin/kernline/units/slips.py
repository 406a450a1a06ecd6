"""1.200kN, which is 1200 kN to anyone who writes decimal commas."""

from collections.abc import Iterable

from kernline.units.measures import Kind, is_unit
from kernline.units.numerals import after_number, decimal_mark, may_group_thousands, quoted, split_number
from kernline_core.errors import Notice

_OF_LOADS = (Kind.FORCE, Kind.MOMENT, Kind.LINE_LOAD)


def doubted_points(numbers: Iterable[str]) -> list[Notice]:
    """For numbers that one hand wrote. Refuses such a point beside a decimal comma; warns where no mark is shown."""
    numbers = list(numbers)
    marks = {decimal_mark(number) for number in numbers}
    doubtful = [number.strip() for number in numbers if may_group_thousands(number, ".")]
    if "," in marks:
        for number in doubtful:
            split_number(number, decimal=",")
    notices = []
    for number in dict.fromkeys(doubtful) if "." not in marks else ():
        value, unit = split_number(number)
        if after_number(number) == "mm" or any(is_unit(unit, kind) for kind in _OF_LOADS):
            message = (
                f"{quoted(number)} was read as {value:g} {unit}. Write {value:g} or {1000 * value:.0f} to be sure."
            )
            notices.append(Notice("thousands-doubtful", message))
    return notices
