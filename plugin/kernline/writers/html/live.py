"""What a section's page needs to work its stresses out anew. Points are in mm from the centroid."""

import cmath
import math

import numpy as np

from kernline.model.records.common import AxisRecord
from kernline.model.records.section import governing_case, has_shear
from kernline.model.records.types import CriteriaRecord, SectionRecord
from kernline.model.words.section import listed_cases
from kernline.model.words.shown import display_of
from kernline.writers.sketch.frame import Frame
from kernline.writers.sketch.state import state_of
from kernline.writers.working.calculation import case_title
from kernline.writers.working.case import is_one_elastic_material
from kernline_core.strength.criteria import Criteria, Theory
from kernline_core.strength.theories import in_a_bar, utilisation_of


def live_data(section: SectionRecord, frame: Frame, most: int) -> dict[str, object]:
    show, criteria, (x, y) = display_of(section), section["criteria"], section["centroid"]
    cases, first, centre = listed_cases(section, most), governing_case(section), frame.at(complex(x, y))
    plain = is_one_elastic_material(section)
    return {
        "area": section["area"],
        "inertia": [section["ixx"], section["iyy"], section["ixy"]],
        "outline": [[[at[0] - x, at[1] - y, at[2]] for at in loop] for loop in section["outline"]],
        "kern": [[at[0] - x, at[1] - y] for at in section["kern"]],
        "view": {
            "centre": [centre.real, centre.imag],
            "size": [frame.size.real, frame.size.imag],
            "scale": frame.scale,
        },
        "units": {
            "length": [show.unit.mm, show.length_unit()],
            "force": [show.force_factor, show.force_unit],
            "moment": [show.moment_factor, show.moment_unit],
            "stress": [show.stress_factor, show.stress_unit],
        },
        "plain": plain,
        "allowed": _allowed(criteria) if plain else None,
        "limit": 1 + criteria["overstress"],
        "requireKern": criteria["require_kern"],
        "noTension": plain and criteria["no_tension"],
        "cases": [
            {
                "name": case_title(case, show),
                "load": [case["n"], case["mx"], case["my"]],
                "shear": has_shear(case),
                "plane": None if plain else _plane(state_of(section, case, show).axis, complex(x, y)),
            }
            for case in cases
        ],
        "governing": next((index for index, case in enumerate(cases) if case is first), None),
    }


def _plane(axis: AxisRecord | None, centroid: complex) -> dict[str, object] | None:
    """One that has this neutral axis."""
    if axis is None:
        return None
    normal = cmath.rect(1, math.radians(axis["angle"] + 90))
    return {"mean": ((centroid - complex(*axis["point"])) / normal).real, "gradient": [normal.real, normal.imag]}


def _allowed(record: CriteriaRecord) -> list[float | None] | None:
    """The tension and the compression that give a utilisation of 1 under the theory; None for no limit."""
    tension, compression = record["allow_tension"], record["allow_compression"]
    if tension is None and compression is None:
        return None
    if record["no_tension"]:
        return [None, compression]
    criteria = Criteria(
        tension=tension, compression=compression, theory=Theory(record["theory"]), poisson=record["poisson"]
    )
    used = utilisation_of(*in_a_bar(np.array([1.0, -1.0]), np.zeros(2)), criteria).tolist()
    return [0.0 if math.isinf(each) else 1 / each if each else None for each in used]
