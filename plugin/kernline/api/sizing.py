"""`kernline.size`"""

from collections.abc import Callable, Iterable
from typing import Unpack, cast

from kernline.model.choices import Ratios, Shape, choices_of, same_for_all, units_of
from kernline.model.section import CheckOptions, check_settings, warn
from kernline.model.sizing import Sizing, lightest
from kernline.units.grammar import doubts_about, parse_loads
from kernline.units.measures import MM, LengthUnit
from kernline_core.errors import KernlineError
from kernline_core.strength.load import Load

Loads = Load | str | Iterable[Load | str]


def size(
    shape: Shape | Iterable[Shape],
    loads: Loads | Callable[[float], Loads],
    *,
    ratio: Ratios = None,
    between: tuple[float, float] | None = None,
    **options: Unpack[CheckOptions],
) -> Sizing:
    """The smallest section that passes all `loads`; of several shapes, the lightest. Raises `no-size` if none does.

    A shape is "circle", "rectangle" with its `ratio` h/b, a family such as "profile:IPE", a section to scale, or a
    function that builds a section from a parameter `between` two limits. Then `loads` may be a function of it too.
    """
    criteria, choices = check_settings(options).criteria(), choices_of(shape, ratio, between)
    if callable(loads):
        if between is None or len(choices) > 1:
            raise KernlineError("bad-load", "A load can depend on a parameter only where the one shape does too.")
        # `size_parameter` takes either, and is the only sizer here.
        cases = cast(list[Load], lambda value: _parsed(_listed(loads(value)), MM))
    else:
        given = _listed(loads)
        cases = same_for_all(choices, lambda unit: _parsed(given, unit), MM)
        warn(doubts_about(load for load in given if isinstance(load, str)), "size")
    sizing = lightest(choices, lambda sizer: sizer(cases, criteria), units_of(choices))
    warn(sizing.warnings, "size")
    return sizing


def _listed(loads: Loads) -> list[Load | str]:
    return list(loads) if isinstance(loads, Iterable) and not isinstance(loads, str) else [loads]


def _parsed(loads: list[Load | str], unit: LengthUnit) -> list[Load]:
    if wrong := [load for load in loads if not isinstance(load, Load | str)]:
        raise KernlineError("bad-load", f"{wrong[0]!r} is no load. Give text such as 'N=-100kN', or a kernline.Load.")
    return [each for load in loads for each in (parse_loads(load, unit) if isinstance(load, str) else [load])]
