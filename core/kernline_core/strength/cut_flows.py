"""The shear flow of each case through a section's cuts."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from kernline_core.arrays import Floats
from kernline_core.errors import Notice
from kernline_core.materials.cracked import stress_planes
from kernline_core.materials.shear_flow import CutFlow, Knife, flows
from kernline_core.section.cross_section import CrossSection
from kernline_core.strength.at_limit import parts_of
from kernline_core.strength.case import Case, axial_and_bending
from kernline_core.strength.criteria import Criteria


def with_flows(
    section: CrossSection,
    cases: Sequence[Case],
    forces: Floats,
    criteria: Criteria,
    cuts: Sequence[tuple[complex, complex]],
) -> list[Case]:
    """The flow is that of the elastic or cracked state under the load as given. It is reported, not judged."""
    parts, shear, loads = parts_of(section, criteria), forces[:, 3:], axial_and_bending(forces)
    body = section if section.materials else CrossSection(section.outline, 0j, (), parts)
    # With no moment, as at a support, the section cracks either way next to it. The larger flow counts.
    beside = shear * [0, 1, 1] * ~loads.any(axis=1, keepdims=True)
    states = [stress_planes(body, loads + way * beside) for way in ((1, -1) if beside.any() else (1,))]
    knives = [Knife(section, ends) for ends in cuts]
    found = [
        np.fmax.reduce(
            [
                np.where(lost, np.nan, flows(knife, parts, shear, planes, cracked, criteria.poisson))
                for planes, cracked, lost in states
            ]
        ).tolist()
        for knife in knives
    ]
    done = []
    for case, own in zip(cases, zip(*found, strict=True), strict=True):
        results = [
            CutFlow(knife.ends, knife.length, None if math.isnan(flow) else flow)
            for knife, flow in zip(knives, own, strict=True)
        ]
        notices = [notice for knife, cut in zip(knives, results, strict=True) if (notice := _doubt(knife, cut))]
        done.append(replace(case, cuts=tuple(results), warnings=(*case.warnings, *notices)))
    return done


def _doubt(knife: Knife, cut: CutFlow) -> Notice | None:
    if not knife.walls:
        return Notice("cut-misses", "a cut runs through no material. Check its ends, in drawing units.", cut.ends[0])
    if cut.flow is None:
        message = "a cut does not part the cracked section, so its shear flow is unknown. Cut right through."
        return Notice("cut-unsure", message, cut.ends[0])
    if knife.stops_inside:
        message = (
            "a cut ends inside the material, and its flow is of that length alone. Extend it if that is not meant."
        )
        return Notice("cut-unsure", message, cut.ends[0])
    return None
