"""What materials, ultimate states and cuts add to the records of a section and a case."""

import math
from typing import TYPE_CHECKING, TypedDict

import numpy as np

from kernline.model.records.common import (
    XY,
    AxisRecord,
    Loops,
    RebarRecord,
    StressRecord,
    axis_record,
    finite,
    loops_record,
    stress_record,
)
from kernline_core.arrays import Floats
from kernline_core.section.monosymmetry import monosymmetry

if TYPE_CHECKING:
    from kernline_core.materials.cracked import Cracked
    from kernline_core.section.cross_section import CrossSection
    from kernline_core.section.material import Part
    from kernline_core.section.torsion.result import Torsion
    from kernline_core.strength.case import Case, Ultimate
    from kernline_core.strength.criteria import Criteria


class MaterialRecord(TypedDict):
    name: str
    e: float
    area: float
    """The true one, not transformed."""
    poisson: float
    no_tension: bool
    allow_tension: float | None
    allow_compression: float | None
    theory: str
    law: str
    strength: float | None
    strain_peak: float | None
    strain_limit: float | None
    bars: list[RebarRecord]
    """With the diameters that were used."""
    outline: Loops
    """Closed loops of [x, y, bulge]; holes run clockwise."""


class MonosymmetryRecord(TypedDict):
    beta_x: float
    beta_y: float
    beta_1: float
    beta_2: float


class ResultantRecord(TypedDict):
    name: str
    n: float
    mx: float
    my: float


class InteractionRecord(TypedDict):
    """Closed curves of ultimate states, through the plane and the axial force of the governing case."""

    angle: float
    """Of the moment vector."""
    n_m: list[list[float]]
    """[N, M], with M along `angle`."""
    n: float
    mx_my: list[list[float]]
    """[Mx, My] at `n`; empty where the section cannot carry that force."""
    resultants: list[ResultantRecord]
    """What each material carries when the governing case fails."""


class SectionMaterials(TypedDict):
    materials: list[MaterialRecord]
    """In the order of the settings; the section's properties are transformed to the first."""
    plastic_centroid: XY | None
    monosymmetry: MonosymmetryRecord | None
    """Comes with the torsion properties."""
    interaction: InteractionRecord | None


class MaterialStressRecord(TypedDict):
    """True stresses, in the cracked state where the section cracks."""

    name: str
    sigma_max: StressRecord
    sigma_min: StressRecord
    tau: float
    """At its critical point, as is `equivalent`."""
    equivalent: float
    bars: list[float]
    """The stress at the centre of each of its bars."""
    utilisation: float | None


class CrackedRecord(TypedDict):
    """What still carries load, transformed to the first material. The inertias are about its own centroid."""

    neutral_axis: AxisRecord | None
    compressed_area: float
    """Of the materials that take no tension."""
    area: float
    centroid: XY
    ixx: float
    iyy: float
    ixy: float


class UltimateRecord(TypedDict):
    factor: float | None
    """0 where there is no equilibrium; null without a load."""
    neutral_axis: AxisRecord | None
    strain_min: float | None
    """Null where no limit on strain ends the state, as is `strain_max`."""
    strain_max: float | None


class CutRecord(TypedDict):
    ends: list[XY]
    length: float
    """Of the material that is cut."""
    flow: float | None
    """Its size, in N/mm."""


class CaseMaterials(TypedDict):
    materials: list[MaterialStressRecord]
    cracked: CrackedRecord | None
    ultimate: UltimateRecord | None
    cuts: list[CutRecord]


def section_materials(
    section: "CrossSection", governing: "Case | None", torsion: "Torsion | None", criteria: "Criteria"
) -> SectionMaterials:
    centre = None if section.tabulated else section.plastic_centroid
    betas = None if torsion is None else monosymmetry(section, torsion.shear_centre)
    return {
        "materials": [_material(section, part, criteria) for part in section.materials],
        "plastic_centroid": None if centre is None else list(centre),
        "monosymmetry": None
        if betas is None
        else {"beta_x": betas.beta_x, "beta_y": betas.beta_y, "beta_1": betas.beta_1, "beta_2": betas.beta_2},
        "interaction": _interaction(section, governing, criteria) if criteria.ultimate else None,
    }


