"""The bounds against checking every case."""

from functools import cache

import numpy as np
import pytest

import kernline
from kernline_core.strength.bulk import worst_of
from kernline_core.strength.check import check
from kernline_core.strength.criteria import Criteria, Theory
from kernline_core.strength.load import Forces, Load


@cache
def tee():
    return kernline.section([(0, 0), (60, 0), (60, 200), (150, 200), (150, 260), (-90, 260), (-90, 200), (0, 200)])


@pytest.mark.parametrize(
    "criteria",
    [
        Criteria(tension=4, compression=4),
        Criteria(tension=2, compression=9, overstress=0.05),
        Criteria(tension=6, compression=3, theory=Theory.RANKINE),
        Criteria(tension=0, compression=3),
        Criteria(compression=3, require_kern=True),
        Criteria(require_kern=True),
        Criteria(compression=4, no_tension=True),
        Criteria(),
    ],
)
def test_the_worst_and_the_count_are_those_of_a_full_check(criteria):
    section, dice = tee(), np.random.default_rng(5)
    area, modulus, count = section.area, section.area * section.r2 / 3, 60 if criteria.no_tension else 400
    forces = dice.normal(size=(count, 6)) * [area, modulus, modulus, modulus / 3, area / 2, area / 2]
    forces = forces * (dice.random((count, 6)) < 0.7) - [area, 0, 0, 0, 0, 0]
    twin = (dice.random(count) < 0.3) & (np.arange(count) > 0)
    cases = check(section, [Load(**Forces(*row)._asdict()) for row in forces.tolist()], criteria)
    groups = np.split(np.arange(count), np.flatnonzero(~twin)[1:])
    severities = sorted(max(cases[row].severity for row in group) for group in groups)

    rows, failed = worst_of(section, forces, criteria, 12, twin)
    assert failed == sum(severity[0] for severity in severities)
    assert sorted(cases[row].severity for row in rows) == severities[-12:]
