"""The bar as it was stated: one picture of its loads and supports, and one of its members and their axes."""

import cmath
from collections.abc import Sequence

import numpy as np
import shapely

from kernline.figure.bar_panel import Panel
from kernline.figure.bar_view import HEIGHT, View
from kernline.figure.space import strings
from kernline.model.items import Caption, Circle, Layer, Line, bounds
from kernline.model.records.bar import CheckRecord
from kernline.units.display import Display, number
from kernline.units.measures import Kind, unit_factor
from kernline_core.arrays import to_xy
from kernline_core.bars.internal_forces import MemberForces
from kernline_core.bars.model import DIRECTIONS, Bar, MemberLoad, NodeLoad

_ARROW = 6 * HEIGHT
_GLOBAL = np.eye(3)


def loads_panel(
    bar: Bar, members: Sequence[MemberForces], critical: CheckRecord | None, view: View, show: Display
) -> Panel:
    panel = Panel("Loads and supports", Layer.BAR)
    by_name = {member.name: member for member in members}
    for node, place in bar.nodes.items():
        loads = [load for load in bar.loads if isinstance(load, NodeLoad) and load.node == node]
        touching = [view.ends(each) for each in members if node in (each.member.start, each.member.end)]
        _node_loads(panel, view.at(place), loads, touching, view, show)
    for member in members:
        spread = [load for load in bar.loads if isinstance(load, MemberLoad) and load.member == member.name]
        _member_loads(panel, member, spread, view, show)
    panel.draw_bar(members, view)
    for support in bar.supports:
        _support(panel, view.at(bar.nodes[support.node]), support.directions)
    if critical:
        at = view.at(by_name[critical["member"]].point_at(critical["distance"]))
        panel.items.append(Circle(Layer.CRITICAL, at, 0.9 * HEIGHT))
        panel.captions.append(Caption(Layer.CRITICAL, "critical", at - 0.9j * HEIGHT, -1j))
    corner = bounds(panel.items)[0] - (5 + 6j) * HEIGHT
    for name, direction in zip("XYZ", map(view.toward, _GLOBAL), strict=True):
        _arrow(panel, Layer.AXES, corner, corner + 3.5 * HEIGHT * direction)
        panel.captions.append(Caption(Layer.AXES, name, corner + 3.5 * HEIGHT * direction, direction))
    return panel


def axes_panel(members: Sequence[MemberForces], view: View) -> Panel:
    panel = Panel("Members and their axes", Layer.BAR)
    panel.draw_bar(members, view)
    lines = strings([np.array(view.ends(member)) for member in members])
    for index, member in enumerate(members):
        start, end = view.ends(member)
        # The name stands where no other member is near, so that it is not taken for theirs.
        places = start + (end - start) * np.array([0.3, 0.75, 0.2, 0.85])
        others = shapely.GeometryCollection(np.delete(lines, index).tolist())
        room = np.fmin(shapely.distance(shapely.points(to_xy(places)), others), 6 * HEIGHT)
        panel.captions.append(Caption(Layer.BAR, member.name, places[room.argmax()], -view.toward(member.axes[1])))
        _member_axes(panel, member, view)
    return panel


def _arrow(panel: Panel, layer: Layer, tail: complex, tip: complex, heads: int = 1, size: float = 0.8 * HEIGHT) -> None:
    step = min(size, abs(tip - tail)) * (tip - tail) / abs(tip - tail)
    panel.items.append(Line.through(layer, tail, tip))
    for head in (tip - 0.8 * step * count for count in range(heads)):
        panel.items.append(
            Line.through(layer, head - step * cmath.rect(1, 0.3), head, head - step * cmath.rect(1, -0.3))
        )


