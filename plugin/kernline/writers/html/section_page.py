"""A section's page: all that a checker needs to follow its verdict by hand."""

from collections.abc import Iterator
from pathlib import PurePosixPath

from kernline.model.records.section import Record, governing
from kernline.model.words.section import case_rows, governing_lines, property_cells, shown_cases
from kernline.units.display import SOURCES, Display
from kernline.units.measures import length_unit
from kernline.writers.html.layout import badge, items, link, page, row, text
from kernline.writers.listing import fails_by_warnings, has_no_equilibrium, section_verdict
from kernline.writers.working.case import working
from kernline.writers.working.steps import Equation, Heading, Step, WorkingUnits

_MOST_CASES, _MOST_WORKED = 200, 12


def section_page(record: Record, index: int, picture: str, label: str, annotated: str) -> str:
    """`picture` is Kernline's own SVG; `annotated` is the drawing's path from the index."""
    section, show = record["sections"][index], Display(length_unit(record["units"]["name"]))
    warnings = [f"{warning['message']} [{warning['code']}]" for warning in record["warnings"]]
    warnings += ["With --strict, these warnings fail the drawing."] * fails_by_warnings(record)
    body = [
        f"<nav>{link('../index.html', 'All sections')} · "
        f"{link(str(PurePosixPath('..', annotated)), 'Annotated drawing')}</nav>",
        f"<h1>{text(section['name'])} {badge(section_verdict(record, section))}</h1>",
        f'<p class="quiet">{text(label)}</p>',
        items(governing_lines(section, record["criteria"], show) if section["cases"] else ["no loads"]),
        f"<h2>Warnings for this drawing</h2>{items(warnings, 'alert')}" if warnings else "",
        f"<figure>{picture}</figure>",
        "<h2>Properties</h2>",
        f"<table>{''.join(map(row, property_cells(section, show)))}</table>",
        *(_cases(section, record["criteria"], show) if section["cases"] else ()),
        "<h2>Units and signs</h2>",
        items(_conventions(record, show)),
    ]
    return page(f"{section['name']}, {label}", body)


def _cases(section: Record, criteria: Record, show: Display) -> Iterator[str]:
    cases = section["cases"]
    shown = shown_cases(cases, _MOST_CASES, criteria["require_kern"])
    names, units, *rows = case_rows(shown, show, criteria["overstress"])
    yield f'<h2>Load cases</h2><table class="cases"><thead>{row(names, "th")}{row(units, "th")}</thead><tbody>'
    for case, cells in zip(shown, rows, strict=True):
        if has_no_equilibrium(case, criteria):
            cells = ["-" if unit == show.stress_unit else cell for unit, cell in zip(units, cells, strict=True)]
        yield row(cells).replace("<tr>", '<tr class="fail">') if case["verdict"] == "fail" else row(cells)
    yield "</tbody></table>"
    if len(shown) < len(cases):
        yield f"<p>These are the worst {len(shown)} of {len(cases)} cases. results.csv and results.xlsx hold all.</p>"

    working_units = WorkingUnits.of(show.unit)
    first = cases[governing(cases, criteria["require_kern"])]
    others = [case for case in shown_cases(cases, _MOST_WORKED, criteria["require_kern"]) if case is not first]
    yield f"<h2>Calculation</h2><p>In {working_units.names}. Here x and y are measured from the centroid.</p>"
    for case in (first, *others):
        opening, remark = ("<details open>", " (governs)") if case is first else ("<details>", "")
        yield f"{opening}<summary>{text(case['name'])}{remark}</summary>"
        yield from map(_step, working(section, case, criteria, working_units))
        yield "</details>"


def _step(step: Step) -> str:
    if isinstance(step, Heading):
        return f"<h4>{text(step.text)}</h4>"
    if isinstance(step, Equation):
        lines = f"<span>= {text(step.formula)}</span><span>= {text(step.numbers)} = <b>{text(step.result)}</b></span>"
        return f'<div class="equation">{text(step.name)} {lines}</div>'
    return f"<p>{text(step)}</p>"


def _conventions(record: Record, show: Display) -> list[str]:
    return [
        f"Lengths are in {show.length_unit()} ({SOURCES[record['units']['source']]}), forces in {show.force_unit}, "
        f"moments in {show.moment_unit} and stresses in {show.stress_unit}.",
        "x runs right and y up, as drawn; z points at the viewer. Angles run counter-clockwise from x.",
        "Tension is positive. Mx > 0 stretches the top and My > 0 the left. "
        "A force at (ex, ey) from the centroid gives Mx = N·ey and My = −N·ex.",
        "T turns about z. Vx and Vy act through the shear centre.",
        "Ixx = ∫y² dA, Iyy = ∫x² dA and Ixy = ∫xy dA, about the centroid.",
    ]
