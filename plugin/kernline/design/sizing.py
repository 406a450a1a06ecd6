"""`kernline.size`"""

from collections.abc import Callable, Iterable, Sequence
from typing import Unpack, cast

from kernline.design.choices import Choice, Ratios, Shape, choices_of
from kernline.design.comparing import Sizing, lightest
from kernline.inputs.drawing_units import DrawingUnits
from kernline.inputs.grammar import parse_load
from kernline.inputs.units import MM, LengthUnit
from kernline.sections import CheckOptions, check_settings, warn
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
    sizing = lightest(choices, lambda sizer: sizer(cases, criteria), units_of(choices))
    warn(sizing.warnings, "size")
    return sizing


def units_of(choices: Sequence[Choice]) -> DrawingUnits | None:
    return next((choice.original.units for choice in choices if choice.original), None)


def same_for_all(choices: Sequence[Choice], read: Callable[[LengthUnit], list[Load]], unit: LengthUnit) -> list[Load]:
    """The loads, refused where they would mean different things to the choices. `unit` stands in for a drawing's."""
    drawn = [choice.original for choice in choices if choice.original]
    loads, *others = map(read, dict.fromkeys(section.units.unit for section in drawn) or [unit])
    if any(other != loads for other in others):
        raise KernlineError("bad-load", "The drawings have different units. Give each length in the loads its unit.")
    centroids = {choice.original.origin if choice.original else 0j for choice in choices}
    if len(centroids) > 1 and any(load.x is not None or load.y is not None for load in loads):
        raise KernlineError("bad-load", "A force at x, y means something else to each shape. Place it by ex, ey.")
    return loads


def _listed(loads: Loads) -> list[Load | str]:
    return list(loads) if isinstance(loads, Iterable) and not isinstance(loads, str) else [loads]


def _parsed(loads: list[Load | str], unit: LengthUnit) -> list[Load]:
    if wrong := [load for load in loads if not isinstance(load, Load | str)]:
        raise KernlineError("bad-load", f"{wrong[0]!r} is no load. Give text such as 'N=-100kN', or a kernline.Load.")
    return [parse_load(load, unit) if isinstance(load, str) else load for load in loads]
