"""What the pages add to a check, the index of 5,000 sections, and the PDF of 100."""

import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

from timing import report

import kernline
from kernline.model.records.section import blank_record, section_record
from kernline.model.records.types import DrawingRecord
from kernline.pipeline.drawing import check_drawing
from kernline.settings.values import Settings, read_settings
from kernline.units.display_units import display_units
from kernline.units.measures import MM
from kernline.writers.html.index_page import index_page
from kernline.writers.html.pages import drawing_pages
from kernline.writers.listing import Listed
from kernline.writers.pdf.documents import set_pdf

SAMPLES = Path(__file__).parent.parent / "samples"
_COLD = """
import time, ezdxf, shapely
imports = time.process_time()
import kernline.cli, kernline.pipeline.drawing, kernline.writers.listing
from pathlib import Path
from kernline.settings.values import read_settings
source = Path({!r})
checked = kernline.pipeline.drawing.check_drawing(source, read_settings(source.parent), "a.kern.dxf")
start = time.process_time()
from kernline.writers.html.index_page import index_page
from kernline.writers.html.pages import drawing_pages
pages = drawing_pages(checked.record, [""], checked.drawing, [], label="a", annotated=None, stem="a")
index_page([kernline.writers.listing.Listed("a", "a", checked.record, pages.sections)])
print(imports, time.process_time() - start)
"""


def seconds(job: Callable[[], object], rounds: int = 1) -> float:
    """Of the processor, at best."""
    times = []
    for _ in range(rounds):
        start = time.process_time()
        job()
        times.append(time.process_time() - start)
    return min(times)


def tee(number: int) -> DrawingRecord:
    """No two are alike, so that no thumbnail or figure is shared."""
    left, web, depth = 100 + number % 71 * 6, 200 + number % 13 * 20, 500 + number // 71 * 9
    corners = [
        (0, 0),
        (1200, 0),
        (1200, 300),
        (left + web, 300),
        (left + web, depth),
        (left, depth),
        (left, 300),
        (0, 300),
    ]
    section = kernline.section(corners)
    cases = section.check_all([f"N=-{500 + 100 * case}kN ey={20 * case}mm" for case in range(3)], allow=4)
    record = section_record(section, cases, None, cases[0].criteria, display_units(MM), None)
    return {**blank_record(f"p{number}.dxf"), "sections": [record]}


def main() -> None:
    source = SAMPLES / "pier" / "pier.dxf"
    settings = read_settings(source.parent)
    checked = check_drawing(source, settings, "a.kern.dxf")
    check = seconds(lambda: check_drawing(source, settings, "a.kern.dxf"), 30)
    pages = seconds(
        lambda: drawing_pages(checked.record, [""], checked.drawing, [], label="a", annotated=None, stem="a"), 30
    )
    report("the pages of pier.dxf, over its check", pages / check, 0.3, f"{pages * 1e3:.1f} ms", at_most=True)

    runs = [subprocess.check_output([sys.executable, "-c", _COLD.format(str(source))]).split() for _ in range(5)]
    imports, cold = (min(map(float, column)) for column in zip(*runs, strict=True))
    report("cold: the pages, over ezdxf and shapely", cold / imports, 0.15, f"{cold * 1e3:.0f} ms", at_most=True)

    listing = [Listed(f"p{number}.dxf", "", tee(number), ["page.html"]) for number in range(5000)]
    size = f"{len(index_page(listing)) / 1e6:.1f} MB"
    report("index of 5,000 sections, seconds", seconds(lambda: index_page(listing)), 2, size, at_most=True)
    report("PDF of 100 sections, seconds", seconds(lambda: set_pdf(listing[:100], Settings())), 20, "", at_most=True)


if __name__ == "__main__":
    main()
