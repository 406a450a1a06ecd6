"""Finding sections on large sheets: a pick beside the bare reading of the file, and ten times the views."""

import tempfile
import warnings
from functools import partial
from pathlib import Path

import ezdxf
from timing import best_times, report

import kernline


def draw(path: Path, members: int) -> Path:
    """In one frame, for each member an elevation on hatched walls and a captioned, dimensioned, reinforced section."""
    document = ezdxf.new("R2010", units=4)
    space = document.modelspace()

    def box(x: float, y: float, width: float, height: float) -> list[tuple[float, float]]:
        return [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]

    space.add_lwpolyline(box(-1000, -1000, 10 * 7000, 3000 * (members // 10 + 1)), close=True)
    for member in range(members):
        x, y = 6500 * (member % 10), 3000 * (member // 10)
        space.add_lwpolyline(box(x, y + 600, 4000, 500), close=True)
        for level in (640, 1060):
            space.add_line((x + 40, y + level), (x + 3960, y + level))
        for step in range(100, 4000, 100):
            space.add_line((x + step, y + 640), (x + step, y + 1060))
        for left in (x, x + 3750):
            wall = space.add_hatch()
            wall.set_pattern_fill("ANSI31", scale=10)
            wall.paths.add_polyline_path(box(left, y, 250, 600))
        left = x + 4800
        space.add_lwpolyline(box(left, y + 600, 250, 500), close=True)
        space.add_lwpolyline(box(left + 35, y + 635, 180, 430), close=True)
        for at in box(left + 45, y + 645, 160, 410):
            space.add_circle(at, 10)
        space.add_line((left + 205, y + 1055), (left + 400, y + 1200))
        space.add_linear_dim((left, y + 500), (left, y + 600), (left + 250, y + 600), dimstyle="Standard").render()
        space.add_text("4 T20", height=40, dxfattribs={"insert": (left + 410, y + 1200)})
        space.add_text(f"SECTION {member}-{member}", height=60, dxfattribs={"insert": (left - 150, y + 300)})
    document.saveas(path)
    return path


def main() -> None:
    warnings.simplefilter("ignore", kernline.KernlineWarning)
    with tempfile.TemporaryDirectory() as name:
        small, large = (draw(Path(name) / f"{members}.dxf", members) for members in (40, 400))
        picks = {"point": {"at": (11400, 3800)}, "caption": {"section": "11-11"}}
        for kind, pick in picks.items():
            assert [round(section.area) for section in kernline.read(large, **pick)] == [125000]
            bare, picked = best_times(partial(ezdxf.readfile, large), partial(kernline.read, large, **pick), rounds=3)
            work = f"pick by {kind}, {large.stat().st_size / 1e6:.1f} MB, to bare reading"
            report(work, picked / bare, 1.5, f"{picked:.2f} s, {bare:.2f} s", at_most=True)
        assert len(kernline.read(small)) == 40
        short, long = best_times(partial(kernline.read, small), partial(kernline.read, large), rounds=2)
        report("80 to 800 views, unaided", long / short, 13, f"{short:.2f} s, {long:.2f} s", at_most=True)


if __name__ == "__main__":
    main()
