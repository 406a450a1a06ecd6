"""How a section or a result shows itself at a prompt. Each way is imported when it is first asked for."""

import sys
from importlib.util import find_spec
from typing import TYPE_CHECKING, Literal

from kernline.display import Display
from kernline.reports.records import criteria_record
from kernline.reports.summary import aligned, case_rows, governing_lines
from kernline_core.errors import KernlineError

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from kernline.sections import Result, Section

Stress = Literal["normal", "shear", "equivalent"]


def table(section: "Section", result: "Result | None") -> str:
    """A section's properties, or a result's stresses, and the warnings that bear on them."""
    from kernline.figure.subject import Subject
    from kernline.reports.terminal import printable, section_lines

    # The consoles of CAD programs have no encoding at all, and are given plain text.
    show = Display(section.units.unit, plain="utf" not in (getattr(sys.stdout, "encoding", None) or "").lower())
    record = Subject(section, [result] if result else []).record
    if result is None:
        title, lines = f"Section {section.name}, lengths in {show.length_unit()}", section_lines(record, None, show)
    else:
        title = f"{result.name} on section {section.name}, lengths in {show.length_unit()}, tension positive"
        lines = aligned(case_rows(record["cases"], show, result.criteria.overstress), numbers=True)
        lines += governing_lines(record, criteria_record(result.criteria), show)
    notices = [*section.warnings, *(result.warnings if result else ())]
    lines += [f"warning: {message}" for message in dict.fromkeys(notice.message for notice in notices)]
    return "\n".join([printable(title), *(f"  {printable(line)}".rstrip() for line in lines)])


def picture(section: "Section", result: "Result | None") -> str:
    """The SVG that a notebook shows."""
    from kernline.figure.subject import Subject
    from kernline.pipeline.rendering import Rendering

    return Rendering([Subject(section, [result] if result else [])], None).svg()


def plot(section: "Section", result: "Result | None", ax: "Axes | None", stress: Stress | None) -> "Axes":
    if find_spec("matplotlib") is None:
        raise KernlineError("missing-extra", "Plots need matplotlib. Install it with: python -m pip install matplotlib")
    from kernline.reports.plot import draw

    return draw(section, result, ax, stress)
