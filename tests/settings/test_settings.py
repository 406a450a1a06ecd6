import pickle
from dataclasses import fields
from pathlib import Path

import pytest

from kernline.settings.values import CONVERTERS, Settings, read_settings, settings_files
from kernline.units.measures import length_unit
from kernline_core.errors import KernlineError
from kernline_core.strength.criteria import Criteria, Theory


def test_strings_and_python_values_agree():
    typed = Settings.parse(allow="160MPa", overstress="5%", theory="Saint Venant", poisson="0,25", jobs="2", loads="a")
    assert typed == Settings.parse(
        allow=160, overstress=0.05, theory=Theory.SAINT_VENANT, poisson=0.25, jobs=2, loads=[Path("a")], layer=()
    )
    assert typed == pickle.loads(pickle.dumps(typed))
    assert typed.criteria() == Criteria(
        tension=160, compression=160, overstress=0.05, theory=Theory.SAINT_VENANT, poisson=0.25
    )
    assert Settings().criteria() == Criteria()
    assert {*CONVERTERS, "drawings", "sections"} == {field.name for field in fields(Settings)}


def test_gap():
    gaps = [Settings.parse(gap=gap).gap_mm(length_unit("m")) for gap in ("0.5", "0.5mm", 0.5, 1.125, None)]
    assert gaps == [500, 0.5, 0.5, 1.125, None]


@pytest.mark.parametrize(
    "values",
    [
        {"allow": "160"},
        {"allow": True},
        {"allow": float("nan")},
        {"allow_compression": "-5MPa"},
        {"overstress": "5"},
        {"overstress": "0.05"},
        {"overstress": 5},
        {"gap": "-1mm"},
        {"poisson": "0.7"},
        {"jobs": 0},
        {"theory": "hooke"},
        {"units": "kN"},
        {"alow": 1},
    ],
)
def test_bad_options(values):
    with pytest.raises(KernlineError) as caught:
        Settings.parse(**values)
    assert caught.value.code == "bad-option"


def test_the_upper_settings_win():
    file = Settings.parse(allow=100, allow_tension=0, loads="a.csv", scheduler="cluster", strict=True)
    assert file.criteria() == Criteria(tension=0, compression=100)
    assert Settings.parse(allow=50).over(file).criteria() == Criteria(tension=50, compression=50)
    assert Settings.parse(allow_tension=5).over(file).criteria() == Criteria(tension=5, compression=100)
    merged = Settings.parse(load="N=1kN", jobs=2, strict=False).over(file)
    assert (merged.loads, merged.scheduler, merged.strict) == (None, None, False)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_the_nearer_file_wins_key_by_key(tmp_path, encoding):
    piers = tmp_path / "piers"
    piers.mkdir()
    upper = "format = 1\r\nallow = '9 N/mm²'\r\nunits = 'm'\r\nloads = 'tables\\a.csv'\r\n"
    (tmp_path / "kernline.toml").write_bytes(upper.encode(encoding))
    (piers / "Kernline.TOML").write_text('Units = "cm"\nallow_tension = 0\none-section = true\ngap = 0.1')
    assert [path.parent for path in settings_files(piers)] == [piers, tmp_path]
    assert read_settings(piers) == Settings.parse(
        allow=9, allow_tension=0, units="cm", one_section=True, gap="0.1", loads=tmp_path / "tables" / "a.csv"
    )


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ('alow-tension = "1MPa"', "Did you mean allow-tension"),
        ("allow = 160", "no unit"),
        ("allow = 160MPa", "line 1.*in quotes"),
        ("overstress = 0.05", "percent sign"),
        ('out = "C:\\Users\\out"', "backslash"),
        ('loads = "tables\\new.csv"', "backslash"),
        ("one-section = true\none_section = false", "twice"),
        ("[check]\nstrict = true", "are headings"),
        ('load = "N=5"', "no unit"),
        ("format = 2", "format 1"),
    ],
)
def test_bad_files(tmp_path, text, reason):
    (tmp_path / "kernline.toml").write_text(text)
    with pytest.raises(KernlineError, match=f"kernline.toml.*{reason}") as caught:
        read_settings(tmp_path)
    assert caught.value.code == "bad-settings"


def test_a_file_that_notepad_renamed_is_not_passed_over(tmp_path):
    (tmp_path / "kernline.toml.txt").touch()
    with pytest.raises(KernlineError, match="Rename"):
        read_settings(tmp_path)
