"""Materials and cuts for a section that was not drawn: a standard profile, or a cut through a solid."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from kernline.model.section import Section
from kernline.settings.values import Settings
from kernline.sheets.materials.cuts import attach_cuts
from kernline_core.errors import Notice

if TYPE_CHECKING:
    from kernline.model.choices import Choice


def without_drawing(sections: Sequence[Section], settings: Settings) -> list[Notice]:
    """Attaches the cuts. Materials go by a drawing's layers and points, so they cannot apply."""
    message = "the [material] tables apply to drawings alone and were not used here. Pass --allow, or --strength."
    return attach_cuts(sections, (), settings) + [Notice("material-unused", message)] * bool(settings.material)


def unused_in_sizing(choices: Sequence["Choice"], settings: Settings) -> list[Notice]:
    """A circle, a rectangle or a family has no place for a cut or a material until it is sized."""
    if all(choice.original for choice in choices):
        return []
    cuts = Notice("cut-misses", "cuts are used in sizing a drawing alone. Check the chosen section with --cut.")
    return [cuts] * bool(settings.cut) + without_drawing((), settings)
