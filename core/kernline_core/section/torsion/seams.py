"""Where v jumps at a loop's start, the Cauchy integral gains a logarithm. These terms take it out again."""

import numpy as np

from kernline_core.arrays import Floats, Points
from kernline_core.section.torsion.panels import Panels
from kernline_core.section.torsion.poles import groups
from kernline_core.section.torsion.quadrature import beyond_arc, gauss, points_on


def seam_terms(panels: Panels, jumps: Floats) -> Points:
    """At the Gauss points, for a row of jumps for each loop. On a bonded panel the imaginary part has no level."""
    places = np.concatenate(([-1.0], gauss(panels.degree + 1)[0], [1.0]))
    path, seams = points_on(panels.edges, places), panels.edges.start[panels.firsts]
    path[:, 0], path[:, -1] = panels.edges.start, panels.edges.end
    sweeps = 2 * np.diff(np.arctan(panels.edges.bulge[:, None] * places))
    middle, half = panels.edges.middle, np.abs(panels.edges.half_chord)
    logs, turns = np.empty((2, len(panels), len(places) - 1, jumps.shape[1]))
    for group in groups(middle, half, seams):
        rows, near = group.rows, seams[group.near]
        x, y = path.real[rows, :, None] - near.real, path.imag[rows, :, None] - near.imag
        x0, y0, x1, y1 = x[:, :-1], y[:, :-1], x[:, 1:], y[:, 1:]
        far = group.far_logs(path[rows], seams, jumps)
        logs[rows] = np.log(x1 * x1 + y1 * y1 + 1e-300) @ jumps[group.near] / 2 + far.real[:, 1:]
        angle = np.arctan2(x0 * y1 - y0 * x1, x0 * x1 + y0 * y1)
        # Close by, the angle is followed along the arcs themselves.
        panel, seam = np.nonzero(np.abs(middle[rows, None] - near) < 1.5 * half[rows, None])
        offsets, sweep = path[rows[panel]] - near[seam, None], sweeps[rows[panel]]
        seen = beyond_arc(offsets[:, :-1], offsets[:, 1:], sweep)
        angle[panel, :, seam] = np.where(offsets[:, :-1] * offsets[:, 1:] == 0, 0, seen) + sweep / 2
        turns[rows] = angle @ jumps[group.near] + np.diff(far.imag, axis=1)
    turns[panels.lasts, -1] += np.pi * jumps  # past the seam, on the outside
    turns = turns.cumsum(axis=1)
    free, shore = panels.shore
    turns[free] += shore.running(turns[free, -1]).real[:, None]
    return np.asarray((logs + 1j * turns)[:, :-1] / (-2 * np.pi))
