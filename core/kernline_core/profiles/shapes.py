"""Parametric shapes, in mm, with the centroid at the origin.

`h` is the height and `b` the width; `tw` and `tf` are the thickness of web and flange; `r` is the radius at the root of
a flange and `r_toe` the one at its inner tip; `slope` is that of a flange's inner face, as a fraction.
"""

import math
from collections.abc import Callable

from kernline_core.geometry.edges import Edges
from kernline_core.geometry.outline import Outline
from kernline_core.profiles.dimensions import require, require_less, require_not_negative, require_positive
from kernline_core.profiles.fillets import Corner, filleted
from kernline_core.section.cross_section import CrossSection


def rectangle(b: float, h: float) -> CrossSection:
    require_positive("rectangle", b=b, h=h)
    return _centred(_rounded_rectangle("rectangle", b, h, 0))


def circle(d: float) -> CrossSection:
    require_positive("circle", d=d)
    return _centred(Edges.circle(0, d / 2))


def tube(d: float, t: float) -> CrossSection:
    """`d` is the outer diameter and `t` the wall."""
    require_positive("tube", d=d, t=t)
    require_less("tube", "2·t", 2 * t, "d", d)
    return _centred(Edges.circle(0, d / 2), Edges.circle(0, d / 2 - t))


def box(*, h: float, b: float, t: float, r: float = 0, r_inner: float | None = None) -> CrossSection:
    """`r` rounds the outer corners. By default the inner ones are concentric with them."""
    require_positive("box", h=h, b=b, t=t)
    require_not_negative("box", r=r)
    r_inner = max(r - t, 0) if r_inner is None else r_inner
    require_not_negative("box", r_inner=r_inner)
    require_less("box", "2·t", 2 * t, "b" if b < h else "h", min(b, h))
    require(
        r - r_inner < (2 + math.sqrt(2)) * t,
        f"The box's r = {r:g} mm cuts through the wall at the corners. Give a smaller r or a larger r_inner.",
    )
    return _centred(_rounded_rectangle("box", b, h, r), _rounded_rectangle("box", b - 2 * t, h - 2 * t, r_inner))


def i_beam(
    *, h: float, b: float, tw: float, tf: float, r: float = 0, r_toe: float = 0, slope: float = 0
) -> CrossSection:
    """A sloped flange is `tf` thick halfway between the web's face and its tip."""
    _require_flanged("I-beam", h, b, tw, tf, r, r_toe, slope)
    right = _with_bottom("I-beam", h, _flange("I-beam", h / 2, tw / 2, b / 2, tf, (b - tw) / 4, r, r_toe, slope))
    return _centred(filleted("I-beam", right + _left_of(right)))


def tee(*, h: float, b: float, tw: float, tf: float, r: float = 0, r_toe: float = 0) -> CrossSection:
    """The flange is on top."""
    _require_flanged("T", h, b, tw, tf, r, r_toe, 0)
    require_less("T", "tf", tf, "h", h)
    right = [(complex(tw / 2), 0.0), *_flange("T", h, tw / 2, b / 2, tf, 0, r, r_toe, 0)]
    return _centred(filleted("T", right + _left_of(right)))


def channel(
    *,
    h: float,
    b: float,
    tw: float,
    tf: float,
    r: float = 0,
    r_toe: float = 0,
    slope: float = 0,
    tf_at: float | None = None,
) -> CrossSection:
    """Opens toward +x. A sloped flange is `tf` thick at `tf_at` from its tip; by default halfway to the web's face."""
    _require_flanged("channel", h, b, tw, tf, r, r_toe, slope)
    tf_at = (b - tw) / 2 if tf_at is None else tf_at
    require_not_negative("channel", tf_at=tf_at)
    require_less("channel", "tf_at", tf_at, "b", b)
    right = _with_bottom("channel", h, _flange("channel", h / 2, tw, b, tf, tf_at, r, r_toe, slope))
    return _centred(filleted("channel", [*right, (0.5j * h, 0), (-0.5j * h, 0)]))


def angle(*, h: float, b: float, t: float, r: float = 0, r_toe: float = 0) -> CrossSection:
    """The heel is at the lower left; leg `b` points along +x and leg `h` along +y."""
    require_positive("angle", h=h, b=b, t=t)
    require_not_negative("angle", r=r, r_toe=r_toe)
    require_less("angle", "t", t, "b" if b < h else "h", min(b, h))
    inside = [(complex(b, t), r_toe), (complex(t, t), r), (complex(t, h), r_toe)]
    return _centred(filleted("angle", [(0, 0), (b, 0), *inside, (1j * h, 0)]))


SHAPES: dict[str, Callable[..., CrossSection]] = {
    "rectangle": rectangle,
    "circle": circle,
    "tube": tube,
    "box": box,
    "i": i_beam,
    "t": tee,
    "channel": channel,
    "angle": angle,
}


def _require_flanged(shape: str, h: float, b: float, tw: float, tf: float, r: float, toe: float, slope: float) -> None:
    require_positive(shape, h=h, b=b, tw=tw, tf=tf)
    require_not_negative(shape, r=r, r_toe=toe, slope=slope)
    require_less(shape, "tw", tw, "b", b)


def _flange(
    shape: str, top: float, root: float, tip: float, tf: float, tf_at: float, r: float, r_toe: float, slope: float
) -> list[Corner]:
    """The upper right flange from x = `root` to x = `tip`, counter-clockwise: root, toe, outer corner."""
    at_tip = tf - slope * tf_at
    require(at_tip > 0, f"The {shape}'s slope of {slope:g} leaves no flange at the tip. Give 8 % as 0.08.")
    at_root = at_tip + slope * (tip - root)
    return [(complex(root, top - at_root), r), (complex(tip, top - at_tip), r_toe), (complex(tip, top), 0)]


def _with_bottom(shape: str, h: float, flange: list[Corner]) -> list[Corner]:
    require_less(shape, "flanges at the web, 2·tf", h - 2 * flange[0][0].imag, "h", h)
    return [(point.conjugate(), radius) for point, radius in reversed(flange)] + flange


def _left_of(right: list[Corner]) -> list[Corner]:
    return [(-point.conjugate(), radius) for point, radius in reversed(right)]


def _rounded_rectangle(shape: str, b: float, h: float, r: float) -> Edges:
    return filleted(shape, [(complex(x, y) / 2, r) for x, y in ((-b, -h), (b, -h), (b, h), (-b, h))])


def _centred(outer: Edges, *holes: Edges) -> CrossSection:
    section = CrossSection(Outline.of(outer, *holes))
    section.origin = 0j  # all else is measured from the centroid, so this moves the section exactly
    return section
