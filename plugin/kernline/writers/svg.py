"""A figure as SVG."""

import re
from collections.abc import Sequence
from functools import cache
from html import escape

import numpy as np

from kernline.model.items import LOOKS, Circle, Item, Layer, Line, Text, bounds

_TEXT_PIXELS = 10  # the height of the smallest capitals at the picture's natural size
_CAPITAL = 0.72  # of the font size
_NOT_XML = "[\x00-\x1f\ud800-\udfff\ufffe\uffff]"  # slow to compile, and seldom needed


def to_svg(outlines: Sequence[Sequence[Line]], items: Sequence[Item], title: str, frame: Line | None = None) -> str:
    """`outlines` holds the loops of each section, which are filled. A `frame` spans it all."""
    low, high = bounds([frame] if frame else [*(line for outline in outlines for line in outline), *items])
    heights = sorted(item.height for item in items if isinstance(item, Text))
    scale = _TEXT_PIXELS / heights[len(heights) // 2] if heights else 600 / abs(high - low)
    corner = complex(low.real, high.imag) + 15 * (-1 + 1j) / scale
    size = (high - low) * scale + 30 * (1 + 1j)
    canvas = _Canvas(corner, scale)
    shapes = [
        f'<path d="{" ".join(map(canvas.path, outline))}" fill="#eceff1" fill-rule="evenodd" {_stroke(Layer.SECTION)}/>'
        for outline in outlines
    ]
    shapes += [canvas.element(item) for item in items]
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {size.real:.0f} {size.imag:.0f}" '
        f'width="{size.real:.0f}" style="max-width:100%;height:auto" font-family="Arial, Helvetica, sans-serif" '
        f'fill="none" stroke-linejoin="round" role="img">\n<title>{_text(title)}</title>\n'
        '<rect width="100%" height="100%" fill="#fff"/>\n' + "\n".join(shapes) + "\n</svg>\n"
    )


def _text(text: str) -> str:
    return escape(text if text.isprintable() else re.sub(_NOT_XML, " ", text), quote=False)


@cache
def _stroke(layer: Layer, weight: int | None = None) -> str:
    return f'stroke="{LOOKS[layer].web}" stroke-width="{(weight or LOOKS[layer].weight) / 27:.2f}"'


class _Canvas:
    """Pixels from a corner of the figure: browsers compute in single precision, too coarse for survey coordinates."""

    def __init__(self, corner: complex, scale: float) -> None:
        self.corner, self.scale = corner, scale

    def element(self, item: Item) -> str:
        look = item.look or item.layer
        if isinstance(item, Line):
            fill = (
                f' fill="{LOOKS[look].web}" fill-opacity=".15"'
                if look is Layer.CORE and item.closed and not item.thin
                else ""
            )
            dashes = ' stroke-dasharray="16 4 3 4"' if item.chain else ""
            weight = LOOKS[Layer.AXES].weight if item.thin else None
            return f'<path d="{self.path(item)}" {_stroke(look, weight)}{fill}{dashes}/>'
        at = ((item.centre if isinstance(item, Circle) else item.at) - self.corner).conjugate() * self.scale
        if isinstance(item, Circle):
            return f'<circle cx="{at.real:.2f}" cy="{at.imag:.2f}" r="{item.radius * self.scale:.2f}" {_stroke(look)}/>'
        size = item.height * self.scale / _CAPITAL
        place = f'x="{at.real:.2f}" y="{at.imag:.2f}" font-size="{size:.4g}" fill="{LOOKS[look].web}"'
        return f"<text {place}>{_text(item.text)}</text>"

    def path(self, line: Line) -> str:
        points = ((line.points - self.corner).conj() * self.scale).tolist()
        if line.bulges is None:
            return "M" + " ".join([f"{at.real:.2f},{at.imag:.2f}" for at in points]) + "Z" * line.closed
        steps = [f"M{points[0].real:.2f},{points[0].imag:.2f}"]
        ends = points[1:] + points[:1] * line.closed
        for start, end, bulge in zip(points, ends, np.asarray(line.bulges).tolist(), strict=False):
            # Rounded down: a radius too small for its chord is mended by the viewer, a half circle's too large is not.
            radius = abs(end - start) * (1 + bulge**2) / (4 * abs(bulge)) - 0.02 if abs(bulge) > 1e-4 else 0
            arc = f"A{radius:.2f},{radius:.2f} 0 0 {int(bulge < 0)} " if radius > 0 else "L"
            steps.append(f"{arc}{end.real:.2f},{end.imag:.2f}")
        return "".join(steps) + "Z" * line.closed