def case_materials(case: "Case") -> CaseMaterials:
    if not (case.materials or case.ultimate or case.cuts):  # as most are, by the hundred thousand
        return {"materials": [], "cracked": None, "ultimate": None, "cuts": []}
    return {
        "materials": [
            {
                "name": each.name,
                "sigma_max": stress_record(each.sigma_max),
                "sigma_min": stress_record(each.sigma_min),
                "tau": each.tau,
                "equivalent": each.equivalent,
                "bars": list(each.bars),
                "utilisation": finite(each.utilisation),
            }
            for each in case.materials
        ],
        "cracked": None if case.cracked is None else _cracked(case.cracked),
        "ultimate": None if case.ultimate is None else _ultimate(case.ultimate),
        "cuts": [
            {"ends": [list(end) for end in cut.ends], "length": cut.length, "flow": cut.flow} for cut in case.cuts
        ],
    }


def _material(section: "CrossSection", part: "Part", criteria: "Criteria") -> MaterialRecord:
    material, own = part.material, criteria.of_material(part.material)
    is_plastic = material.law == "plastic"
    places = [(bar.centre + section.origin, 2 * bar.radius) for bar in section.bars_of(part)]
    return {
        "name": material.name,
        "e": float(material.e),
        "area": part.area,
        "poisson": material.poisson,
        "no_tension": material.no_tension,
        "allow_tension": finite(own.tension),
        "allow_compression": finite(own.compression),
        "theory": str(own.theory_used),
        "law": str(material.law),
        "strength": finite(material.strength or (criteria.strength if len(section.materials) == 1 else None)),
        "strain_peak": None if is_plastic else material.strain_peak,
        "strain_limit": None if is_plastic else material.strain_limit,
        "bars": [{"at": [at.real, at.imag], "d": d} for at, d in places],
        "outline": loops_record(part.outline, section.origin),
    }


def _cracked(state: "Cracked") -> CrackedRecord:
    return {
        "neutral_axis": axis_record(state.neutral_axis),
        "compressed_area": state.compressed_area,
        "area": state.area,
        "centroid": list(state.centroid),
        "ixx": state.ixx,
        "iyy": state.iyy,
        "ixy": state.ixy,
    }


def _ultimate(state: "Ultimate") -> UltimateRecord:
    return {
        "factor": finite(state.factor),
        "neutral_axis": axis_record(state.neutral_axis),
        "strain_min": state.strain_min,
        "strain_max": state.strain_max,
    }


def _interaction(section: "CrossSection", case: "Case | None", criteria: "Criteria") -> InteractionRecord:
    from kernline_core.materials.interaction import at_axial_force, in_plane, resultants
    from kernline_core.strength.at_limit import capacity_of

    capacity, n = capacity_of(section, criteria), case.n if case else 0.0
    moment = (complex(case.mx, case.my) if case else 0j) or 1
    # A moment about one axis keeps its sign.
    along = moment / abs(moment) * (1 if moment.real > 0 or (moment.real == 0 and moment.imag > 0) else -1)
    curve: Floats = in_plane(capacity, along)
    failed = case.ultimate if case and case.ultimate and 0 < case.ultimate.factor < math.inf else None
    shares = zip(section.materials, resultants(capacity, *failed.plane).tolist(), strict=False) if failed else ()
    return {
        "angle": math.degrees(math.atan2(along.imag, along.real)) + 0.0,
        "n_m": np.column_stack((curve[:, 0], curve[:, 1] * along.real + curve[:, 2] * along.imag)).tolist(),
        "n": n,
        "mx_my": at_axial_force(capacity, n)[:, 1:].tolist(),
        "resultants": [{"name": part.name, "n": own, "mx": mx, "my": my} for part, (own, mx, my) in shares],
    }
