"""A wheel and a git URL each install without extras, and run outside the checkout."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        subprocess.run([sys.executable, "-m", "pip", "wheel", "-q", "--no-deps", "-w", folder, ROOT], check=True)
        venv.create(folder / "env", with_pip=True, symlinks=os.name != "nt")
        scripts = folder / "env" / ("Scripts" if os.name == "nt" else "bin")
        shutil.copytree(ROOT / "samples", folder / "samples")
        for number, source in enumerate((next(folder.glob("*.whl")), f"git+{ROOT.as_uri()}")):
            subprocess.run([scripts / "pip", "install", "-q", source], check=True)
            command = [scripts / "kernline", "check", "samples", "--json", "--out", f"out{number}"]
            drawings = json.loads(subprocess.run(command, cwd=folder, check=True, stdout=subprocess.PIPE).stdout)[
                "drawings"
            ]
            assert len(drawings) >= 6 and (folder / f"out{number}" / "index.html").exists()
            subprocess.run([scripts / "pip", "uninstall", "-q", "-y", "kernline"], check=True)
            print(f"installed from {source} and checked {len(drawings)} drawings")


if __name__ == "__main__":
    main()
