"""compare.html: each changed section, with old and new over each other."""

from collections.abc import Sequence

from kernline.figure.compare import overlay_notes, shift_of_old
from kernline.model.compare.wording import difference_rows, heading, latest, outcome
from kernline.model.records.compare import ChangeRecord
from kernline.model.words.shown import display_of
from kernline.writers.html.page import page
from kernline.writers.sketch.frame import Frame, box_of

_MOST_ROWS = 80


def compare_page(
    changes: Sequence[ChangeRecord], names: tuple[str, str], tally: str, problems: Sequence[str], drawing: str | None
) -> str:
    """`drawing` is the name of the DXF beside the page."""
    shown = [_shown(change) for change in changes]
    return page("compare.html", "Changes", changes=shown, names=names, tally=tally, problems=problems, drawing=drawing)


def _shown(change: ChangeRecord) -> dict[str, object]:
    sides = [("old", change["before"], shift_of_old(change)), ("new", change["after"], 0j)]
    drawn = [(side, section, shift) for side, section, shift in sides if section]
    frame = Frame.around(
        [at + shift for _, section, shift in drawn for at in box_of(section)], 400 + 300j, 6 + 6j, 6 + 6j
    )
    paths = []
    for side, section, shift in drawn:
        moved = Frame(frame.corner - shift, frame.scale, frame.size)
        paths.append((side, moved.path(section["outline"]), moved.path([section["kern"]])))
    rows = difference_rows(change, display_of(latest(change)), _MOST_ROWS)
    return {
        "record": change,
        "heading": heading(change),
        "outcome": outcome(change),
        "notes": overlay_notes(change),
        "size": frame.size,
        "paths": paths,
        "rows": rows,
    }
