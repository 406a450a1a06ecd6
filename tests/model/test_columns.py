"""Which way an upright member faces, and where a bar's kern is critical."""

import pytest
from pytest import approx

import kernline


def cantilever(tip, load, **options):
    return kernline.bar(
        {
            "units": {"length": "mm", "force": "N"},
            "section": kernline.shapes.rectangle(100, 200),
            "nodes": {"A": [0, 0, 0], "B": tip},
            "member": [{"name": "I", "nodes": ["A", "B"]}],
            "support": [{"node": "A", "holds": "all"}],
            "load": [load],
        },
        **options,
    )


@pytest.mark.parametrize("lean", [0, 1e-5, 1e-3])
def test_rounding_does_not_turn_a_column(lean):
    bar = cantilever([lean, 0, 3000], {"node": "B", "force": [1000, 0, 0]})
    assert bar.critical.equivalent == approx(3e6 / (200 * 100**2 / 6), rel=1e-5)


def test_a_slight_lean_is_a_warning():
    with pytest.warns(kernline.KernlineWarning, match="nearly vertical"):
        cantilever([1, 0, 3000], {"node": "B", "force": [1000, 0, 0]})


def test_an_unloaded_end_is_not_critical_for_the_kern():
    bar = cantilever([2000, 0, 0], {"member": "I", "q": [-100, 0, -1]}, require_kern=True)
    assert (bar.critical.distance, bar.critical.equivalent) == approx((0, 13), abs=1e-3)


def test_sections_add_up_with_sum():
    plate = kernline.shapes.rectangle(100, 10)
    assert sum(plate.moved(0, 50 * row) for row in range(3)).area == approx(3000)
