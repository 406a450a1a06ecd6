"""One picture of the bar: its axis, what is drawn on it, and captions that overlap nothing."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely

from kernline.figure.bar_view import HEIGHT, View
from kernline.figure.space import Space, strings
from kernline.model.items import Caption, Circle, Item, Layer, Line, Text, bounds
from kernline_core.bars.internal_forces import MemberForces


@dataclass
class Panel:
    title: str
    layer: Layer
    items: list[Item] = field(default_factory=list)
    captions: list[Caption] = field(default_factory=list)
    """The first get the best places."""
    areas: list[shapely.Geometry] = field(default_factory=list)
    """Hatched, so no place for text either."""
    signs: list[tuple[complex, complex]] = field(default_factory=list)
    """Their boxes. A leader across a minus would make it a plus."""

    def draw_bar(self, members: Sequence[MemberForces], view: View) -> None:
        away: dict[str, complex] = {}
        places = {}
        for member in members:
            start, end = view.ends(member)
            self.items.append(Line.through(Layer.BAR, start, end))
            along = view.toward(member.axes[2])
            for node, at, outward in ((member.member.start, start, -along), (member.member.end, end, along)):
                places[node], away[node] = at, away.get(node, 0j) + outward
        for node, at in places.items():
            self.items.append(Circle(Layer.BAR, at, 0.16 * HEIGHT))
            self.captions.append(Caption(Layer.BAR, node, at, away[node] if abs(away[node]) > 0.1 else -1j))

    def finished(self) -> tuple[list[Item], int]:
        """With the title on top; and how many captions found no room."""
        lines = [*strings([item.trace() for item in self.items]), *self.areas]
        patch = Space(lines, self.signs, np.empty(0, dtype=object)).around(0j, np.inf)
        placed = [patch.caption(caption, HEIGHT) for caption in self.captions]
        items = self.items + [item for found in placed for item in found or ()]
        low, high = bounds(items)
        title = Text(self.layer, complex(low.real, high.imag + 2 * HEIGHT), self.title, 1.4 * HEIGHT)
        return [*items, title], placed.count(None)
