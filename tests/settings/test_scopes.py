"""Picks, and settings for just some drawings or sections."""

import random

import pytest

from kernline import KernlineError
from kernline.settings.values import CONVERTERS, Settings, read_settings

FILE = """allow = "10MPa"
section = "A-A"
[drawings."piers/*.dwg"]
allow = "20MPa"
at = [[1.5, -2]]
[drawings."beam[1].dxf"]
scale = "1:20"
window = [0, 0, 500, 800]
[drawings."beam[1].dxf".sections."B2"]
solid = true
[sections."C*"]
allow-compression = "30MPa"
load = "N=-5kN"
"""


@pytest.fixture
def settings(tmp_path):
    (tmp_path / "kernline.toml").write_text(FILE)
    return read_settings(tmp_path)


def test_tables_hold_only_where_they_match(settings, tmp_path):
    pier, beam = (settings.for_drawing(tmp_path / name) for name in ("Piers/P1.DWG", "beam[1].dxf"))
    assert (pier.allow, pier.at, pier.section, pier.scale) == (20, (1.5 - 2j,), None, None)
    assert (beam.allow, beam.scale, beam.for_section("B2").solid, pier.for_section("B2").solid) == (10, 20, True, None)
    assert [pier.for_section(name).criteria().compression for name in ("c12", "SECTION C-C", "B1")] == [30, 30, 20]


def test_the_command_line_wins_over_every_table(settings, tmp_path):
    given = Settings.parse(allow="5MPa", section="D-D").over(settings).for_drawing(tmp_path / "piers/p1.dwg")
    assert (given.at, given.section, given.for_section("C1").criteria().compression) == (None, ("D-D",), 5)
    assert given.for_section("C1").load == ("N=-5kN",)


@pytest.mark.parametrize("typed", ["-1.5,20", "(-1.5, 20)", "−1,5; 20", (-1.5, 20), [[-1.5, 20]], ["-1.5 20"]])
def test_ways_to_write_a_point(typed):
    assert Settings.parse(at=typed).at == (-1.5 + 20j,)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ('at = "1,5,2,5"', "a point"),
        ("at = [1, nan]", "a point"),
        ("scale = 20", "1:20"),
        ("window = [0, 0, 0, 5]", "corners"),
        ('[drawings]\nunits = "mm"', "say which"),
        ('[drawings.pier.dwg]\nunits = "mm"', "needs quotes"),
        ('[sections."C1"]\nunits = "mm"', "above the first heading"),
        ('[drawings."a.dxf"]\nalow = "1MPa"', "a.dxf.*Did you mean allow"),
    ],
)
def test_mistakes(tmp_path, text, reason):
    (tmp_path / "kernline.toml").write_text(text)
    with pytest.raises(KernlineError, match=f"kernline.toml.*{reason}"):
        read_settings(tmp_path)


def test_any_value_under_any_key_is_read_or_refused(tmp_path, samples):
    values = ["1", "-1", "1e400", "nan", "true", '""', '"x"', '"1,2"', '"0:0"', "[]", "[[]]", "[1, 'a']", "[[1, 2], 3]"]
    values += ["{}", "{ a = 1 }", "{ a = { b = [] } }", "1979-05-27", '"\\u0000"', "[{ a = 1 }]", "9" * 400]
    lines = [line for path in sorted(samples.glob("*/kernline.toml")) for line in path.read_text("utf-8").splitlines()]
    keys, rng, read = [*CONVERTERS, "drawings", "sections", "e", "law", "poisson"], random.Random(0), 0
    headings = ["", "", '[drawings."*"]', '[sections."*"]', "[material.a]", "[columns]", "[combinations]"]
    for _ in range(1500):
        line = rng.choice(lines)
        cut = rng.randrange(len(line) + 1)
        changed = rng.choice(
            [f"{rng.choice(keys)} = {rng.choice(values)}", line[:cut] + rng.choice('e.-9"[ ') + line[cut:]]
        )
        (tmp_path / "kernline.toml").write_text(f"{rng.choice(headings)}\n{changed}", encoding="utf-8")
        try:
            read_settings(tmp_path).for_drawing(tmp_path / "a.dxf").for_section("S1").criteria()
            read += 1
        except KernlineError as error:
            assert error.code == "bad-settings" and "kernline.toml" in error.message
    assert 50 < read < 1400
