"""Shear stress in the figure: plotted outward from the edges, with the torque and shear force that cause it."""

from typing import TYPE_CHECKING

import numpy as np
import shapely

from kernline.model.items import Caption, Circle, Layer, Line, Marks, arrow_head
from kernline.model.subject import Subject
from kernline_core.arrays import from_xy, to_xy
from kernline_core.strength.case import Case

if TYPE_CHECKING:
    from kernline_core.section.torsion.result import Torsion

_AMPLITUDE = 0.09  # of the section's size


def shear_centre(subject: Subject, torsion: "Torsion", marks: Marks) -> None:
    at, arm = complex(*torsion.shear_centre), 0.45 * subject.text_height
    if abs(at - subject.section.origin) > 1e-3 * subject.size:
        marks.items.append(Line.through(Layer.AXES, *(at + arm * 1j**turn for turn in range(4)), closed=True))
        marks.captions.append(Caption(Layer.AXES, "S", at, at - subject.section.origin + 1j * arm))


def shear_loads(subject: Subject, torsion: "Torsion", case: Case, marks: Marks) -> None:
    at, height, show = complex(*torsion.shear_centre), subject.text_height, subject.show
    if force := complex(case.vx, case.vy):
        tip = at + 0.22 * subject.size * force / abs(force)
        marks.items += [Line.through(Layer.LOAD, at, tip), arrow_head(Layer.LOAD, tip, force, height)]
        marks.captions.append(Caption(Layer.LOAD, f"V = {show.force(abs(force))} {show.force_unit}", tip, force))
    if case.t:
        arc = at + 2 * height * np.exp(1j * np.sign(case.t) * np.linspace(0.4, 4.6, 18))
        marks.items += [Line(Layer.LOAD, arc), arrow_head(Layer.LOAD, arc[-1], arc[-1] - arc[-3], 0.8 * height)]
        marks.captions.append(Caption(Layer.LOAD, f"T = {show.moment(case.t)} {show.moment_unit}", arc[2], arc[2] - at))


def shear_stress(subject: Subject, torsion: "Torsion", case: Case, marks: Marks) -> None:
    loops = torsion.boundary_stress(t=case.t, vx=case.vx, vy=case.vy)
    peak = torsion.peaks(np.array([[case.t, case.vx, case.vy]]), lambda _case, _at, tau: tau)
    largest, at = float(peak.value[0]), complex(peak.at[0]) + subject.section.origin
    height = subject.text_height
    for points, normals, tau in loops:
        # Capped at the judged peak: at a sharp inner corner the stress itself has no bound.
        tips = points + normals * np.minimum(np.abs(tau) / largest, 1) * _AMPLITUDE * subject.size
        run = np.cumsum(np.abs(np.diff(points, prepend=points[0])))
        envelope = shapely.LineString(to_xy(tips)).simplify(height / 40, preserve_topology=False)
        marks.items.append(Line(Layer.STRESS, from_xy(shapely.get_coordinates(envelope)), closed=True))
        stations = np.arange(0.75 * height, run[-1], max(1.5 * height, run[-1] / 150))
        feet, heads = np.interp(stations, run, points), np.interp(stations, run, tips)
        long = np.abs(heads - feet) > 0.2 * height
        marks.items += [Line.through(Layer.STRESS, *ends) for ends in zip(feet[long], heads[long], strict=True)]
    text = f"shear max {subject.show.stress(largest)} {subject.show.stress_unit}"
    marks.items.append(Circle(Layer.STRESS, at, 0.3 * height))
    marks.captions.insert(0, Caption(Layer.STRESS, text, at, at - subject.section.origin))
