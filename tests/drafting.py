"""Drawings made on the spot, and the command run in this process."""

import contextlib
import io
import json
import warnings
from dataclasses import dataclass

import ezdxf
import pytest

import kernline
from kernline.cli import main


@dataclass
class Run:
    status: int
    out: str
    err: str

    @property
    def drawing(self):
        (drawing,) = json.loads(self.out)["drawings"]
        return drawing


def run(*arguments):
    out, err = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err), pytest.raises(SystemExit) as stop:
        main([str(argument) for argument in arguments])
    return Run(stop.value.code, out.getvalue(), err.getvalue())


def read(path, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", kernline.KernlineWarning)
        return kernline.read(path, **options)


def corners(x, y, width, height):
    return [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]


def codes(section):
    return {warning.code for warning in section.warnings}


class Sheet:
    def __init__(self, folder, version="R2010", units=4, name="part.dxf"):
        self.document = ezdxf.new(version, setup=["linetypes"], units=units)
        self.space = self.document.modelspace()
        self.path = folder / name
        self.out = folder / "out"

    def box(self, x, y, width, height, **attributes):
        return self.space.add_polyline2d(corners(x, y, width, height), close=True, dxfattribs=attributes)

    def lines(self, *points, close=True, **attributes):
        ends = points[1:] + points[:1] * close
        return [self.space.add_line(*pair, attributes) for pair in zip(points, ends, strict=False)]

    def loop(self, edges, space=None):
        rows = zip(edges.start.real, edges.start.imag, edges.bulge, strict=True)
        return (self.space if space is None else space).add_lwpolyline(rows, "xyb", close=True)

    def text(self, words, x, y, height=5, **attributes):
        return self.space.add_text(words, height=height, dxfattribs={"insert": (x, y), **attributes})

    def hatch(self, *paths):
        hatch = self.space.add_hatch()
        for path in paths:
            hatch.paths.add_polyline_path(path)
        return hatch

    def save(self):
        self.document.saveas(self.path)
        return self.path

    def read(self, **options):
        return read(self.save(), **options)

    def one(self, **options):
        (section,) = self.read(**options)
        return section

    def refusal(self, **options):
        with pytest.raises(kernline.KernlineError) as caught:
            self.read(**options)
        assert self.path.name in str(caught.value)
        return caught.value

    def check(self, *options):
        return run("check", self.save(), "--json", "--out", self.out, *options)

    @property
    def written(self):
        return self.out / f"{self.path.stem}.kern.dxf"
