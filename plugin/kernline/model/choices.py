"""What may be sized: a circle, a rectangle, a section, a family, or a function of one parameter."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from numbers import Real

from kernline.model.profiles import family
from kernline.model.section import Section
from kernline.units.drawing_units import DrawingUnits
from kernline.units.measures import LengthUnit
from kernline.units.numerals import quoted, split_number
from kernline_core.bars.sizing import Sizer
from kernline_core.errors import KernlineError
from kernline_core.strength.load import Load
from kernline_core.strength.sizing import size_circle, size_parameter, size_profile, size_rectangle, size_section

Shape = str | Section | Callable[[float], Section]
Ratios = float | str | Sequence[float | str] | None
BASIC = ("circle", "rectangle")


@dataclass(frozen=True)
class Choice:
    """`original` is the section that is scaled, where one is."""

    name: str
    sizer: Sizer
    original: Section | None = None


def choices_of(
    shapes: Shape | Iterable[Shape], ratio: Ratios = None, between: tuple[float, float] | None = None
) -> list[Choice]:
    """A rectangle counts once for each ratio."""
    given = list(shapes) if isinstance(shapes, Iterable) and not isinstance(shapes, str) else [shapes]
    listed = [] if ratio is None else [ratio] if isinstance(ratio, str | Real | float | int) else ratio
    ratios = [_ratio(each) for each in listed]
    if not given:
        raise KernlineError("bad-option", "There is no shape to size. Give one, such as circle.")
    if bool(ratios) != any(isinstance(shape, str) and shape.lower() == "rectangle" for shape in given):
        fault = "Only a rectangle has a ratio. Remove it." if ratios else "A rectangle needs its h/b. Pass --ratio 2."
        raise KernlineError("bad-option", fault)
    if (between is not None) != any(map(callable, given)):
        raise KernlineError("bad-option", "A function of a parameter goes with between=(low, high). Give both.")
    return [choice for shape in given for choice in _choices(shape, ratios, between)]


def _choices(shape: object, ratios: list[float], between: tuple[float, float] | None) -> list[Choice]:
    if isinstance(shape, Section):
        name = shape.source.path.name if shape.source and shape.source.path else shape.name
        return [Choice(name, partial(size_section, shape), shape)]
    if callable(shape) and between is not None:
        return [Choice("parameter", partial(size_parameter, partial(_built, shape), *between))]
    if not isinstance(shape, str):
        message = f"A {type(shape).__name__} cannot be sized. Give a section, circle, rectangle or profile:IPE."
        raise KernlineError("bad-option", message)
    if shape.lower() == "circle":
        return [Choice("circle", size_circle)]
    if shape.lower() == "rectangle":
        return [Choice("rectangle", partial(size_rectangle, ratio)) for ratio in ratios]
    profiles = family(shape)
    return [Choice(profiles.name, partial(size_profile, profiles))]


def _built(build: Callable[[float], object], value: float) -> Section:
    section = build(value)
    if not isinstance(section, Section):
        raise KernlineError("bad-option", f"The function gave a {type(section).__name__}. Let it return a section.")
    return section


def _ratio(value: object) -> float:
    """A number, or text such as 1,5 or 3/2."""
    refusal = KernlineError("bad-option", f"--ratio: {quoted(value)} is not understood. Give h/b, such as 2 or 3/2.")
    try:
        parts = [split_number(part) for part in str(value).replace(":", "/").split("/")]
    except KernlineError:
        raise refusal from None
    if len(parts) > 2 or any(rest or number <= 0 for number, rest in parts):
        raise refusal
    return parts[0][0] / (parts[1][0] if len(parts) == 2 else 1)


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
