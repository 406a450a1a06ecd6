"""The diagram of one internal force along the whole bar: in its plane of action, hatched and signed."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from kernline.figure.bar_panel import Panel
from kernline.figure.bar_view import HEIGHT, View
from kernline.figure.space import Shapes, strings
from kernline.model.items import Caption, Circle, Item, Layer, Line
from kernline.model.words.shown import force_text, force_unit
from kernline.units.display import Display
from kernline_core.arrays import Floats, Points, from_xy, to_xy
from kernline_core.bars.internal_forces import MemberForces

_AMPLITUDE = 4.8 * HEIGHT
_PITCH = 0.8 * HEIGHT  # of the hatching
_SIGN = 0.62 * HEIGHT  # radius
_LAYERS = {"n": Layer.N, "vx": Layer.VX, "vy": Layer.VY, "t": Layer.T, "mx": Layer.MX, "my": Layer.MY}
# The member's axis along which a positive value is laid off, and its sense: Mx > 0 stretches +y, My > 0 stretches −x.
_SIDES = {"vx": (0, 1), "vy": (1, 1), "mx": (1, 1), "my": (0, -1)}


@dataclass(frozen=True, eq=False)
class _Strip:
    """The diagram on one member. `ordinate` is the step on paper for a value of 1."""

    member: MemberForces
    component: str
    start: complex
    end: complex
    ordinate: complex

    def values(self, shares: Floats) -> Floats:
        return np.asarray(self.member.polynomial(self.component)(shares * self.member.length))

    def points(self, shares: Floats, height: float = 1.0) -> Points:
        """From the axis at a height of 0 to the curve at 1."""
        return np.asarray(self.start + shares * (self.end - self.start) + height * self.ordinate * self.values(shares))

    def zones(self) -> list[Floats]:
        """Shares of the length that trace each stretch of one sign."""
        polynomial = self.member.polynomial(self.component)
        roots = np.asarray(polynomial.roots(), dtype=np.complex128) / self.member.length
        zeros = sorted(root.real for root in roots.tolist() if not root.imag and 1e-4 < root.real < 1 - 1e-4)
        return [np.linspace(*ends, 33 if polynomial.degree() > 1 else 2) for ends in pairwise([0, *zeros, 1])]

    def area(self, zone: Floats) -> shapely.Geometry:
        outline = np.concatenate((self.points(zone), self.points(zone[[-1, 0]], 0)))
        return shapely.make_valid(shapely.Polygon(to_xy(outline)))


def diagram_panel(members: Sequence[MemberForces], component: str, view: View, show: Display) -> Panel:
    layer = _LAYERS[component]
    peaks = [max(abs(each.value) for each in member.extremes(component)) for member in members]
    name = component.capitalize()
    panel = Panel(f"{name} [{force_unit(component, show)}]" if any(peaks) else f"{name} = 0", layer)
    strips = [
        _Strip(member, component, *view.ends(member), _side(member, component, view) * _AMPLITUDE / max(peaks))
        for member, peak in zip(members, peaks, strict=True)
        if peak
    ]
    zones = [(strip, zone) for strip in strips for zone in strip.zones()]
    panel.areas = [strip.area(zone) for strip, zone in zones]
    outlines = [Line(layer, _outline(strip)) for strip in strips]
    edges = strings([*(line.points for line in outlines), *(np.array(view.ends(member)) for member in members)])
    signs = [sign for index, each in enumerate(zones) if (sign := _sign_place(*each, index, panel.areas, edges))]
    clear = shapely.union_all([shapely.Point(at.real, at.imag).buffer(_SIGN) for at, _ in signs])
    panel.items += [*outlines, *(line for strip in strips for line in _hatching(strip, clear, layer))]
    panel.items += [item for at, is_positive in signs for item in _sign(layer, at, is_positive)]
    panel.signs = [(at - 0.8 * _SIGN * (1 + 1j), at + 0.8 * _SIGN * (1 + 1j)) for at, _ in signs]
    panel.captions += _captions(strips, panel.areas, layer, show)
    panel.items += [Circle(layer, caption.at, 0.1 * HEIGHT) for caption in panel.captions]
    panel.draw_bar(members, view)
    return panel


def _side(member: MemberForces, component: str, view: View) -> complex:
    """N and T act in no plane, so they take y unless it is hard to see."""
    axis, sense = _SIDES.get(component, (int(view.openness(member, 1) > 0.6 * view.openness(member, 0)), 1))
    return sense * view.toward(member.axes[axis])


def _outline(strip: _Strip) -> Points:
    return np.concatenate(([strip.start], *(strip.points(zone) for zone in strip.zones()), [strip.end]))


def _hatching(strip: _Strip, clear: shapely.Geometry, layer: Layer) -> list[Line]:
    across = abs(((strip.end - strip.start) * strip.ordinate.conjugate()).imag) / abs(strip.ordinate)
    shares = np.linspace(0, 1, max(round(across / _PITCH), 2) + 1)[1:-1]
    strokes = strings(list(np.column_stack((strip.points(shares, 0), strip.points(shares)))))
    parts = shapely.get_parts(shapely.difference(strokes, clear))
    return [
        Line(layer, from_xy(shapely.get_coordinates(part)), thin=True) for part in parts if part.length > 0.05 * HEIGHT
    ]


def _sign_place(
    strip: _Strip, zone: Floats, index: int, areas: list[shapely.Geometry], edges: Shapes
) -> tuple[complex, bool] | None:
    """Where the zone is roomiest and no other diagram lies; None if that is too tight. Values are signed anyway."""
    shares = np.linspace(zone[0], zone[-1], 21)[1:-1]
    places = strip.points(shares, 0.5)
    points = shapely.points(to_xy(places))
    others = [area for other, area in enumerate(areas) if other != index]
    room = np.asarray(shapely.distance(points, shapely.GeometryCollection([*edges, *others])))
    best = int((np.minimum(room, 2 * _SIGN) - 0.1 * np.abs(shares - shares.mean())).argmax())
    return (complex(places[best]), bool(strip.values(shares)[best] > 0)) if room[best] > 1.05 * _SIGN else None


def _sign(layer: Layer, at: complex, is_positive: bool) -> list[Item]:
    arms = [0.6 * _SIGN, 0.6j * _SIGN][: 1 + is_positive]
    return [Circle(layer, at, _SIGN), *(Line.through(layer, at - arm, at + arm) for arm in arms)]


def _captions(strips: list[_Strip], areas: list[shapely.Geometry], layer: Layer, show: Display) -> list[Caption]:
    """Largest first. A constant has one value, and so have two members that meet at one ordinate."""
    found: dict[tuple[str, float, float], tuple[float, Caption]] = {}
    for strip in strips:
        member = strip.member
        stations = [(each.value, each.distance / member.length) for each in member.stations(strip.component)]
        if not member.polynomial(strip.component).degree():
            stations = [(stations[0][0], _clearest_share(strip, areas))]
        for value, share in (station for station in stations if station[0]):
            at = complex(strip.points(np.array([share]))[0])
            text = "+" * (value > 0) + force_text(strip.component, value, show)
            outward = strip.ordinate * value / abs(strip.ordinate * value)
            # Leaning toward its own member, a value at a corner is not taken for the neighbour's.
            inward = (strip.end - strip.start) / abs(strip.end - strip.start) * ((share == 0) - (share == 1))
            caption = Caption(layer, text, at, outward + 0.3 * inward)
            found[text, round(at.real, 1), round(at.imag, 1)] = abs(value), caption
    return [caption for _, caption in sorted(found.values(), key=lambda each: -each[0])]


def _clearest_share(strip: _Strip, areas: list[shapely.Geometry]) -> float:
    """Near the middle, where no other diagram lies just beyond this one."""
    shares = np.linspace(0.1, 0.9, 17)
    beyond = strip.points(shares, 1 + 2 * HEIGHT / abs(strip.ordinate * strip.values(shares)[0]))
    room = np.asarray(shapely.distance(shapely.points(to_xy(beyond)), shapely.GeometryCollection(areas)))
    return float(shares[(room - HEIGHT * np.abs(shares - 0.5)).argmax()])
