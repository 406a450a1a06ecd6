"""Whatever stands in an output folder is current, or plainly marked as not."""

import hashlib
import json
import os
import random
import re
import shutil
import zipfile

import pytest

from kernline.files.stamps import stamp_of
from kernline.pipeline.batch.finding import Finder
from kernline.pipeline.jobs.performing import perform
from kernline.pipeline.jobs.preparing import prepare
from kernline.settings.values import Settings
from pipeline.office import FAILING, deny, rectangle

BAR = """
units = { length = "m", force = "kN" }
section = { shape = "circle", d = "80 mm" }
nodes = { A = [0, 0, 0], B = [1, 0, 0] }
member = [{ name = "%s", nodes = ["A", "B"] }]
support = [{ node = "A", holds = "all" }]
load = [{ node = "B", force = [-1, 0, 0] }]
"""


def names(folder):
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*.kern.*"))


class Killed(BaseException):
    pass


class Story:
    """Each version of an input holds a word of its own, which shows in whatever is made from it."""

    def __init__(self, office, seed, monkeypatch):
        self.office, self.random, self.monkeypatch = office, random.Random(seed), monkeypatch
        self.seed, self.words, self.count, self.steps_left = seed, {}, 0, None
        self.edit_settings()
        for _ in range(3):
            self.edit_drawing()

    def write(self, name, content):
        self.count += 1
        self.words[name] = f"Qz{self.count:03}"
        self.office.put(name, content.replace(b"Qz000", self.words[name].encode()))

    def some_drawing(self):
        return self.random.choice(["a.dxf", "b.dxf", "sub/c.dxf", "sub/d.dxf"])

    def edit_drawing(self):
        self.write(self.some_drawing(), rectangle(label="Qz000", closed=self.random.random() < 0.8))

    def remove_drawing(self):
        if self.words.pop(name := self.some_drawing(), None):
            (self.office.folder / name).unlink()

    def edit_settings(self):
        broken = b"allow = 15 MPa" * (self.random.random() < 0.2)
        out = b'out = "kernline-out"\n' * (self.seed % 2)
        load = self.random.choice([b'load = "Qz000: N=-200kN"\n', b""])
        self.write("kernline.toml", out + b'overlay = true\nallow = "15MPa"\n' + load + broken)

    def edit_table(self):
        self.write(self.some_drawing().replace(".dxf", ".loads.csv"), b"case,N [kN]\nQz000,-200\n")

    def edit_bar(self):
        self.write("crank.toml", (BAR % "Qz000").encode())

    def lose_state(self):
        shutil.rmtree(self.office.out / ".kernline", ignore_errors=True)

    def check_folder(self):
        self.office.run("check", "set")

    def check_alone(self):
        name = self.some_drawing() if self.seed % 2 else "a.dxf"  # or sub/ would get an output folder of its own
        self.office.run(self.random.choice(["check", "size"]), f"set/{name}")

    def check_bar(self):
        self.office.run("bar", "set/crank.toml")

    def watch(self):
        watcher = self.office.watch()
        watcher.wait(1)
        watcher.stop()

    def act(self):
        edits = [self.edit_drawing] * 3 + [self.remove_drawing, self.edit_settings, self.edit_bar, self.lose_state]
        for edit in self.random.choices([*edits, self.edit_table], k=self.random.randint(1, 3)):
            edit()
        self.steps_left = self.random.choice([10**6, self.random.randrange(40)])
        try:
            with self.monkeypatch.context() as patch:
                for function in ("replace", "unlink"):
                    patch.setattr(os, function, self.watched(getattr(os, function)))
                self.random.choice([self.check_folder, self.check_alone, self.check_bar, self.watch])()
        except Killed:
            return
        assert self.outdated() == []

    def watched(self, function):
        """No new result may ever stand beside an outdated one. After the kill, nothing is cleaned up."""

        def step(*paths, **keywords):
            self.steps_left -= 1
            if self.steps_left < 0:
                raise Killed
            if len(paths) == 2 and str(paths[1]).endswith(".kern.dxf"):
                assert self.outdated() == []
            return function(*paths, **keywords)

        return step

    def outdated(self):
        found = []
        for path in self.office.out.rglob("*.*"):
            hidden = path.name.startswith(".") or path.parent.name == ".kernline"
            if not (hidden or path.with_name(f"{path.name}.OUTDATED.txt").exists()):
                content = path.read_bytes()
                if path.suffix == ".xlsx":
                    with zipfile.ZipFile(path) as book:
                        content = b"".join(map(book.read, book.namelist()))
                words = {word.decode() for word in re.findall(rb"Qz\d{3}\b", content)}
                found += [(path.name, word) for word in words.difference(self.words.values())]
        return found


