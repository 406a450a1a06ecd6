"""The curves of ultimate states, with the load cases on them."""

import cmath
import math
from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup

from kernline.model.records.types import CaseRecord, SectionRecord
from kernline.model.words.section import listed_cases
from kernline.model.words.shown import display_of
from kernline.units.display import Display
from kernline.writers.sketch.labels import named_dots
from kernline.writers.templating import render

_CORNER, _ROOM = 62 + 14j, 290 + 220j
_MOST_CASES = 300
CAPTION = (
    "Full dots are load cases in the plane of the curve. Rings are the others, projected onto it: "
    "whether they lie inside it says nothing. Those that fail are red."
)


class _Axis(NamedTuple):
    name: str
    factor: float
    """From the record's unit to that of `name`."""


def interaction_charts(section: SectionRecord) -> list[Markup]:
    """N against M in the plane of the governing case, and Mx against My at its N."""
    if (curves := section["interaction"]) is None:
        return []
    show, cases = display_of(section), listed_cases(section, _MOST_CASES)
    turn, unit = cmath.rect(1, -math.radians(curves["angle"])), show.moment_unit
    name = {0: "Mx", 90: "My"}.get(round(curves["angle"], 6), f"M about the axis at {show.angle(curves['angle'])}")  # type: ignore[call-overload]
    moments = [complex(case["mx"], case["my"]) * turn for case in cases]
    charts = [
        _chart(
            (_Axis(f"{name} in {unit}", show.moment_factor), _Axis(f"N in {show.force_unit}", -show.force_factor)),
            [complex(m, n) for n, m in curves["n_m"]],
            [
                (complex(m.real, case["n"]), abs(m.imag) <= 1e-6 * abs(m), case)
                for m, case in zip(moments, cases, strict=True)
            ],
            show,
        )
    ]
    if curves["mx_my"]:
        at = f"at N = {show.force(curves['n']).replace('-', '−')} {show.force_unit}"
        axes = _Axis(f"Mx in {unit}, {at}", show.moment_factor), _Axis(f"My in {unit}", show.moment_factor)
        points = [(complex(case["mx"], case["my"]), math.isclose(case["n"], curves["n"]), case) for case in cases]
        charts.append(_chart(axes, [complex(*point) for point in curves["mx_my"]], points, show))
    return charts


def _chart(
    axes: tuple[_Axis, _Axis], curve: list[complex], cases: Sequence[tuple[complex, bool, CaseRecord]], show: Display
) -> Markup:
    """An axis with a factor below 0 runs backward: compression is drawn upward."""
    points = [*curve, *(point for point, _, _ in cases), 0j]
    across = _ticks([point.real / axes[0].factor for point in points])
    up = _ticks([point.imag / axes[1].factor for point in points])

    def pixel(x: float, y: float) -> complex:
        right, down = (x - across[0]) / (across[-1] - across[0]), (up[-1] - y) / (up[-1] - up[0])
        return _CORNER + complex(right * _ROOM.real, down * _ROOM.imag)

    def at(point: complex) -> complex:
        return pixel(point.real / axes[0].factor, point.imag / axes[1].factor)

    def label(tick: float, axis: _Axis) -> str:
        return show.number(tick * math.copysign(1, axis.factor)).replace("-", "−")

    return render(
        "sketch/interaction.svg",
        corner=_CORNER,
        end=_CORNER + _ROOM,
        names=[axis.name for axis in axes],
        across=[(pixel(tick, 0).real, label(tick, axes[0])) for tick in across],
        up=[(pixel(0, tick).imag, label(tick, axes[1])) for tick in up],
        curve=[at(point) for point in curve],
        cases=[(at(point), in_plane, case["verdict"] == "fail", case["name"]) for point, in_plane, case in cases],
        names_at=named_dots([(at(point), case["name"]) for point, _, case in cases], _CORNER, _CORNER + _ROOM),
    )


def _ticks(values: list[float]) -> list[float]:
    """Round numbers that enclose the values."""
    low, high = min(values), max(values)
    rough = (high - low) / 5 or 1.0
    power = 10 ** math.floor(math.log10(rough))
    step = next(power * each for each in (1, 2, 5, 10) if power * each >= rough)
    first = math.floor(low / step)
    return [step * index for index in range(first, max(math.ceil(high / step), first + 1) + 1)]
