"""Materials, the ultimate state and cuts in the figure."""

import numpy as np

from kernline.model.items import Caption, Circle, Layer, Line, Marks
from kernline.model.subject import Subject
from kernline.model.words.materials import flow_text, flow_unit
from kernline_core.arrays import Floats
from kernline_core.geometry.outline import Outline
from kernline_core.materials.laws import elastic_law, stress_of, ultimate_law
from kernline_core.section.no_tension import pressed_loops
from kernline_core.strength.at_limit import capacity_of
from kernline_core.strength.case import Case

Profile = tuple[str, list[tuple[float, float]]]


def bar_marks(subject: Subject, marks: Marks) -> None:
    """The bars at the size that counted, which need not be the drawn one."""
    section = subject.section
    for part in section.materials:
        marks.items += [Circle(Layer.STRESS, section.origin + bar.centre, bar.radius) for bar in section.bars_of(part)]


def cut_marks(subject: Subject, case: Case, marks: Marks) -> None:
    for index, cut in enumerate(case.cuts):
        start, end = (complex(*point) for point in cut.ends)
        largest = max((flow for each in subject.cases if (flow := each.cuts[index].flow) is not None), default=None)
        text = "" if largest is None else f": {flow_text(largest, subject.show)} {flow_unit(subject.show)}"
        marks.items.append(Line.through(Layer.CRITICAL, start, end))
        marks.captions.append(Caption(Layer.CRITICAL, f"cut {index + 1}{text}", end, end - start))


def material_marks(subject: Subject, case: Case, marks: Marks) -> None:
    """The compressed zone, and each material's peaks. At the ultimate state, the zone alone."""
    section, show = subject.section, subject.show
    zone = case.cracked.zone if case.cracked else []
    if case.ultimate:
        parts = [part for part in capacity_of(section, case.criteria).parts if not part.material.pulls_at_limit]
        planes = [case.ultimate.plane] if case.ultimate.neutral_axis else []
        zone = [loop for part in parts for plane in planes for loop in pressed_loops(section, part.outline, *plane)]
    marks.items += [Line(Layer.STRESS, loop, closed=True) for loop in zone]
    if zone:
        at = complex(max(zone, key=lambda loop: abs(np.ptp(loop.real) * np.ptp(loop.imag))).mean())
        marks.captions.append(Caption(Layer.STRESS, "compressed", at, at - section.origin))
    for found in () if case.ultimate else case.materials:
        scale = max(found.sigma_max.value, -found.sigma_min.value)
        shown = {show.signed_stress(peak.value, scale): peak.at for peak in (found.sigma_max, found.sigma_min)}
        for text, (x, y) in shown.items():
            if text != "0":
                at = complex(x, y)
                marks.items.append(Circle(Layer.CRITICAL, at, 0.5 * subject.text_height))
                label = f"{found.name} {text} {show.stress_unit}"
                marks.captions.insert(0, Caption(Layer.CRITICAL, label, at, at - section.origin))


def stress_profiles(subject: Subject) -> tuple[complex, list[Profile]]:
    """The direction of rising strain, and for each run of a material along it (level from the centroid, stress)."""
    section, case = subject.section, subject.case
    if case is None or not (0 < case.ultimate.factor < np.inf if case.ultimate else case.materials):
        return 1j, []
    if case.ultimate:
        parts, (mean, gradient) = capacity_of(section, case.criteria).parts, case.ultimate.plane
        laws = [ultimate_law(part.material) for part in parts]
    else:
        parts, (mean, gradient) = section.materials, case.materials[0].plane
        laws = [elastic_law(part.material, parts[0].e) for part in parts]
    up, slope = (gradient / abs(gradient), abs(gradient)) if case.axis_shown else (1j, 0.0)
    profiles = []
    for part, law in zip(parts, laws, strict=True):
        kinks = [(term.end - mean) / slope for term in law if slope and term.end < np.inf]
        if len(kinks) > 1 and not part.material.pulls_at_limit:
            kinks = np.linspace(min(kinks), max(kinks), 9).tolist()
        for low, high in _runs(part.outline, up):
            levels = np.unique(np.clip([low, high, *kinks], low, high))
            stresses = stress_of(law, mean + slope * levels)
            profiles.append((part.name, list(zip(levels.tolist(), stresses.tolist(), strict=True))))
    return up, profiles


def _runs(outline: Outline, up: complex) -> list[Floats]:
    """The ranges of level that have some of this material."""
    runs: list[Floats] = []
    for low, high in sorted(
        (low.real, high.real) for low, high in (each.outer.mapped(1 / up).bounds() for each in outline.regions)
    ):
        if runs and low <= runs[-1][1]:
            runs[-1][1] = max(runs[-1][1], high)
        else:
            runs.append(np.array([low, high]))
    return runs
