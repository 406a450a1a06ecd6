"""The cubic that CAD programs draw through fit points."""

from collections.abc import Sequence

import numpy as np
from ezdxf.math import UVec, Vec3


def controls_through(
    fit_points: Sequence[UVec], tangents: Sequence[UVec | None], *, closed: bool, power: float = 1.0
) -> tuple[list[Vec3], list[float]]:
    """Its control points and knots; none where it has no length.

    The parameter grows by each chord's length to that `power`. An end without a tangent has no curvature.
    """
    listed = np.array([point.xyz for point in Vec3.generate(fit_points)]).reshape(-1, 3)
    if not np.isfinite(listed).all():
        raise FloatingPointError
    path = np.concatenate((listed, listed[:1])) if closed else listed
    path = np.concatenate((path[:1], path[1:][np.diff(path, axis=0).any(axis=1)]))
    if len(path) < 2:
        return [], []
    chords = np.diff(path, axis=0)
    steps = np.linalg.norm(chords, axis=1, keepdims=True) ** power
    slopes = chords / steps
    # At each point: twice its derivative, plus a weighted mean of its neighbours', is thrice such a mean of the slopes.
    before = np.concatenate((np.zeros((1, 1)), steps[1:] / (steps[:-1] + steps[1:]), np.ones((1, 1))))
    if periodic := closed and len(chords) > 2:
        before[[0, -1]] = steps[0] / (steps[-1] + steps[0])
    around = np.concatenate((slopes[-1:], slopes, slopes[:1]))
    wanted = 3 * (before * around[:-1] + (1 - before) * around[1:])
    given = {
        end: np.array(Vec3(tangent).normalize(float(np.linalg.norm(slopes[end]))).xyz)
        for end, tangent in zip((0, -1), tangents, strict=True)
        if not periodic and tangent is not None and not Vec3(tangent).is_null
    }
    speeds = np.zeros_like(path)
    for _ in range(60):  # each sweep at least halves the error
        around = np.concatenate((speeds[-2:-1], speeds, speeds[1:2]))
        speeds = (wanted - before * around[:-2] - (1 - before) * around[2:]) / 2
        for end, speed in given.items():
            speeds[end] = speed
    handles = np.stack((path[:-1] + speeds[:-1] * steps / 3, path[1:] - speeds[1:] * steps / 3, path[1:]), axis=1)
    knots = np.repeat(np.concatenate(([0.0], np.cumsum(steps))), 3).tolist()
    return Vec3.list([path[0], *handles.reshape(-1, 3)]), [0.0, *knots, knots[-1]]
