"""Numbers and units as people read them."""

import pickle

import pytest

from kernline import KernlineError
from kernline.model.words.columns import aligned
from kernline.settings.values import Settings
from kernline.units.display import Display, number, ratio
from kernline.units.display_units import Stated, display_units
from kernline.units.measures import Kind, length_unit


@pytest.mark.parametrize(
    ("value", "plain", "typeset"),
    [
        (2.814e10, "28.14e9", "28.14×10⁹"),
        (5.4e9, "5.4e9", "5.4×10⁹"),
        (-1.23456e8, "-123.5e6", "-123.5×10⁶"),
        (9.9996e8, "1e9", "1×10⁹"),
        (999_999.7, "1e6", "1×10⁶"),
        (999_970.0, "999970", "999970"),
        (0.00099996, "0.001", "0.001"),
        (1.2344e-4, "123.4e-6", "123.4×10⁻⁶"),
    ],
)
def test_powers_of_ten_go_in_steps_of_three(value, plain, typeset):
    assert (number(value), number(value, plain=False)) == (plain, typeset)


@pytest.mark.parametrize("noise", [1 - 4e-16, 1, 1 + 4e-16])
def test_a_tie_rounds_one_way_however_it_was_computed(noise):
    assert number(12.125 * noise) == "12.13"
    assert ratio(0.8125 * noise) == "0.813"
    assert Display(length_unit("mm")).coordinate(-62.625 * noise, 300) == "-62.63"


def test_a_ratio_shows_on_which_side_of_its_limit_it_lies():
    assert [ratio(value) for value in (1.00004, 1 + 1e-13, 0.99996)] == ["1.00004", "1.000", "1.000"]


@pytest.mark.parametrize(
    ("drawn", "chosen", "typed", "shown"),
    [
        ("mm", [], [], "mm kN kN*m MPa"),
        ("ft", [], [], "ft kip kip*in ksi"),
        ("in", [], ["kN"], "in kN kN*m MPa"),
        ("m", [], ["кН", "kN/m²", "MPa"], "m kN kN*m kN/m2"),
        ("mm", [], ["ft-kips"], "mm kip kip*ft ksi"),
        ("cm", [], ["тс", "кгс/см2"], "cm tf tf*m kgf/cm2"),
        ("mm", [], ["N", "Nmm", "N/mm2"], "mm N N*mm N/mm2"),
        ("in", ["cm", "kN", "kPa"], ["kip", "kip*ft", "ksi"], "cm kN kN*m kPa"),
        ("mm", ["kN"], ["kNcm"], "mm kN kN*cm MPa"),
    ],
)
def test_chosen_units_win_over_typed_ones(drawn, chosen, typed, shown):
    assert list(display_units(length_unit(drawn), chosen, typed)) == shown.split()


def test_values_are_converted():
    show = Display.of(display_units(length_unit("mm"), ["cm", "kip", "kip*ft", "kPa"]))
    assert show.measure(19.43e6, 4) == "1943 cm⁴"
    assert (show.force(4448.2216), show.moment(1_355_818), show.stress(-0.01862)) == ("1", "1", "-18.62")


@pytest.mark.parametrize("wrong", ["cm,parsec", "cm,mm", "mPa", "deg", ",", 3])
def test_wrong_units_are_refused(wrong):
    with pytest.raises(KernlineError, match="--display"):
        Settings.parse(display=wrong)


def test_a_typed_unit_reaches_other_processes_and_tells_settings_apart():
    stated = pickle.loads(pickle.dumps(Stated.of("250kPa", Kind.STRESS)))
    assert (stated, stated.unit, f"{stated}") == (0.25, "kPa", "0.25")
    assert repr(stated) != repr(Stated.of("0.25MPa", Kind.STRESS))


def test_columns_line_up_on_the_decimal_point():
    rows = [["case", "N"], ["1", "-1250"], ["10", "+0.25"], ["c", "12.5"]]
    assert aligned(rows, numbers=True) == ["case         N", "1     -1250", "10       +0.25", "c        12.5"]
