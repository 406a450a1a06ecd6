"""Runs the Python examples of README.md and docs/*.md.

A page's blocks run in order and share their names, in a working folder that holds a copy of samples/.
A word after the language says where a block can run:

    ```python             anywhere
    ```python cadquery    where CadQuery is installed; elsewhere the page is skipped from that block on
    ```python freecad     in freecadcmd, as one script with the page's other such blocks
    ```python gui         only in a program's window, so it is compiled and not run

Where an expression's comment starts with a number, as in `section.area  # 5381.2`, it is held to those digits.
"""

import ast
import re
import shutil
from decimal import Decimal
from numbers import Real
from pathlib import Path
from textwrap import dedent

import pytest

from headless_freecad import run_in_freecad

ROOT = Path(__file__).parents[1]
BLOCK = re.compile(r"^ *```python *([^\n]*)\n(.*?)^ *```", re.MULTILINE | re.DOTALL)
STATED = re.compile(r"\s*# ([-+]?\d+(?:\.\d+)?(?:e-?\d+)?)(?![\w.%])")


def blocks_of(page):
    """Each block's host and code. The code is padded, so that a traceback gives the page's own line numbers."""
    text = page.read_text(encoding="utf-8")
    return [(each[1], "\n" * text.count("\n", 0, each.start(2)) + dedent(each[2])) for each in BLOCK.finditer(text)]


def pages(*, in_freecad):
    for page in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]:
        hosts = {host for host, _ in blocks_of(page)}
        if "freecad" in hosts if in_freecad else hosts - {"freecad"}:
            marks = [pytest.mark.slow, pytest.mark.xdist_group("cadquery")] if "cadquery" in hosts else []
            yield pytest.param(page, id=page.name, marks=marks)


def run(code, page, names):
    lines = code.encode().split(b"\n")  # the parser counts bytes
    for statement in ast.parse(code, str(page)).body:
        stated = STATED.match(lines[statement.end_lineno - 1][statement.end_col_offset :].decode())
        if not (stated and isinstance(statement, ast.Expr)):
            exec(compile(ast.Module([statement], []), str(page), "exec"), names)
        elif isinstance(value := eval(compile(ast.Expression(statement.value), str(page), "eval"), names), Real):
            digit = 10.0 ** Decimal(stated[1]).as_tuple().exponent
            assert value == pytest.approx(float(stated[1]), abs=0.501 * digit), f"{page.name}:{statement.lineno}"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "samples", tmp_path / "samples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "agg")
    return tmp_path


@pytest.mark.filterwarnings("ignore::kernline.KernlineWarning")
@pytest.mark.parametrize("page", list(pages(in_freecad=False)))
def test_examples(page, folder):
    names = {"__name__": "example", "show_object": lambda *_, **__: None}  # CQ-editor provides show_object
    for host, code in blocks_of(page):
        assert host in ("", "cadquery", "freecad", "gui"), f"{page.name}: unknown mark {host!r}"
        if host == "cadquery":
            pytest.importorskip("cadquery", reason="CadQuery is not installed")
        if host in ("", "cadquery"):
            run(code, page, names)
        else:
            compile(code, str(page), "exec")


@pytest.mark.freecad
@pytest.mark.parametrize("page", list(pages(in_freecad=True)))
def test_examples_in_freecad(page, folder):
    script = folder / "example.py"
    script.write_text("".join(code for host, code in blocks_of(page) if host == "freecad"), encoding="utf-8")
    run_in_freecad(script, folder)


def test_a_stated_number_is_held_to_its_digits():
    run("2 / 3  # 0.667", "page", {})
    with pytest.raises(AssertionError):
        run("2 / 3  # 0.666 MPa", Path("page"), {})
