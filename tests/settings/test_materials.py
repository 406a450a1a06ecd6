"""The [material.NAME] tables, --strength and --cut."""

import pickle

import pytest

from kernline import KernlineError
from kernline.settings.values import Settings, read_settings


def test_a_table(tmp_path):
    text = '[material.Beton]\nLayer = "A, B"\ne = "33 GPa"\nno_tension = true\nallow = "18 MPa"\nallow-tension = 0\n'
    (tmp_path / "kernline.toml").write_text(text + '[material.s]\nbars = true\ne = "29000 ksi"\ndiameter = "1 in"\n')
    concrete, steel = pickle.loads(pickle.dumps(read_settings(tmp_path))).material
    assert (concrete.layer, concrete.material.name, concrete.material.e) == (("A", "B"), "Beton", 33_000)
    assert (concrete.material.tension, concrete.material.compression, steel.diameter) == (0, 18, 25.4)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("[material.a]\ne = 200", "no unit"),
        ('[material.a]\nlayer = "A"', "no modulus"),
        ('[material]\ne = "200 GPa"', r"\[material.concrete\]"),
        ('[material.a]\ne = "200 GPa"\nstrenght = "1 MPa"', "Did you mean strength"),
        ('[material.a]\ne = "200 MPa"\nstrength = "435 MPa"', "units"),
        ('[material.a]\ne = "1 GPa"\nlaw = "bilinear"', "plastic or parabola-rectangle"),
        ('[material.a]\ne = "1 GPa"\nlaw = "parabola-rectangle"\nstrain-limit = 3.5', "fractions"),
        ('[material.a]\ne = "1 GPa"\nstrain-limit = 0.01', "only law"),
        ('[material.a]\ne = "1 GPa"\ndiameter = 20', "no unit"),
        ('[material.a]\ne = "1 GPa"\n[material.b]\ne = "2 GPa"', "a and b say nothing"),
        ("cut = [1, 2, 1, 2]", "two different points"),
    ],
)
def test_bad_tables(tmp_path, text, words):
    (tmp_path / "kernline.toml").write_text(text)
    with pytest.raises(KernlineError, match=f"kernline.toml.*{words}"):
        read_settings(tmp_path)


@pytest.mark.parametrize(
    "cut", ["-2,1,2,1", ["-2,1,2,1"], (-2, 1, 2, 1), [[-2, 1, 2, 1]], [(-2, 1), (2, 1)], [[(-2, 1), (2, 1)]]]
)
def test_ways_to_give_a_cut(cut):
    assert Settings.parse(cut=cut).cut == ((-2 + 1j, 2 + 1j),)
