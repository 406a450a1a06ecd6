"""Advice on a TOML file goes by its text, not by the parser's wording."""

import pytest

from kernline.files.toml_files import read_toml
from kernline_core.errors import KernlineError


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        ('allow = "2MPa"', "each key once"),
        ("[allow]", "each key once"),
        ('out = "C:\\piers"', "backslash"),
        ("gap = 2 mm", "units in quotes"),
    ],
)
def test_advice(tmp_path, line, advice):
    (path := tmp_path / "kernline.toml").write_text(f'allow = "1MPa"\n{line}\n')
    with pytest.raises(KernlineError, match=f"line 2: .*{advice}"):
        read_toml(path, "bad-settings")
