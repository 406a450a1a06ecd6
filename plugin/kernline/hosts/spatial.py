"""Faces and wires in 3D, as CadQuery and FreeCAD both give them, and the plane they lie in."""

from dataclasses import dataclass, field

import numpy as np

from kernline.hosts.building import Flat
from kernline.hosts.curves import Curve, closed_loops
from kernline.model.plane import Plane, heights, is_parallel, shifted_to, standard_plane
from kernline_core.arrays import Floats
from kernline_core.errors import KernlineError, Notice

_PLANAR = 1e-5  # of the shape's size
_JOINT = 1e-3  # of the shape's size: edges of a face that miss each other by more are worth a warning


@dataclass
class Spatial:
    faces: list[list[Curve]] = field(default_factory=list)
    """Each is material, with the edges of its holes."""
    wires: list[list[Curve]] = field(default_factory=list)
    """Closed ones nest in one another; the rest may close together."""
    own_plane: Plane | None = None
    """Gives the axes, if the shape is parallel to it."""
    tolerance: float = 0.0
    """How far from its vertex the kernel lets an edge end; wide in imported models."""
    name: str = "S1"
    warnings: list[Notice] = field(default_factory=list)

    def flat(self, asked: Plane | None = None) -> Flat:
        curves = [curve for group in (*self.faces, *self.wires) for curve in group]
        if not curves:
            raise KernlineError("no-section", "there is no face, wire or edge. Draw a closed outline, or select one.")
        points = np.concatenate([curve.probes() for curve in curves])
        size = float(np.linalg.norm(np.ptp(points, axis=0)))
        plane = _plane_of(points, size, asked, self.own_plane)
        flat = Flat(plane=plane, name=self.name, warnings=[*self.warnings])
        if self.faces and self.wires:
            message = "faces and wires were given together, so a wire on a face made no hole. Give only one kind."
            flat.warnings.append(Notice("ambiguous-hole", message))
        for face in self.faces:
            chains = [curve.edges(plane) for curve in face]
            if (loops := closed_loops(chains, _JOINT * size)) is None:
                if (loops := closed_loops(chains, 2 * self.tolerance)) is None:
                    raise KernlineError("open-outline", "the edges of a face do not close. Repair the model in CAD.")
                message = "the edges of a face meet only loosely, and were joined. Compare the outline with the model."
                flat.warnings.append(Notice("gap-closed", message))
            flat.fills.append(loops)
        for wire in self.wires:
            chains = [curve.edges(plane) for curve in wire]
            # Anything wider than rounding is left to `assemble`, which says what it closes.
            loops = closed_loops(chains, 1e-7 * size)
            flat.loops += loops or []
            flat.loose += chains if loops is None else []
        return flat


def curved_face(at: tuple[float, ...]) -> KernlineError:
    return KernlineError("not-planar", f"the face at {_place(at)} is curved. Give a flat face, or cut the solid.")


def _plane_of(points: Floats, size: float, asked: Plane | None, own: Plane | None) -> Plane:
    middle = points.mean(axis=0)
    spread = np.vstack((points - middle, np.zeros(3)))  # one line alone has too few rows for three directions
    fitted = standard_plane(np.linalg.svd(spread, full_matrices=False)[2][2], middle)
    off = np.abs(heights(points, fitted))
    if off.max() > _PLANAR * size:
        message = (
            f"the shape does not lie in one plane: {_place(tuple(points[off.argmax()]))} is {off.max():.3g} off the "
            "best one. Give only the faces or wires of one cross-section."
        )
        raise KernlineError("not-planar", message)
    for plane in filter(None, (asked or own,)):
        if is_parallel(plane.normal, fitted.normal) or np.ptp(heights(points, plane)) <= _PLANAR * size:
            return shifted_to(plane, middle)
    if asked:
        raise KernlineError("not-planar", "the shape is not parallel to the plane given. Leave the plane out.")
    return fitted


def _place(point: tuple[float, ...]) -> str:
    return f"({', '.join(f'{round(float(value), 6) + 0.0:.6g}' for value in point)})"
