"""Which layer an entity is on in effect, and whether it shows as a full line."""

import re
from collections.abc import Callable
from typing import Any, NamedTuple

from ezdxf.document import Drawing
from ezdxf.entities import DXFTagStorage

from kernline.dxf.content import Pen, Style
from kernline.dxf.texts import unescaped

_CENTRE = re.compile(r"cent|phantom|dash_?dot|divide|border|mitte|axis|axe|осев|ISO(0[4-689]|1[0-5])W", re.IGNORECASE)
_DASHED = re.compile(r"hidden|dash|dot|verdeckt|штрих|ISO0[237]W", re.IGNORECASE)
_Key = tuple[str, str, int, int]


class Inherited(NamedTuple):
    """What an insert hands down to the entities of its block."""

    layer: str = "0"
    linetype: str = "continuous"
    hidden: bool = False
    blocks: tuple[tuple[str, int], ...] = ()
    enlarged: float = 1.0
    colour: int = 7


class Pens:
    def __init__(self, document: Drawing) -> None:
        self._document = document
        self._layers = {layer.dxf.name.lower(): layer for layer in document.layers}
        self._looks: dict[tuple[Any, ...], tuple[str, Style, int]] = {}

    def within(self, inherited: Inherited) -> Callable[[Any], Pen]:
        """Gives the pen of each entity of one space or one insert."""
        pens: dict[_Key, Pen] = {}
        outer = inherited.layer, inherited.linetype, inherited.hidden, inherited.colour

        def pen_of(entity: Any) -> Pen:
            if (pen := pens.get(key := _key(entity))) is None:
                if (look := self._looks.get((key, outer))) is None:
                    look = self._looks[key, outer] = self._look(self.handed_down(entity, inherited))
                pen = pens[key] = Pen(look[0], look[1], inherited.blocks, inherited.enlarged, look[2])
            return pen

        return pen_of

    def handed_down(self, entity: Any, inherited: Inherited) -> Inherited:
        """A frozen layer hides a whole insert; one that is only off hides just what lies on it."""
        name, linetype, invisible, colour = _key(entity)
        name, linetype = inherited.layer if name == "0" else name, linetype.lower()
        layer = self._layers.get(name.lower())
        if linetype == "byblock":
            linetype = inherited.linetype
        elif linetype == "bylayer":
            linetype = "continuous" if layer is None else layer.dxf.linetype.lower()
        hidden = inherited.hidden or bool(invisible) or (layer is not None and layer.is_frozen())
        if (colour := abs(colour) or inherited.colour) > 255:
            colour = 7 if layer is None else abs(layer.dxf.color) % 256 or 7
        return Inherited(name, linetype, hidden, inherited.blocks, inherited.enlarged, colour)

    def _look(self, own: Inherited) -> tuple[str, Style, int]:
        layer = self._layers.get(own.layer.lower())
        off = own.hidden or (layer is not None and layer.is_off())
        return unescaped(own.layer), Style.OFF if off else self._style(own.linetype), own.colour

    def _style(self, linetype: str) -> Style:
        if _CENTRE.search(linetype):
            return Style.CENTRE
        if _DASHED.search(linetype):
            return Style.DASHED
        if not self._document.linetypes.has_entry(linetype):
            return Style.VISIBLE
        steps = [tag.value for tag in self._document.linetypes.get(linetype).pattern_tags.tags if tag.code == 49]
        if not any(step < 0 for step in steps):
            return Style.VISIBLE
        return Style.CENTRE if len({step for step in steps if step >= 0}) > 1 else Style.DASHED


def _key(entity: Any) -> _Key:
    own = entity.graphic_properties() if type(entity) is DXFTagStorage else entity.dxf.__dict__
    return own.get("layer", "0"), own.get("linetype", "ByLayer"), own.get("invisible", 0), own.get("color", 256)
