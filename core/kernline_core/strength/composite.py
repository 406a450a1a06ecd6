"""Checking a section of several materials, each against its own allowables."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from kernline_core.arrays import Floats, Point, from_xy
from kernline_core.errors import KernlineError, Notice
from kernline_core.materials.cracked import cracked_states, stress_planes
from kernline_core.section.cross_section import CrossSection
from kernline_core.section.no_tension import why_no_equilibrium
from kernline_core.section.stress import Peaks, StressAt, peaks_of
from kernline_core.section.true_stress import true_peaks
from kernline_core.strength.case import Case, Critical, MaterialStress, axial_and_bending
from kernline_core.strength.cautions import about_allowables, about_theory
from kernline_core.strength.criteria import Criteria
from kernline_core.strength.critical import critical_points
from kernline_core.strength.verdict import judge

_SHEAR_LEFT_OUT = Notice(
    "shear-not-judged", "T, Vx and Vy were not judged, since a material takes no tension. Check the shear separately."
)


class Stresses:
    """Of rows (N, Mx, My, T, Vx, Vy). Arrays run over materials, then cases."""

    def __init__(self, section: CrossSection, forces: Floats, criteria: Criteria) -> None:
        parts = section.materials
        cracks = any(part.material.no_tension for part in parts)
        if criteria.no_tension and not cracks:
            names = ", ".join(part.name for part in parts)
            message = f"--no-tension does not say which of {names} it is for. Set no-tension for that material."
            raise KernlineError("bad-option", message)
        self.shear_counts = criteria.judges_shear(parts)
        self.planes, self.cracked, self.lost = stress_planes(section, axial_and_bending(forces))
        if all(part.material.no_tension for part in parts):
            self.lost |= (forces[:, 0] == 0) & forces[:, 3:].any(axis=1) & (not criteria.ultimate)
        self.criteria = [criteria.of_material(part.material) for part in parts]
        self.ratios = [part.e / parts[0].e for part in parts]
        mean, gradient = self.planes[:, 0], from_xy(self.planes[:, 1:])
        self.peaks: list[Peaks] = []
        self.critical = []
        for index, (part, ratio, own) in enumerate(zip(parts, self.ratios, self.criteria, strict=True)):
            self.peaks.append(peaks_of(part.hull, section.origin, mean * ratio, gradient * ratio))
            shear = forces[:, 3:] * self.shear_counts
            self.critical.append(critical_points(section, mean * ratio, gradient * ratio, shear, own, index))
        judged = np.array([own.has_allowable and not criteria.ultimate for own in self.criteria])[:, None]
        self.utilisations = np.where(judged, [each.utilisation for each in self.critical], np.nan)
        equivalents = np.array([each.equivalent for each in self.critical])
        self.governing = (np.nan_to_num(self.utilisations, nan=-1) if judged.any() else equivalents).argmax(axis=0)
        cases = np.arange(len(forces))
        self.utilisation = np.where(self.lost & judged.any(), np.inf, self.utilisations[self.governing, cases])
        self.equivalent = equivalents[self.governing, cases]


def of_materials(section: CrossSection, elastic: Sequence[Case], forces: Floats, criteria: Criteria) -> list[Case]:
    """`elastic` are the cases of the transformed section, without shear. Their stresses become the true ones."""
    stresses = Stresses(section, forces, criteria)
    whole = true_peaks(section, forces[:, 0], 1j * forces[:, 1] - forces[:, 2])
    rows = np.flatnonzero(stresses.cracked)
    cracked = dict(zip(rows.tolist(), cracked_states(section, stresses.planes[rows]), strict=True)) if len(rows) else {}
    by_material = [_material_stresses(section, stresses, index) for index in range(len(section.materials))]
    cases = []
    for index, (case, materials) in enumerate(zip(elastic, zip(*by_material, strict=True), strict=True)):
        governing = int(stresses.governing[index])
        critical, name = stresses.critical[governing], materials[governing].name
        used = None if math.isnan(stresses.utilisation[index]) else float(stresses.utilisation[index])
        verdict, reason = judge(criteria, used, case.inside_kern, f"the stress in {name} exceeds its allowable")
        if used == math.inf:
            reason = f"there is tension in {name} and none is allowed"
        if stresses.lost[index]:
            verdict, reason, materials = "fail", no_equilibrium(section, case), ()
        shear, at = complex(critical.shear[index]), Point.of(section.origin + complex(critical.at[index]))
        sigma, equivalent = float(critical.sigma[index]), float(critical.equivalent[index])
        cases.append(
            replace(
                case,
                sigma_max=StressAt(float(whole.sigma_max[index]), Point(*whole.sigma_max_at[index].tolist())),
                sigma_min=StressAt(float(whole.sigma_min[index]), Point(*whole.sigma_min_at[index].tolist())),
                critical=Critical(at, sigma, abs(shear), equivalent, shear.real, shear.imag),
                materials=materials,
                cracked=cracked.get(index),
                utilisation=used,
                verdict=verdict,
                reason=reason,
                criteria=replace(criteria, no_tension=False) if criteria.no_tension else criteria,
                shear_judged=stresses.shear_counts and case.forces.has_shear,
                warnings=() if criteria.ultimate else _cautions(section, stresses, case, materials),
            )
        )
    return cases


def no_equilibrium(section: CrossSection, case: Case) -> str:
    """Why a load cannot be carried at all, and where its force acts."""
    other = "the force is too near the edge" if case.n else "shear without compression cannot be carried"
    reason = why_no_equilibrium(section, case.n, case.forces.bending) or other
    at = section.origin + (case.forces.bending / case.n if case.n else 0)
    return f"there is no equilibrium: {reason} (at {at.real:.6g}, {at.imag:.6g} mm)"


def _material_stresses(section: CrossSection, stresses: Stresses, index: int) -> list[MaterialStress]:
    part, peaks, critical = section.materials[index], stresses.peaks[index], stresses.critical[index]
    planes, cap = stresses.planes * stresses.ratios[index], 0.0 if part.material.no_tension else math.inf
    places = np.array([(1, bar.centre.real, bar.centre.imag) for bar in section.bars_of(part)]).reshape(-1, 3)
    columns = (
        np.minimum(peaks.sigma_max, cap),
        peaks.sigma_max_at,
        np.minimum(peaks.sigma_min, cap),
        peaks.sigma_min_at,
        stresses.utilisations[index],
        np.abs(critical.shear),
        critical.equivalent,
        planes @ places.T,
        planes,
    )
    return [
        MaterialStress(
            part.name,
            StressAt(top, Point(*top_at)),
            StressAt(bottom, Point(*bottom_at)),
            None if math.isnan(used) else used,
            tau,
            equivalent,
            tuple(bars),
            (mean, complex(*slopes)),
        )
        for top, top_at, bottom, bottom_at, used, tau, equivalent, bars, (mean, *slopes) in zip(
            *(column.tolist() for column in columns), strict=True
        )
    ]


def _cautions(
    section: CrossSection, stresses: Stresses, case: Case, materials: Sequence[MaterialStress]
) -> tuple[Notice, ...]:
    notices: list[Notice] = []
    if case.forces.has_shear:
        notices += section.torsion_with(case.criteria.poisson).warnings if stresses.shear_counts else [_SHEAR_LEFT_OUT]
    some_judged = any(own.has_allowable for own in stresses.criteria)
    for found, own in zip(materials, stresses.criteria, strict=False):
        if some_judged and not own.has_allowable:
            message = f"{found.name} has no allowable, so it was not judged. Give it one."
            notices.append(Notice("not-judged", message, found.sigma_min.at))
        notices += [
            each.about(found.name)
            for each in about_theory(own) + about_allowables(own, found.sigma_max, found.sigma_min)
        ]
    return tuple(notices)
