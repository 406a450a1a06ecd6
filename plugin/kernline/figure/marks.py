"""What is drawn on the section itself, and the captions that go with it."""

import cmath
import math

import numpy as np

from kernline.figure import contact, shear
from kernline.model.items import Caption, Circle, Layer, Line, Marks, arrow_head
from kernline.model.subject import Subject
from kernline_core.arrays import Points
from kernline_core.strength.case import Case

_FAR = 6  # sizes from the centroid; a force or an axis beyond would shrink the section to a dot when zoomed out
_MOST_FORCES = 1000


def outline_of(subject: Subject) -> list[Line]:
    """A part given by table values shows as the chain line around its extreme points."""
    section = subject.section
    outlines = [part.outline for part in section.materials] or [section.outline]
    lines = [Line.along(Layer.SECTION, loop, section.origin) for outline in outlines for loop in outline.loops]
    for part in section.tabulated:
        around = np.argsort(np.angle(part.points - part.points.mean()))
        lines.append(Line(Layer.SECTION, part.points[around] + section.origin, closed=True, chain=True))
    return lines


def marks_of(subject: Subject) -> Marks:
    marks = Marks()
    section, centroid = subject.section, subject.section.origin
    marks.items.append(Line(Layer.CORE, section.kern_offsets + centroid, closed=True))
    for number, corner in enumerate(subject.corners, start=1):
        at = complex(*corner.at)
        marks.captions.append(Caption(Layer.CORE, f"K{number}", at, at - centroid))
    _axes(subject, marks)
    case, torsion = subject.case, subject.torsion
    if torsion:
        shear.shear_centre(subject, torsion, marks)
    if subject.by_material or (case and case.cuts):
        _of_materials(subject, marks)
    if case is None:
        return marks
    _forces(subject, case, marks)
    if case.criteria.no_tension and subject.record["half_open"]:
        contact.half_open(subject, marks)
    if not _has_equilibrium(subject, case):
        return marks
    if torsion and case.shear_judged:
        shear.shear_loads(subject, torsion, case, marks)
        shear.shear_stress(subject, torsion, case, marks)
    _neutral_axis(subject, case, marks)
    if not subject.by_material:
        if case.no_tension:
            contact.contact_zone(subject, case.no_tension, marks)
        _critical_points(subject, case, marks)
    return marks


def _has_equilibrium(subject: Subject, case: Case) -> bool:
    if case.ultimate:
        return case.ultimate.factor > 0
    return bool(case.materials if subject.section.materials else case.no_tension or not case.criteria.no_tension)


def _of_materials(subject: Subject, marks: Marks) -> None:
    from kernline.figure import materials

    materials.bar_marks(subject, marks)
    if case := subject.case:
        materials.cut_marks(subject, case, marks)
        if subject.by_material:
            materials.material_marks(subject, case, marks)


def _across(subject: Subject, through: complex, direction: complex, overhang: float) -> tuple[complex, complex]:
    """The ends of a line that spans the section."""
    ahead, behind = subject.section.hull.reach(np.array([direction, -direction])).tolist()
    foot = through - direction * ((through - subject.section.origin) * direction.conjugate()).real
    return foot - direction * (behind + overhang), foot + direction * (ahead + overhang)


def _axes(subject: Subject, marks: Marks) -> None:
    centroid, height = subject.section.origin, subject.text_height
    first = cmath.rect(1, math.radians(subject.section.angle))
    for name, direction in (("1", first), ("2", first * 1j)):
        start, end = _across(subject, centroid, direction, 0.7 * height)
        end += 1.3 * height * direction  # only at the numbered end: labels often stand just under a section
        marks.items.append(Line.through(Layer.AXES, start, end, chain=True))
        marks.captions.append(Caption(Layer.AXES, name, end, direction))
    marks.items.append(Circle(Layer.AXES, centroid, 0.35 * height))
    marks.captions.append(Caption(Layer.AXES, "C", centroid, first * (1 + 1j)))