@pytest.mark.parametrize("seed", range(int(os.environ.get("KERNLINE_STORIES", 4))))
@pytest.mark.slow
def test_random_edits_runs_and_kills(office, seed, monkeypatch):
    story = Story(office, seed, monkeypatch)
    for _ in range(10):
        story.act()
    story.write("kernline.toml", b'load = "Qz000: N=-200kN"')
    story.write("a.dxf", rectangle(label="Qz000"))
    story.check_folder()
    assert story.outdated() == []
    story.words.clear()
    assert {"a.kern.dxf", "results.xlsx", "index.html"} <= {name for name, _ in story.outdated()}


def test_a_drawing_checked_alone_takes_away_only_what_is_outdated(office):
    office.put("kernline.toml", 'allow = "15MPa"\nloads = "all.csv"')
    office.put("all.csv", "drawing,N [kN]\n,-1\nrows,-10\n")
    for name in ("alone", "edited", "gone", "rows", "same", "sub/settings"):
        office.put(f"{name}.dxf")
    office.check("set", "--out", "o")
    office.put_unnoticeably("edited.dxf", rectangle(300))
    office.put("all.csv", "drawing,N [kN]\n,-1\nrows,-900\n")
    office.put("sub/kernline.toml", 'allow = "1Pa"')
    (office.folder / "gone.dxf").unlink()
    office.check("set/alone.dxf", "--out", "o")
    assert names(office.home / "o") == ["alone.kern.dxf", "alone.kern.svg", "same.kern.dxf", "same.kern.svg"]


def test_without_the_state_our_outputs_go_and_copies_are_marked(office):
    for name in ("a.dxf", "deep/down/gone.dxf"):
        office.put(name)
    office.put("deep/bad.dxf", b"junk")
    office.check(status=2)
    shutil.copy(office.out / "a.kern.dxf", office.out / "a with notes.kern.dxf")
    shutil.rmtree(office.out / ".kernline")
    shutil.rmtree(office.folder / "deep")
    office.check()
    copy = "a with notes.kern.dxf"
    assert names(office.out) == [copy, f"{copy}.OUTDATED.txt", "a.kern.dxf", "a.kern.svg"]
    (office.out / copy).unlink()
    office.check()
    assert names(office.out) == ["a.kern.dxf", "a.kern.svg"]


def test_naming_a_removed_drawing_takes_its_result_out_of_the_set(office):
    office.put("a.dxf")
    office.put("b.dxf")
    office.check()
    office.check("set/typo.dxf", status=2)
    assert office.statuses() == {"a.dxf": "ok", "b.dxf": "ok"}
    (office.folder / "a.dxf").unlink()
    office.check("set/a.dxf", status=2)
    assert names(office.out) == ["b.kern.dxf", "b.kern.svg"] and not (office.out / "index.html").exists()


@pytest.mark.parametrize("command", [("check", "set/a.dxf"), ("size", "set/a.dxf"), ("bar", "set/a.toml")])
def test_without_the_reports_folder_outputs_beside_a_later_input_are_marked(office, command):
    for name, content in (("a.dxf", None), ("b.dxf", None), ("a.toml", BAR % "I")):
        office.put(name, content)
    office.run(*command)
    outputs = names(office.folder)
    shutil.rmtree(office.out)
    office.check()
    assert outputs and not list(office.folder.glob("*.txt"))
    os.utime(command[1], (4e9, 4e9))
    office.check()
    assert sorted(path.name for path in office.folder.glob("*.txt")) == [f"{name}.OUTDATED.txt" for name in outputs]
    office.run(*command)
    assert not list(office.folder.glob("*.txt"))


def test_an_output_with_somebodys_notes_outlives_its_drawing_but_is_marked(office):
    for name in ("a.dxf", "noted.dxf", "copied.dxf"):
        office.put(name)
    office.check()
    with (office.out / "noted.kern.dxf").open("ab") as file:
        file.write(b"999\nmy note\n")
    os.utime(office.out / "copied.kern.dxf", (1e9, 1e9))
    for name in ("noted.dxf", "copied.dxf"):
        (office.folder / name).unlink()
    office.check()
    assert names(office.out) == ["a.kern.dxf", "a.kern.svg", "noted.kern.dxf", "noted.kern.dxf.OUTDATED.txt"]


def test_a_comparison_is_marked_once_a_drawing_has_changed(office):
    office.put("a.dxf")
    office.check()
    office.put("a.dxf", rectangle(300))
    shutil.copy(office.out / "results.json", "old.json")
    office.check()
    office.run("compare", "old.json", "set")
    office.check()
    assert not list(office.out.glob("*.txt"))
    office.put("a.dxf", rectangle(FAILING))
    office.check(status=1)
    assert (office.out / "compare.html.OUTDATED.txt").exists()
    office.run("compare", "old.json", "set")
    assert not list(office.out.glob("*.txt"))


