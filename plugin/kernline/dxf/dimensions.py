"""What a dimension measures, and the number that it shows for it."""

import cmath
import math
from typing import Any, NamedTuple

from ezdxf import entities
from ezdxf.document import Drawing
from ezdxf.math import Vec3

from kernline.dxf.content import Dimension, Pen
from kernline.dxf.dimension_text import INCH, Stated, stated_by
from kernline.dxf.placement import Placement

_ROTATED, _ALIGNED, _DIAMETER, _RADIUS = 0, 1, 3, 4
_VARIABLES = {144: "dimlfac", 271: "dimdec", 45: "dimrnd", 277: "dimlunit", 3: "dimpost"}
_ENGINEERING, _ARCHITECTURAL, _FRACTIONAL = 3, 4, 5


class _Format(NamedTuple):
    dimlfac: float = 1.0
    dimdec: int = 4
    dimrnd: float = 0.0
    dimlunit: int = 2
    dimpost: str = ""


class Dimensions:
    def __init__(self, document: Drawing, on_paper: bool) -> None:
        self._on_paper = on_paper
        self._styles = {
            style.dxf.name.lower(): _Format(
                **{name: value for name in _Format._fields if (value := style.dxf.get(name)) is not None}
            )
            for style in document.dimstyles
        }

    def read(self, entity: entities.Dimension, placement: Placement, pen: Pen) -> Dimension | None:
        """None for angles and ordinates, and where nothing is measured."""
        dxf, kind = entity.dxf, entity.dimtype
        if kind not in (_ROTATED, _ALIGNED, _DIAMETER, _RADIUS):
            return None
        radial = kind in (_DIAMETER, _RADIUS)
        first, second = Vec3.generate((dxf.defpoint, dxf.defpoint4) if radial else (dxf.defpoint2, dxf.defpoint3))
        across = second - first
        if kind == _ROTATED:
            along = entity.ocs().to_wcs(Vec3.from_deg_angle(dxf.angle))
            across = along * along.dot(across)
        start, end = placement.point(first), placement.point(second)
        drawn = placement.point(first + across) - start
        if not (drawn and cmath.isfinite(drawn) and cmath.isfinite(end)):
            return None
        stated, typed = self._stated(entity, across.magnitude)
        shown, unit, step = stated or (None, None, 0.0)
        return Dimension((start, end), drawn / abs(drawn), abs(drawn), shown, unit, step, typed, radial, pen)

    def _stated(self, entity: entities.Dimension, measured: float) -> tuple[Stated | None, bool]:
        form = self._styles.get(entity.dxf.dimstyle.lower(), _Format())._replace(**_overrides(entity))
        factor = form.dimlfac if form.dimlfac > 0 else -form.dimlfac if self._on_paper and form.dimlfac else 1.0
        base = 2.0 if form.dimlunit in (_ARCHITECTURAL, _FRACTIONAL) else 10.0
        step = max(base ** -min(max(form.dimdec, 0), 8), form.dimrnd)
        own = Stated(measured * factor, INCH if form.dimlunit in (_ENGINEERING, _ARCHITECTURAL) else None, step)
        text = entity.dxf.text or "<>"
        if "<>" in text and form.dimpost:
            text = text.replace("<>", form.dimpost if "<>" in form.dimpost else "<>" + form.dimpost, 1)
        stated = stated_by(text, own)
        return stated if stated and math.isfinite(stated.value) else None, "<>" not in text


def _overrides(entity: entities.Dimension) -> dict[str, Any]:
    """They stand in extended data, each as the variable's group code and then its value."""
    if entity.xdata is None or "ACAD" not in entity.xdata:
        return {}
    tags = [tag.value for tag in entity.xdata.get("ACAD")]
    if "DSTYLE" not in tags:
        return {}
    pairs = tags[tags.index("DSTYLE") + 2 :]
    found = {}
    for code, value in zip(pairs[::2], pairs[1::2], strict=False):
        if code == "}":
            break
        if code in _VARIABLES:
            found[_VARIABLES[code]] = value
    return found
