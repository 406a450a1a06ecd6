import pytest

from kernline.units.measures import MM, Kind, length_unit, quantity, unit_of_insunits
from kernline_core.errors import KernlineError

KIP = 4448.2216152605


@pytest.mark.parametrize(
    ("kind", "spellings", "value"),
    [
        (Kind.FORCE, "kN|KN|kn|кН", 1e3),
        (Kind.FORCE, "MN|МН", 1e6),
        (Kind.FORCE, "kip|kips", KIP),
        (Kind.FORCE, "tf|тс", 9806.65),
        (Kind.MOMENT, "kNm|KNM|kN*m|kN·m|kN-m|kN.m|kN m|kN * m|кН·м", 1e6),
        (Kind.MOMENT, "Nmm|NMM|N·mm", 1),
        (Kind.MOMENT, "MNm", 1e9),
        (Kind.MOMENT, "kip*ft|kip-ft|ft-kip|k-ft", KIP * 304.8),
        (Kind.STRESS, "MPa|MPA|N/mm2|N/mm²|N / mm^2|MN/m2|МПа", 1),
        (Kind.STRESS, "kPa|kN/m²", 1e-3),
        (Kind.STRESS, "ksi", 6.894757293),
        (Kind.STRESS, "ksf", 0.04788025898),
        (Kind.LENGTH, 'in|inches|"', 25.4),
        (Kind.LENGTH, "mm|MM|мм", 1),
        (Kind.ANGLE, "°|deg", 1),
        (Kind.LINE_LOAD, "kN/m|N/mm", 1),
    ],
)
def test_spellings(kind, spellings, value):
    for spelling in spellings.split("|"):
        assert quantity(f"2 {spelling}", kind) == pytest.approx(2 * value, rel=1e-9)


@pytest.mark.parametrize(
    ("text", "kind", "reason"),
    [
        ("1mN", Kind.FORCE, "milli"),
        ("1mnm", Kind.MOMENT, "milli"),
        ("1mpa", Kind.STRESS, "milli"),
        ("1мПа", Kind.STRESS, "milli"),
        ("1MN", Kind.MOMENT, "but of force"),
        ("1ton", Kind.FORCE, "tf for the metric.*kip"),
        ("1t·m", Kind.MOMENT, "tf.m for the metric.*kip.m"),
        ("1km", Kind.MOMENT, "not a unit"),
        ("11/2in", Kind.LENGTH, "decimal.*1 1/2in"),
        ("1/2", Kind.LENGTH, "as in 1/2in"),
        ("10³kN", Kind.FORCE, "not a unit"),
        ("160", Kind.STRESS, "no unit"),
        ("1,250kN", Kind.FORCE, "1250 or 1.2500"),
        ("1.2.3kN", Kind.FORCE, "not one number"),
        ("1e999kN", Kind.FORCE, "too large"),
    ],
)
def test_refusals(text, kind, reason):
    with pytest.raises(KernlineError, match=reason):
        quantity(text, kind)


@pytest.mark.parametrize(
    "text", ["1250.5", "1250,5", "1,250.5", "1.250,5", "1 250,5", "1’250.5", "1.2505e3", "１２５０．５"]
)
def test_numbers(text):
    assert quantity(f"−{text}", Kind.LENGTH, bare=1) == -1250.5


@pytest.mark.parametrize(
    ("text", "kind", "value"),
    [
        ("30tonf", Kind.FORCE, 30 * 9806.65),
        ("2 tf·m", Kind.MOMENT, 2 * 9806.65e3),
        ("2т*м", Kind.MOMENT, 2 * 9806.65e3),
        ("5k", Kind.FORCE, 5 * KIP),
        ("5kft", Kind.MOMENT, 5 * KIP * 304.8),
        ("240ksc", Kind.STRESS, 23.53596),
        ("36,000psi", Kind.STRESS, 248.21126),
        ("1,250 lb-ft", Kind.MOMENT, 1.25 * KIP * 304.8),
        ("1'-6\"", Kind.LENGTH, 457.2),
        ("-1' 6 1/2\"", Kind.LENGTH, -469.9),
        ("2ft 3in", Kind.LENGTH, 685.8),
        ("1/2in", Kind.LENGTH, 12.7),
        ("1-1/2 in", Kind.LENGTH, 38.1),
        ("1'250mm", Kind.LENGTH, 1250),
    ],
)
def test_what_engineers_type(text, kind, value):
    assert quantity(text, kind) == pytest.approx(value, rel=1e-7)


def test_drawing_units():
    assert length_unit(" Metres") == unit_of_insunits(6)
    assert length_unit("inch").imperial
    assert unit_of_insunits(4) == MM
    assert unit_of_insunits(0) is unit_of_insunits(25) is None
    assert all(length_unit(unit_of_insunits(code).name) == unit_of_insunits(code) for code in range(1, 25))


def test_fractions_as_one_sign_and_the_foot_mark_in_a_moment():
    assert [quantity(text, Kind.LENGTH) for text in ("½in", '-1¾"', "1'-6½\"")] == pytest.approx([12.7, -44.45, 469.9])
    assert quantity("5k'", Kind.MOMENT) == quantity("5 kip-ft", Kind.MOMENT)
