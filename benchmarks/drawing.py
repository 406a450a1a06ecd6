"""One drawing beside ezdxf's bare read and save, and the cold command beside the imports that it cannot avoid."""

import os
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import ezdxf
from timing import best_times, report

from kernline.files.saving import save
from kernline.pipeline.drawing import check_drawing
from kernline.settings.values import Settings, read_settings

SAMPLES = Path(__file__).parent.parent / "samples"


def bare(source: Path, out: Path) -> None:
    ezdxf.readfile(source).saveas(out / "bare.dxf")


def checked(source: Path, settings: Settings, out: Path) -> str:
    outcome = check_drawing(source, settings, out / "checked.kern.dxf")
    for name, data in outcome.files.items():
        save(Path(name), data)
    return outcome.record["status"]


def python(*arguments: object) -> bytes:
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}  # an installed package has its bytecode
    return subprocess.run(
        [sys.executable, *map(str, arguments)], capture_output=True, check=True, env=environment
    ).stderr


def plain(settings: Settings) -> Settings | None:
    """The same drawing as one elastic material under N, Mx and My. None where its settings ask for no more."""
    if settings.material or settings.combinations:
        return Settings.parse(allow="20MPa", load=["N=-900kN Mx=120kNm My=30kNm"])
    return None


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder)
        for source in sorted(path for path in SAMPLES.glob("*/*.dxf") if ".kern" not in path.suffixes):
            settings = read_settings(source.parent).for_drawing(source)
            checks = [partial(checked, source, each, out) for each in (plain(settings), settings) if each]
            assert all(check() != "error" for check in checks)
            ours, *whole, theirs = best_times(*checks, partial(bare, source, out), rounds=40)
            detail = f"{ours * 1e3:.1f} ms; ezdxf {theirs * 1e3:.1f} ms"
            detail += "".join(f"; with its materials or shear {each / theirs:.2f} times" for each in whole)
            report(f"plain check of {source.name}", ours / theirs, 2, detail, at_most=True)

        folders = (out / str(run) for run in range(99))  # a new one each time, so that nothing is reused
        ours, theirs = best_times(
            lambda: python("-m", "kernline", "check", SAMPLES / "beam" / "beam.dxf", "--out", next(folders)),
            lambda: python("-c", "import ezdxf, shapely"),
            rounds=30,
        )
        detail = f"{ours * 1e3:.0f} ms; the imports {theirs * 1e3:.0f} ms"
        report("kernline check, cold", ours / theirs, 1.5, detail, at_most=True)
    imported = python("-X", "importtime", "-m", "kernline", "--help").decode().split()
    report(
        "kernline --help: heavy imports", sum(name in imported for name in ("ezdxf", "shapely")), 0, "", at_most=True
    )


if __name__ == "__main__":
    main()
