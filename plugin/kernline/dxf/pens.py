"""Which layer an entity is on in effect, and whether it shows as a full line."""

import re
from dataclasses import dataclass

from ezdxf.document import Drawing
from ezdxf.entities.dxfgfx import DXFGraphic

from kernline.dxf.content import Pen, Style
from kernline.dxf.texts import unescaped

_CENTRE = re.compile(r"cent|phantom|dash_?dot|divide|border|mitte|axis|axe|осев|ISO(0[4-689]|1[0-5])W", re.IGNORECASE)
_DASHED = re.compile(r"hidden|dash|dot|verdeckt|штрих|ISO0[237]W", re.IGNORECASE)


@dataclass(frozen=True)
class Inherited:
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
        self._pens: dict[tuple[str, str, int, int, Inherited], Pen] = {}

    def of(self, entity: DXFGraphic, inherited: Inherited) -> Pen:
        dxf = entity.dxf
        key = (dxf.layer, dxf.linetype, dxf.invisible, dxf.color, inherited)
        if (pen := self._pens.get(key)) is None:
            own = self.handed_down(entity, inherited)
            layer = self._layers.get(own.layer.lower())
            off = own.hidden or (layer is not None and layer.is_off())
            style = Style.OFF if off else self._style(own.linetype)
            pen = self._pens[key] = Pen(unescaped(own.layer), style, inherited.blocks, inherited.enlarged, own.colour)
        return pen

    def handed_down(self, entity: DXFGraphic, inherited: Inherited) -> Inherited:
        """A frozen layer hides a whole insert; one that is only off hides just what lies on it."""
        name = inherited.layer if entity.dxf.layer == "0" else entity.dxf.layer
        layer = self._layers.get(name.lower())
        linetype = entity.dxf.linetype.lower()
        if linetype == "byblock":
            linetype = inherited.linetype
        elif linetype == "bylayer":
            linetype = "continuous" if layer is None else layer.dxf.linetype.lower()
        hidden = inherited.hidden or bool(entity.dxf.invisible) or (layer is not None and layer.is_frozen())
        colour = abs(entity.dxf.color) or inherited.colour
        if colour > 255:
            colour = 7 if layer is None else abs(layer.dxf.color) % 256 or 7
        return Inherited(name, linetype, hidden, inherited.blocks, inherited.enlarged, colour)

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
