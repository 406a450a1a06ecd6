"""Tables, notebook pictures, plots, and the samples that need no CAD program."""

import importlib.resources
import math
import os
import runpy
import shutil
import sys
import sysconfig
from xml.etree import ElementTree

import numpy as np
import pytest
import shapely
from pytest import approx

import kernline
from kernline.writers.stress_field import field_of

RECTANGLE = [(0, 0), (300, 0), (300, 600), (0, 600)]


@pytest.fixture
def pyplot():
    pyplot = pytest.importorskip("matplotlib.pyplot")
    pyplot.switch_backend("agg")
    yield pyplot
    pyplot.close("all")


def test_tables_have_units():
    section = kernline.section(RECTANGLE, name="C1")
    assert "A = 180000 mm" in repr(section)
    text = str(section.check("ULS: N=-900kN ey=100mm", allow="8MPa"))
    assert all(word in text for word in ("ULS", "C1", "-10 MPa", "1.250", "FAIL"))
    assert len(text.splitlines()) < 12


def test_table_is_plain_in_a_console_without_an_encoding(monkeypatch):
    monkeypatch.setattr(sys, "stdout", object())
    assert repr(kernline.section(RECTANGLE).check("Mx=1kNm")).isascii()


def test_warnings_stay_with_what_is_printed():
    with pytest.warns(kernline.KernlineWarning):
        section = kernline.section([(0, 0), (1, 0), (0, 1)])
    assert "warning:" in repr(section.moved(1, 1).check("N=1N"))


def test_notebook_pictures_are_svg():
    section = kernline.section(RECTANGLE, name="A<B")
    for thing in (section, section.check("N=-900kN ey=150mm")):
        assert "A<B" in "".join(ElementTree.fromstring(thing._repr_svg_()).itertext())


def test_torsion_warns_of_a_sharp_corner():
    with pytest.warns(kernline.KernlineWarning, match="re-entrant"):
        assert kernline.section([(0, 0), (80, 0), (80, 10), (10, 10), (10, 80), (0, 80)]).torsion.j


def test_cracked_field_is_the_triangular_pressure():
    field = field_of(kernline.section(RECTANGLE).check("N=-90kN ey=200", no_tension=True), None)
    assert field.values == approx(-2 * 90e3 / (300 * 300) * (field.points.imag - 300) / 300)


def test_field_under_torsion_is_that_of_a_tube():
    from kernline_core.geometry.edges import Edges
    from kernline_core.geometry.outline import Outline

    result = kernline.Section(Outline.of(Edges.circle(0, 50), Edges.circle(0, 40))).check("N=50kN T=1kNm")
    field = field_of(result, None)
    tau = 1e6 * np.abs(field.points) / (math.pi / 2 * (50**4 - 40**4))
    assert field.values == approx(np.hypot(50e3 / (900 * math.pi), 3**0.5 * tau), rel=1e-3)
    assert field_of(result, "shear").values == approx(tau, rel=1e-3)
    corners = field.points[field.triangles]
    assert shapely.area(shapely.polygons(np.stack((corners.real, corners.imag), -1))).sum() == approx(
        900 * math.pi, rel=1e-3
    )


@pytest.mark.parametrize(
    ("load", "options", "label"),
    [
        ("N=-900kN ey=150", {}, "normal stress σ [MPa]"),
        ("N=-900kN", {}, "normal stress σ [MPa]"),
        ("N=0", {}, "normal stress σ [MPa]"),
        ("N=-900kN ey=200", {"no_tension": True}, "normal stress σ, no tension [MPa]"),
        ("N=-900kN", {"no_tension": True}, "normal stress σ, no tension [MPa]"),
        ("Vy=90kN", {"theory": "tresca"}, "equivalent stress (tresca) [MPa]"),
        ("N=-900kN ey=400", {"no_tension": True}, None),
    ],
)
def test_plots(pyplot, load, options, label):
    figure = kernline.section(RECTANGLE).check(load, **options).plot().figure
    figure.canvas.draw()
    assert [bar.get_ylabel() for bar in figure.axes[1:]] == ([label] if label else [])


def test_plot_goes_on_given_axes_in_the_sections_unit(pyplot):
    ax = pyplot.subplots()[1]
    assert kernline.section([(0, 0), (6, 0), (6, 12), (0, 12)], units="in").plot(ax) is ax
    (kern,) = (line for line in ax.lines if line.get_label() == "kern")
    assert shapely.Polygon(kern.get_xydata()).bounds == approx((2, 4, 4, 8))


def test_every_public_name_resolves_and_types_are_shipped():
    assert all(getattr(kernline, name) for name in kernline.__all__)
    assert all((importlib.resources.files(name) / "py.typed").is_file() for name in ("kernline", "kernline_core"))


@pytest.mark.parametrize(("script", "made"), [("ezdxf_in_place.py", "column.dxf"), ("shapely_plot.py", "hollow.png")])
def test_samples(pyplot, samples, tmp_path, monkeypatch, script, made):
    monkeypatch.chdir(tmp_path)
    runpy.run_path(str(samples / "consoles" / script))
    assert (tmp_path / made).exists()


@pytest.mark.slow
def test_sample_for_an_older_python(samples, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", sysconfig.get_path("scripts"), prepend=os.pathsep)
    check = runpy.run_path(str(samples / "consoles" / "older_python.py"))["check"]
    drawing = check(shutil.copy(samples / "pier" / "pier.dxf", tmp_path), "N=-900kN")
    assert drawing["sections"][0]["cases"][0]["sigma_min"]["value"] == approx(-900e3 / (1160 * 380 + 510 * 390))
    with pytest.raises(RuntimeError, match=r"missing\.dxf"):
        check(str(tmp_path / "missing.dxf"), "N=-900kN")
