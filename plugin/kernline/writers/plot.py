"""A section and its stress field in matplotlib."""

import numpy as np
from matplotlib import pyplot
from matplotlib.axes import Axes
from matplotlib.colors import Normalize
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.patheffects import withStroke
from matplotlib.ticker import MaxNLocator
from matplotlib.tri import Triangulation

from kernline.figure.marks import marks_of
from kernline.model.items import LOOKS, Layer
from kernline.model.section import Result, Section, Stress
from kernline.model.subject import Subject
from kernline.units.display import Display, ratio, scale_text
from kernline.writers.stress_field import field_of
from kernline_core.arrays import Points, to_xy

_LABELS = {"normal": "normal stress σ", "shear": "shear stress τ", "equivalent": "equivalent stress"}
_LEGEND = {
    Layer.CORE: "kern",
    Layer.AXES: "principal axes",
    Layer.LOAD: "load",
    Layer.NEUTRAL: "neutral axis",
}


def draw(section: Section, result: Result | None, ax: Axes | None, stress: Stress | None) -> Axes:
    """In the drawing's unit, at true size."""
    subject = Subject(section, [result] if result else [])
    show = Display.of(subject.units)
    if ax is None:
        ax = pyplot.subplots(layout="compressed")[1]
    rings = [loop.flattened(1e-4 * section.size) + section.origin for loop in section.outline.loops]
    material = Path.make_compound_path(*(Path(to_xy(ring / show.unit.mm), closed=True) for ring in rings))
    ax.add_patch(PathPatch(material, facecolor="#eceff1", edgecolor="none", zorder=0))
    ax.add_patch(PathPatch(material, fill=False, edgecolor=LOOKS[Layer.SECTION].web, lw=1, zorder=2))
    title = section.name + f" (drawn at {scale_text(section.scale)})" * (section.scale != 1)
    if result is not None:
        title += f", {result.name}"
        title += (
            ""
            if result.utilisation is None
            else f": utilisation {ratio(result.utilisation, 1 + result.criteria.overstress)}"
        )
        title += f", {result.verdict.upper()}" if result.verdict else ""
        if result.criteria.no_tension and result.no_tension is None:
            title += f"\n{result.reason}"
        else:
            _colour(ax, result, stress, show)
    _marks(ax, subject, result, show)
    ax.set(aspect="equal", xlabel=f"x [{show.length_unit()}]", ylabel=f"y [{show.length_unit()}]")
    ax.set_title(title.replace("$", r"\$"), fontsize="medium", wrap=True)
    ax.margins(0.04)
    ax.autoscale_view()
    ax.legend(loc="upper center", bbox_to_anchor=(0.5, 0), borderaxespad=4.5, ncols=2, frameon=False, fontsize="small")
    return ax


def _colour(ax: Axes, result: Result, stress: Stress | None, show: Display) -> None:
    field = field_of(result, stress)
    values = field.values / show.stress_factor
    low, high = float(values.min()), float(values.max())
    reach = max(-low, high) or 1.0
    if result.no_tension and field.kind == "normal":
        high = min(high, 0.0)  # the open joint stays grey
        reach = -low or 1.0
    if high - low <= 1e-9 * reach:
        levels = np.array([low - 1e-3 * reach, high + 1e-3 * reach])
    else:
        levels = np.asarray(MaxNLocator(16, steps=[1, 2, 2.5, 5, 10]).tick_values(low, high))
        levels = levels[levels <= 1e-9 * reach] if result.no_tension else levels
    signed = field.kind == "normal"
    mesh = Triangulation(field.points.real / show.unit.mm, field.points.imag / show.unit.mm, field.triangles)
    norm = Normalize(-1.25 * reach, 1.25 * reach) if signed else Normalize(levels[0], levels[-1])
    filled = ax.tricontourf(mesh, values, levels=levels, cmap="RdBu_r" if signed else "viridis", norm=norm, zorder=1)
    filled.sticky_edges.x.clear()
    filled.sticky_edges.y.clear()
    label = _LABELS[field.kind]
    label += f" ({result.criteria.theory_used})" if field.kind == "equivalent" else ""
    label += ", no tension" if result.no_tension else ""
    ax.figure.colorbar(filled, ax=ax, label=f"{label} [{show.stress_unit}]", ticks=[low] if len(levels) == 2 else None)


def _marks(ax: Axes, subject: Subject, result: Result | None, show: Display) -> None:
    def plot(points: Points, layer: Layer, label: str | None, style: str = "-") -> None:
        x, y = to_xy(points / show.unit.mm).T
        width = LOOKS[layer].weight / 30
        (line,) = ax.plot(x, y, style, color=LOOKS[layer].web, lw=width, label=label, mfc="none", ms=10, mew=1.8)
        if layer is Layer.CRITICAL:  # to be seen on any colour
            line.set_path_effects([withStroke(linewidth=width + 2, foreground="white")])

    labels = dict(_LEGEND)
    for item in marks_of(subject).items:
        if item.layer is Layer.AXES and item.look is Layer.CORE:
            plot(item.trace(), item.layer, "half open", ":")
        elif item.layer in _LEGEND:
            plot(item.trace(), item.layer, labels.pop(item.layer, None), "-." if getattr(item, "chain", False) else "-")
    if result is not None and not (result.criteria.no_tension and result.no_tension is None):
        critical = result.critical
        value = f"equivalent {show.stress(critical.equivalent)}" if critical.tau else show.signed_stress(critical.sigma)
        plot(np.array([complex(*critical.at)]), Layer.CRITICAL, f"critical: {value} {show.stress_unit}", "o")
