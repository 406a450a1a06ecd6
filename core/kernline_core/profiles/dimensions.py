"""Refusing dimensions that make no shape."""

from numbers import Real

from kernline_core.errors import KernlineError


def require(condition: bool, message: str) -> None:
    if not condition:
        raise KernlineError("bad-dimension", message)


def require_positive(shape: str, **lengths: float) -> None:
    for key, value in lengths.items():
        require(is_number(value) and value > 0, f"The {shape}'s {key} is {value!r}. Give a length above 0, in mm.")


def require_not_negative(shape: str, **values: float) -> None:
    for key, value in values.items():
        require(is_number(value) and value >= 0, f"The {shape}'s {key} is {value!r}. Give a number, 0 or more.")


def require_less(shape: str, part: str, size: float, whole: str, room: float) -> None:
    require(size < room, f"The {shape}'s {part} = {size:g} mm must be less than {whole} = {room:g} mm. Change either.")


def is_number(value: object) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool) and abs(float(value)) < 1e30
