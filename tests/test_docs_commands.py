"""The ```sh blocks of the README and the docs paste into cmd, PowerShell and sh, and their `kernline` lines run.

A block for one shell only is marked ```bash, ```bat or ```powershell.
"""

import re
import shlex
import shutil
from pathlib import Path

import pytest

from kernline.cli import kernline
from kernline.pipeline.watch.watcher import Watcher

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
MEANS_MORE_IN_SOME_SHELL = re.compile(r"""[#'\\&|<>^;,(){}\[\]*?~]|\s@|^(sudo|source|export|set|cp|ls|\.|\w+=)\W""")
MEANS_MORE_EVEN_IN_QUOTES = re.compile(r"[$`!]|%\w+%|^\"")


def lines_of(page):
    blocks = re.findall(r"^ *```sh\n(.*?)^ *```", page.read_text("utf-8"), re.MULTILINE | re.DOTALL)
    return [line.strip() for block in blocks for line in block.splitlines()]


def pastes_anywhere(line):
    bare = re.sub(r'"[^"]*"', "", line)
    return not (MEANS_MORE_IN_SOME_SHELL.search(bare) or MEANS_MORE_EVEN_IN_QUOTES.search(line) or '"' in bare)


def commands():
    found = {line: page for page in PAGES for line in lines_of(page) if line.startswith("kernline ")}
    for line, page in found.items():
        words = shlex.split(line, comments=True)[1:]
        marks = [pytest.mark.xdist_group("cadquery")] if ".step" in line else []
        yield pytest.param(words, id=f"{page.stem}: {' '.join(words[:2])}", marks=marks)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_commands_paste_into_every_shell(page):
    assert [line for line in lines_of(page) if not pastes_anywhere(line)] == []


def test_what_does_not_paste_is_noticed():
    assert pastes_anywhere('kernline check a.dxf --at "10,20" --overstress 5% --load "N=-1kN; ey=2mm"')
    wrong = ("kernline check a  # why", "kernline check 'a b'", "kernline check a --at 1,2", 'x "$HOME"', "sudo x")
    assert not any(map(pastes_anywhere, wrong))


@pytest.mark.slow
@pytest.mark.parametrize("words", list(commands()))
def test_command(words, office, monkeypatch):
    """Those that need a cluster, or would change the user's FreeCAD, are only parsed."""
    if words[0] == "freecad" or "--scheduler" in words:
        command, rest = kernline, words
        while hasattr(command, "commands"):
            command, rest = command.commands[rest[0]], rest[1:]
        assert not command.make_context("kernline", rest).args
        return
    ours = shutil.ignore_patterns("kernline-out", "*.kern.*")
    shutil.copytree(ROOT / "samples", "samples", ignore=ours)
    shutil.copytree(ROOT / "samples" / "pier", "drawings", ignore=ours)
    if "strip.step" in words:
        pytest.importorskip("cadquery").Workplane("YZ").rect(50, 8).extrude(200).export("strip.step")
    if "--pdf" in words:
        pytest.importorskip("typst")
    watch, end = Watcher.run, office.clock.now + 1.5
    monkeypatch.setattr(Watcher, "run", lambda self, stopped: watch(self, lambda: office.clock.now > end))
    done = office.run(*words)
    assert done.status == 0 or (words[0], done.status) == ("compare", 1), done.err
    assert list(office.home.rglob("*.kern.dxf"))
