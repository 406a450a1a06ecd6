"""What can be told of the workbench and its installer without FreeCAD."""

import ast
import os
import re
import tomllib
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import pytest

import kernline
from kernline.hosts.freecad import installing
from kernline.hosts.freecad.program import ask, find_freecad

ROOT = Path(__file__).parents[2]
WORKBENCH = sorted((ROOT / "plugin" / "freecad").rglob("*.py"))


def test_manifest_agrees_with_the_package():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    manifest = ElementTree.parse(ROOT / "package.xml")
    needed = {each.text for each in manifest.iterfind(".//{*}depend[@type='python']") if not each.get("optional")}
    assert needed == {re.match(r"[\w-]+", each)[0] for each in project["dependencies"]}
    assert manifest.findtext("{*}version") == project["version"]
    assert (ROOT / manifest.findtext("{*}icon")).is_file()


def test_only_the_public_api_is_used():
    for node in (node for file in WORKBENCH for node in ast.walk(ast.parse(file.read_text(encoding="utf-8")))):
        if isinstance(node, ast.ImportFrom | ast.Import):
            modules = [node.module] if isinstance(node, ast.ImportFrom) else [each.name for each in node.names]
            assert not any(re.match(r"kernline[._]", module) for module in modules)
        if isinstance(node, ast.Attribute) and getattr(node.value, "id", "") == "kernline":
            assert node.attr in kernline.__all__


def test_nothing_is_used_that_freecad_1_has_deprecated_or_dropped():
    gone = re.compile(r"getGlobalPlacement\(|PySide[26]|\.exec_\(|ShapeColor|\.Support\b|InitGui")
    for file in [*WORKBENCH, *(ROOT / "plugin" / "kernline" / "hosts" / "freecad").glob("*.py")]:
        assert not gone.search(file.read_text(encoding="utf-8")), file.name


def test_the_newest_freecad_on_windows_is_found(tmp_path, monkeypatch):
    programs = [tmp_path / f"FreeCAD {version}" / "bin" / "freecadcmd.exe" for version in ("0.21", "1.2", "1.10")]
    for program in programs:
        program.parent.mkdir(parents=True)
        program.touch()
        program.with_name("FreeCAD.exe").touch()
    for name in ("PATH", "PROGRAMFILES", "LOCALAPPDATA"):
        monkeypatch.setenv(name, str(tmp_path))
    assert find_freecad(None) == programs[2]
    assert find_freecad(programs[1].parents[1]) == find_freecad(programs[1].with_name("FreeCAD.exe")) == programs[1]
    with pytest.raises(kernline.KernlineError, match="not found in"):
        find_freecad(tmp_path)
    with pytest.raises(kernline.KernlineError, match="does not answer"):
        ask(programs[0], "answer = 1")


@pytest.mark.parametrize("file", ["pyproject.toml", "notes.txt"])
def test_a_clone_or_a_foreign_folder_is_left_alone(file, tmp_path):
    home = installing.Home(Path("freecadcmd"), "1.0.0", (3, 11), None, tmp_path / "Mod" / "Kernline")
    home.addon.mkdir(parents=True)
    (home.addon / file).touch()
    for action in (installing.remove, lambda home: installing.install(home, libraries=False)):
        with pytest.raises(kernline.KernlineError, match="left alone"):
            action(home)
    assert (home.addon / file).exists()


@pytest.mark.slow
def test_libraries_are_fetched_for_freecads_python_and_around_its_numpy(tmp_path, monkeypatch):
    wheels, target = tmp_path / "wheels", tmp_path / "target"
    wheels.mkdir()
    for name, version in (("numpy", "2.0"), ("shapely", "9.0")):
        with zipfile.ZipFile(wheels / f"{name}-{version}-py3-none-any.whl", "w") as wheel:
            about = f"{name}-{version}.dist-info"
            wheel.writestr(f"{name}.py", "")
            metadata = f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\nRequires-Python: >=3.99"
            wheel.writestr(f"{about}/METADATA", metadata)
            wheel.writestr(f"{about}/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any")
            wheel.writestr(f"{about}/RECORD", "")
    for name, value in {"CONFIG_FILE": os.devnull, "NO_INDEX": "1", "FIND_LINKS": wheels.as_uri()}.items():
        monkeypatch.setenv(f"PIP_{name}", value)
    monkeypatch.setattr(installing, "requires", lambda _: ["shapely", "dask; extra == 'dask'"])
    installing._fetch_libraries(installing.Home(Path("freecadcmd"), "9.0", (3, 99), "2.0", tmp_path), target)
    assert [path.name for path in target.glob("*.py")] == ["shapely.py"]


def test_an_old_python_is_refused(tmp_path):
    home = installing.Home(Path("freecadcmd"), "0.21.2", (3, 8), None, tmp_path / "Mod" / "Kernline")
    with pytest.raises(kernline.KernlineError, match=r"has Python 3\.8"):
        installing.install(home, libraries=False)