def _node_loads(
    panel: Panel, at: complex, loads: list[NodeLoad], members: list[tuple[complex, complex]], view: View, show: Display
) -> None:
    """An arrow for each global component, double-headed for a couple, on a side of the node that is still free."""
    taken = [(end - at) / abs(end - at) for ends in members for end in ends if abs(end - at) > 1e-6]
    sums = sum((np.array([load.force, load.moment]) for load in loads), np.zeros((2, 3)))
    for (kind, axis), value in np.ndenumerate(sums):
        if not value:
            continue
        direction = view.toward(_GLOBAL[axis] * np.sign(value))
        free = [side for side in (-direction, direction) if all(abs(side - other) > 0.1 for other in taken)]
        side, aside = (free[0], 0j) if free else (-direction, (1.2j * HEIGHT * direction) * (1, -1)[kind])
        taken.append(side)
        near, far = at + aside + 0.4 * HEIGHT * side, at + aside + _ARROW * side
        _arrow(panel, Layer.LOAD, *((near, far) if side == direction else (far, near)), heads=1 + kind)
        size = (
            f"{show.moment(abs(value))} {show.moment_unit}" if kind else f"{show.force(abs(value))} {show.force_unit}"
        )
        panel.captions.append(Caption(Layer.LOAD, size, far, side))


def _member_loads(panel: Panel, member: MemberForces, loads: list[MemberLoad], view: View, show: Display) -> None:
    unit = "kip/ft" if show.unit.imperial else "kN/m"
    start, end = view.ends(member)
    sums = sum((np.array([load.q, load.q_end or load.q]) for load in loads), np.zeros((2, 3)))
    shares = np.linspace(0, 1, max(round(abs(end - start) / (2.2 * HEIGHT)), 2) + 1)
    for axis, (first, last) in zip(_GLOBAL, sums.T.tolist(), strict=True):
        if not (first or last):
            continue
        is_axial = abs(member.axes[2] @ axis) > 0.999
        tips = start + shares * (end - start) + is_axial * 1j * HEIGHT * view.toward(axis)
        longest = 1.8 * HEIGHT if is_axial else 0.6 * _ARROW
        tails = tips - view.toward(axis) * longest * (first + shares * (last - first)) / max(abs(first), abs(last))
        for tail, tip in zip(tails.tolist(), tips.tolist(), strict=True):
            if abs(tip - tail) > 0.2 * HEIGHT:
                _arrow(panel, Layer.LOAD, tail, tip, size=0.6 * HEIGHT)
        if not is_axial:
            panel.items.append(Line(Layer.LOAD, tails[[0, -1]]))
        for value, index in [(first, len(shares) // 2)] if first == last else [(first, 0), (last, -1)]:
            if value:
                text = f"{number(abs(value) / unit_factor(unit, Kind.LINE_LOAD))} {unit}"
                panel.captions.append(
                    Caption(Layer.LOAD, text, complex(tails[index]), complex(tails[index] - tips[index]))
                )


def _member_axes(panel: Panel, member: MemberForces, view: View) -> None:
    """Signs mean nothing without them. z needs no name: it is the arrow on the member itself."""
    start, end = view.ends(member)
    middle, along = (start + end) / 2, view.toward(member.axes[2])
    length = min(2.6 * HEIGHT, abs(end - start) / 2.5)
    _arrow(panel, Layer.BAR, middle, middle + length * along)
    for name, direction in zip("xy", map(view.toward, member.axes[:2]), strict=True):
        _arrow(panel, Layer.AXES, middle, middle + 2.2 * HEIGHT * direction, size=0.5 * HEIGHT)
        panel.captions.append(Caption(Layer.AXES, name, middle + 2.2 * HEIGHT * direction, direction))


def _support(panel: Panel, at: complex, directions: Sequence[str]) -> None:
    is_fixed = len(directions) == len(DIRECTIONS)
    corners = [-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j] if is_fixed else [0, -1.2 - 2j, 1.2 - 2j]
    panel.items.append(Line(Layer.BAR, at + 0.55 * HEIGHT * np.array(corners), closed=True))
    text = "fixed" if is_fixed else f"holds {' '.join(directions)}"
    panel.captions.append(Caption(Layer.BAR, text, at - 0.8j * HEIGHT, -1j))
