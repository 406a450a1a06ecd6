"""Makes docs/report.png, a section's live page beside its page of the PDF: python docs/report_picture.py

It needs the `test` extra, and Chromium.
"""

import io
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import pypdfium2
from PIL import Image, ImageOps
from playwright.sync_api import sync_playwright

HERE = Path(__file__).resolve().parent
LOADS = ["Dead: N=-620kN ey=35mm", "Crane: N=-900kN ex=130mm ey=165mm", "Wind: N=-540kN ex=-150mm ey=-70mm"]
OPTIONS = ["--allow-tension=1.6MPa", "--allow-compression=5.5MPa", "--pdf", "--project=Riverside warehouse"]
ZOOM, GAP = 1.3, 18


def live_page(folder: Path) -> Image.Image:
    with sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=shutil.which("chromium"))
        tab = browser.new_page(offline=True, viewport={"width": 1040, "height": 1200}, device_scale_factor=ZOOM)
        tab.goto(next(folder.glob("kernline-pages/*-1.html")).as_uri())
        top, bottom = (tab.locator(part).bounding_box() for part in ("header", ".cases"))
        assert top and bottom
        height = bottom["y"] + bottom["height"] - top["y"] + 20
        return Image.open(io.BytesIO(tab.screenshot(clip={"x": 0, "y": top["y"] - 4, "width": 1040, "height": height})))


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        check = ["check", str(HERE.parent / "samples" / "pier" / "pier.dxf"), *(f"--load={load}" for load in LOADS)]
        subprocess.run([sys.executable, "-m", "kernline", *check, *OPTIONS, "--out", folder], check=True)
        screen = live_page(Path(folder))
        sheet = pypdfium2.PdfDocument(Path(folder, "report.pdf").read_bytes())[2]
        paper = sheet.render(scale=screen.height / sheet.get_height()).to_pil()
    picture = Image.new("RGB", (screen.width + paper.width + 3 * GAP, screen.height + 2 * GAP), "#e9edf0")
    for part, left in ((screen, GAP), (paper, screen.width + 2 * GAP)):
        picture.paste(ImageOps.expand(part, 1, "#b9c2c8"), (left, GAP))
    picture.save(HERE / "report.png", optimize=True)


if __name__ == "__main__":
    main()