def _forces(subject: Subject, governing: Case, marks: Marks) -> None:
    centroid, height, show = subject.section.origin, subject.text_height, subject.show
    offsets = np.array(
        [complex(-case.my, case.mx) / case.n for case in subject.cases if case.n and case is not governing]
    )
    marks.items += [
        Circle(Layer.LOAD, centroid + offset, 0.25 * height)
        for offset in _thinned(offsets[np.abs(offsets) <= _FAR * subject.size], 0.25 * height)
    ]
    moment = complex(governing.mx, governing.my)
    if governing.n and abs(moment / governing.n) <= _FAR * subject.size:
        at = centroid + 1j * moment / governing.n
        radius = 0.55 * height
        marks.items.append(Circle(Layer.LOAD, at, radius))
        if governing.n < 0:  # an arrow's tail: the force points away from the viewer
            arm = radius * (1 + 1j) / 2**0.5
            marks.items.append(Line.through(Layer.LOAD, at - arm, at + arm, at, at - 1j * arm, at + 1j * arm))
        else:
            marks.items.append(Circle(Layer.LOAD, at, radius / 5))
        marks.captions.insert(
            0, Caption(Layer.LOAD, f"N = {show.force(governing.n)} {show.force_unit}", at, at - centroid)
        )
    elif moment:
        direction = moment / abs(moment)
        tip = centroid + 0.3 * subject.size * direction
        marks.items.append(Line.through(Layer.LOAD, centroid, tip))
        marks.items += [arrow_head(Layer.LOAD, tip - back * height * direction, direction, height) for back in (0, 0.7)]
        marks.captions.insert(
            0, Caption(Layer.LOAD, f"M = {show.moment(abs(moment))} {show.moment_unit}", tip, direction)
        )


def _thinned(points: Points, step: float) -> list[complex]:
    """One for each cell of a grid that is just coarse enough, so that the cloud keeps its outliers."""
    while len(points) > _MOST_FORCES:
        points = points[np.sort(np.unique(np.round(points / step), return_index=True)[1])]
        step *= 1.5
    return list(dict.fromkeys(points.tolist()))


def _neutral_axis(subject: Subject, case: Case, marks: Marks) -> None:
    axis = case.axis_shown
    if axis is None or abs(complex(*axis.point) - subject.section.origin) > _FAR / 2 * subject.size:
        return
    direction = cmath.rect(1, math.radians(axis.angle))
    start, end = _across(subject, complex(*axis.point), direction, 3.5 * subject.text_height)
    marks.items.append(Line.through(Layer.NEUTRAL, start, end))
    # At its left end, since the diagram prefers the right.
    end = start if (direction * (1 + 0.3j)).real > 0 else end
    marks.captions.append(Caption(Layer.NEUTRAL, "neutral axis", end, end - complex(*axis.point)))


def _critical_points(subject: Subject, case: Case, marks: Marks) -> None:
    show, scale = subject.show, max(case.sigma_max.value, -case.sigma_min.value)
    if case.no_tension:
        peaks = [("min", case.no_tension.sigma_min)]
    elif case.neutral_axis:
        peaks = [("max", case.sigma_max), ("min", case.sigma_min)]
    else:
        peaks = [("uniform", case.sigma_min)] if scale else []
    points = [(f"{name} {show.signed_stress(peak.value, scale)}", peak.at) for name, peak in peaks]
    if case.forces.has_shear and not case.no_tension:
        points.append((f"equivalent {show.stress(case.critical.equivalent)}", case.critical.at))
    for text, (x, y) in points:
        at = complex(x, y)
        marks.items.append(Circle(Layer.CRITICAL, at, 0.5 * subject.text_height))
        marks.captions.insert(0, Caption(Layer.CRITICAL, f"{text} {show.stress_unit}", at, at - subject.section.origin))
