"""Putting the workbench, with all that it needs, into the user's FreeCAD."""

import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from importlib.metadata import requires
from pathlib import Path

import kernline_core
from kernline.hosts.freecad.program import ask
from kernline_core.errors import KernlineError

_PLUGIN = Path(__file__).parents[3]
_WORKBENCH = Path("freecad", "kernline")
_LEAST_PYTHON = (3, 11)
_ABOUT = """
import sys, FreeCAD
try:
    from numpy import __version__ as numpy
except ImportError:
    numpy = None
answer = [".".join(FreeCAD.Version()[:3]), sys.version_info[:2], numpy, FreeCAD.getUserAppDataDir()]
"""
_TRIAL = """
import freecad.kernline.check
from kernline import section, to_freecad
answer = list(to_freecad(section([(0, 0), (300, 0), (0, 600)]).check("N=-100kN")))
"""


@dataclass(frozen=True)
class Home:
    """What a FreeCAD says of itself."""

    program: Path
    version: str
    python: tuple[int, ...]
    numpy: str | None
    addon: Path

    @classmethod
    def of(cls, program: Path) -> "Home":
        version, python, numpy, folder = ask(program, _ABOUT)
        return cls(program, version, tuple(python), numpy, Path(folder) / "Mod" / "Kernline")


def install(home: Home, *, libraries: bool) -> None:
    """An earlier installation stays until FreeCAD has checked a section with the new one."""
    if home.python < _LEAST_PYTHON:
        message = f"FreeCAD {home.version} has Python {_dotted(home.python)}, and Kernline needs 3.11. Update FreeCAD."
        raise KernlineError("install-failed", message)
    _refuse_foreign(home.addon)
    try:
        home.addon.parent.mkdir(parents=True, exist_ok=True)
        with _workshop(home) as folder:
            new, old = Path(folder) / "new", Path(folder) / "old"
            if libraries:
                _fetch_libraries(home, new / "plugin")
            _copy_ours(new)
            _swap(home, new, old)
    except OSError as error:
        raise _locked(home, error) from None


def remove(home: Home) -> bool:
    """Whether it was there."""
    _refuse_foreign(home.addon)
    if not home.addon.exists():
        return False
    try:
        with _workshop(home) as folder:
            home.addon.rename(Path(folder) / "old")  # all or nothing, where a running FreeCAD holds a file
    except OSError as error:
        raise _locked(home, error) from None
    return True


def _workshop(home: Home) -> "tempfile.TemporaryDirectory[str]":
    """Beside Mod: on the same disk, and where FreeCAD does not take it for an addon."""
    return tempfile.TemporaryDirectory(prefix="kernline-", dir=home.addon.parents[1], ignore_cleanup_errors=True)


def _refuse_foreign(addon: Path) -> None:
    ours = (addon / "plugin" / _WORKBENCH).is_dir() or (addon / "kernline_core").is_dir()  # the second is pip's
    if addon.is_symlink() or (addon / "pyproject.toml").exists() or (not ours and any(addon.glob("*"))):
        message = f"{addon} is a clone, a link or something else, so it was left alone. Move it away first."
        raise KernlineError("install-failed", message)


def _fetch_libraries(home: Home, target: Path) -> None:
    """For FreeCAD's Python, and around FreeCAD's own numpy, which its other workbenches are built against."""
    lines = (line.partition(";") for line in requires("kernline") or ())
    wanted = [name.strip() for name, _, marker in lines if "extra" not in marker or "pdf" in marker]
    wanted += [f"numpy=={home.numpy}"] if home.numpy else []
    options = ["--python-version", _dotted(home.python), "--only-binary=:all:"]
    # In two steps, because `pip install` holds each library's Requires-Python against its own Python.
    with tempfile.TemporaryDirectory() as folder:
        _pip("download", *options, "--dest", folder, *wanted)
        wheels = [each for each in Path(folder).iterdir() if not (home.numpy and each.name.startswith("numpy-"))]
        _pip("install", *options, "--no-deps", "--ignore-requires-python", "--no-compile", "--target", target, *wheels)
    shutil.rmtree(target / "bin", ignore_errors=True)


def _pip(*arguments: str | Path) -> None:
    run = subprocess.run([sys.executable, "-m", "pip", *arguments], capture_output=True, check=False)
    if run.returncode:
        said = " ".join(run.stderr.decode(errors="replace").strip().splitlines()[-3:])
        message = f"pip could not fetch the libraries. Check the network, or pass --no-libraries. It said: {said}"
        raise KernlineError("install-failed", message)


def _copy_ours(addon: Path) -> None:
    """Laid out as a clone is, so that one package.xml serves both."""
    core = Path(kernline_core.__file__).parent
    for parent, name in ((_PLUGIN, "kernline"), (_PLUGIN, _WORKBENCH), (core.parent, core.name)):
        shutil.copytree(parent / name, addon / "plugin" / name, ignore=shutil.ignore_patterns("package.xml"))
    in_wheel = _PLUGIN / _WORKBENCH / "package.xml"
    shutil.copy(in_wheel if in_wheel.exists() else _PLUGIN.parent / "package.xml", addon)


def _swap(home: Home, new: Path, old: Path) -> None:
    if home.addon.exists():
        home.addon.rename(old)
    try:
        new.rename(home.addon)
        _try_out(home)
    except BaseException:
        if not new.exists():
            home.addon.rename(new)
        if old.exists():
            old.rename(home.addon)
        raise


def _try_out(home: Home) -> None:
    try:
        ask(home.program, _TRIAL)
    except KernlineError as error:
        message = f"{error} Nothing was installed. If a library is missing, leave out --no-libraries."
        raise KernlineError("install-failed", message) from None


def _locked(home: Home, error: OSError) -> KernlineError:
    return KernlineError("install-failed", f"{home.addon}: {error.strerror or error}. Close FreeCAD, and try again.")


def _dotted(version: tuple[int, ...]) -> str:
    return ".".join(map(str, version))