def test_a_comparison_marks_the_old_results_beside_it_and_keeps_them(office):
    office.put("a.dxf")
    office.put("b.dxf")
    office.check()
    office.put("a.dxf", rectangle(FAILING))
    for _ in range(2):
        assert office.run("compare", "set/kernline-out/results.json", "set").status == 1
    marked = {path.name.removesuffix(".OUTDATED.txt") for path in office.out.glob("*.txt")}
    assert marked == {"a.kern.dxf", "a.kern.svg", "index.html", "results.csv", "results.json", "results.xlsx"}
    office.put("a.dxf")
    assert office.redone() == ["a.dxf"]
    assert [path.name for path in office.out.rglob("*.txt") if not path.name.startswith("compare")] == []


def test_a_report_that_is_open_in_excel_is_marked_until_it_is_replaced(office, monkeypatch):
    office.put("a.dxf")
    office.check()
    office.put("a.dxf", rectangle(FAILING))
    with monkeypatch.context() as patch:
        deny(patch, "replace", "results.xlsx")
        deny(patch, "unlink", "results.xlsx")
        office.check(status=2)
    assert (office.out / "results.xlsx.OUTDATED.txt").exists()
    office.check(status=1)
    assert not list(office.out.glob("*.txt"))


@pytest.mark.parametrize("out", ["", 'out = "done"\n'])
@pytest.mark.parametrize("command", [("bar", "set/crank.toml"), ("size", "set/a.dxf")])
def test_broken_settings_take_away_the_files_of_a_bar_or_a_sizing(office, command, out):
    office.put("a.dxf")
    office.put("crank.toml", BAR % "I")
    office.put("kernline.toml", out + 'allow = "15MPa"\nload = "N=-200kN"')
    assert office.run(*command).status == 0 and names(office.folder)
    office.put("kernline.toml", out + "allow = 15 MPa")
    assert office.run(*command).status == 2 and not names(office.folder)


def test_a_worker_with_other_code_gives_no_result_and_nothing_is_kept(office, monkeypatch):
    office.put("a.dxf")
    with monkeypatch.context() as patch:
        patch.setattr("kernline.pipeline.jobs.performing.code_digest", lambda: "other code, same version number")
        assert office.check(status=2)["a.dxf"]["error"]["code"] == "version"
    assert office.redone() == ["a.dxf"]


def test_a_worker_writes_nothing_so_a_late_one_cannot_spoil_the_folder(office):
    finder = Finder(Settings())
    (source,) = finder.sources([office.put("a.dxf")])
    done = perform(prepare(source, finder.survey))
    assert "../a.kern.dxf" in done.files and sorted(os.listdir(office.folder)) == ["a.dxf", "kernline.toml"]  # noqa: PTH208


@pytest.mark.slow
def test_a_pdf_stays_only_while_it_is_current(office):
    pytest.importorskip("typst")
    office.put("a.dxf")
    office.put("crank.toml", BAR % "I")
    office.check()
    pdf = office.out / "report.pdf"
    assert office.redone("set", "--pdf") == [] and pdf.exists()
    office.check()
    assert pdf.exists()
    office.put("a.dxf", rectangle(300))
    office.check()
    assert not pdf.exists()
    assert office.run("bar", "set/crank.toml", "--pdf").status == 0
    office.check()
    assert pdf.exists()
    office.put("crank.toml", BAR % "II")
    office.check()
    assert not pdf.exists() and not list(office.folder.glob("crank.*.kern.*"))


def as_released(office):
    """Rewrites the state with just the keys that version 0.1 stored."""
    for path in (office.out / ".kernline").glob("*.entry"):
        entry = json.loads(path.read_bytes().partition(b"\n")[2])
        record = {key: entry["record"][key] for key in ("file", "status", "error", "warnings", "units", "criteria")}
        old = {key: entry[key] for key in ("key", "root", "label", "files", "pages")}
        body = json.dumps(old | {"fingerprint": "0" * 32, "record": record | {"sections": [{}]}}).encode()
        path.write_bytes(json.dumps({"format": 1, "sha256": hashlib.sha256(body).hexdigest()}).encode() + b"\n" + body)
    (office.out / ".kernline" / "turn").unlink()


def test_the_state_of_the_released_version_opens(office):
    for name in ("a", "gone", "edited", "same"):
        os.utime(office.put(f"{name}.dxf"), (1e9, 1e9))
    os.utime(office.folder / "kernline.toml", (1e9, 1e9))
    office.check()
    as_released(office)
    (office.folder / "gone.dxf").unlink()
    os.utime(office.put("edited.dxf", rectangle(FAILING)), (4e9, 4e9))
    before = stamp_of(office.out / "same.kern.dxf")
    office.check("set/a.dxf")
    assert [name for name in names(office.out) if name.endswith("dxf")] == ["a.kern.dxf", "same.kern.dxf"]
    assert stamp_of(office.out / "same.kern.dxf") == before

    watcher = office.watch()
    watcher.until(lambda: office.statuses() == {"a.dxf": "ok", "edited.dxf": "fail", "same.dxf": "ok"})
