"""How a result shows itself at a prompt: the one file whose imports run upward, each when first asked for."""

from importlib.util import find_spec
from typing import TYPE_CHECKING

from kernline.units.display import Display
from kernline_core.errors import KernlineError

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from kernline.model.bar import BarResult
    from kernline.model.section import Result, Section, Stress
    from kernline.model.sizing import Sizing
    from kernline.writers.bar_drawing import BarDrawing


def table(section: "Section", result: "Result | None") -> str:
    """A section's properties, or a result's stresses, and the warnings that bear on them."""
    from kernline.model.subject import Subject
    from kernline.model.words.columns import aligned
    from kernline.model.words.notes import note_lines
    from kernline.model.words.section import case_rows, verdict_lines
    from kernline.model.words.shown import display_of
    from kernline.writers.terminal.drawing import is_plain, printable, section_lines

    record = Subject(section, [result] if result else []).record
    show = display_of(record, plain=is_plain())
    if result is None:
        title, lines = f"Section {section.name}, lengths in {show.length_unit()}", section_lines(record, show)
    else:
        title = f"{result.name} on section {section.name}, lengths in {show.length_unit()}, tension positive"
        lines = note_lines(record, show)
        lines += aligned(case_rows(record["cases"], show, record), numbers=True)
        lines += verdict_lines(record, show)
    notices = [*section.warnings, *(result.warnings if result else ())]
    lines += [f"warning: {message}" for message in dict.fromkeys(notice.message for notice in notices)]
    return "\n".join([printable(title), *(f"  {printable(line)}".rstrip() for line in lines)])


def picture(section: "Section", result: "Result | None") -> str:
    """The SVG that a notebook shows."""
    from kernline.model.subject import Subject
    from kernline.writers.rendering import Rendering

    return Rendering([Subject(section, [result] if result else [])], None).svg()


def plot(section: "Section", result: "Result | None", ax: "Axes | None", stress: "Stress | None") -> "Axes":
    if find_spec("matplotlib") is None:
        raise KernlineError("missing-extra", "Plots need matplotlib. Install it with: python -m pip install matplotlib")
    from kernline.writers.plot import draw

    return draw(section, result, ax, stress)


def sizing_table(sizing: "Sizing") -> str:
    from kernline.model.records.sizing import size_record
    from kernline.model.words.sizing import choice_lines

    return "\n".join(choice_lines(size_record(sizing), Display(sizing.section.units.unit, plain=True)))


def bar_table(bar: "BarResult") -> str:
    from kernline.model.records.bar import bar_record
    from kernline.model.words.bar import bar_lines
    from kernline.model.words.shown import display_of

    record = bar_record(bar, bar._criteria, bar._unit)
    return "\n".join(bar_lines(record, display_of(record, plain=True)))


def bar_drawing(bar: "BarResult") -> "BarDrawing":
    from kernline.model.records.bar import bar_record
    from kernline.writers.bar_drawing import BarDrawing

    return BarDrawing(bar._statics.bar, bar.members, bar_record(bar, bar._criteria, bar._unit))
