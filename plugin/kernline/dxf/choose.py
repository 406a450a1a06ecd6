"""Which lines are the section: the layers asked for, SECTION layers, hatched areas, or else all that remains."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from functools import partial
from itertools import chain

import numpy as np

from kernline.dxf.content import Content, Doubt, Label, Pen, Role, Style, Trace, boxes_of
from kernline.dxf.frames import without_frames
from kernline.dxf.left_out import adding_nothing, outlines_off_the_boundary
from kernline_core.geometry.outline import Outline
from kernline_core.topology.assemble import Assembly, assemble
from kernline_core.topology.flaws import Flaw, FlawError, Kind

LOAD_LAYER = "load"
_NOTE_LAYERS = re.compile(
    r"(.*[-_ $])?(defpoints|dim|dims|dimensions?|cent(er|re)[-_ ]?(lines?)?|axis|axes|hidden|text|notes?"
    r"|anno|annotations?|title[-_ ]?block|bema(ss|ß)ung|achsen|оси|размеры)",
    re.IGNORECASE,
)
_ARROW = 0.08  # of the largest outline: a filled triangle this small is the head of an arrow
_NO_PEN = Pen("0", Style.VISIBLE)
_Build = Callable[[Sequence[Trace]], Assembly]


@dataclass
class Choice:
    outlines: list[Outline] = field(default_factory=list)
    traces: list[Trace] = field(default_factory=list)
    """Those that the outlines were made from."""
    labels: list[Label] = field(default_factory=list)
    flaws: list[Flaw] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)


def is_asked(pen: Pen, patterns: Sequence[str]) -> bool:
    name = pen.layer.casefold()
    return any(name == pattern.casefold() or fnmatchcase(name, pattern.casefold()) for pattern in patterns)


def choose(content: Content, layers: Sequence[str], gap: float | None, resolution: float) -> Choice:
    """Raises `FlawError` where the chosen lines make no trustworthy outline."""
    build = partial(_assemble, gap=gap, resolution=resolution)
    is_section = partial(is_asked, patterns=layers or ["section*"])
    labels = [label for label in content.labels if _is_shown(label.pen)]
    sheet = without_frames(_where(content.traces, _is_shown), labels, is_section)
    # A hatch shows its pattern whatever its linetype.
    full = [trace for trace in sheet.traces if trace.pen.style is Style.VISIBLE or trace.role is Role.HATCH]
    considered = _where(full, is_section)
    if layers and not considered:  # asked for by name, even a frozen or dashed layer counts
        considered = _where(content.traces, is_section)
    choice = Choice(labels=sheet.labels)
    if considered:
        _from_layers(choice, considered, build)
    if not choice.outlines and not layers:
        choice = Choice(labels=sheet.labels)
        considered = _from_hatches(choice, full, build)
        if not choice.outlines:
            _from_outlines(choice, considered := _where(full, _is_no_note) or full, build)

    used = {id(trace) for trace in considered}
    others = [trace for trace in sheet.traces if id(trace) not in used and trace.pen.style is not Style.CENTRE]
    advice = "it overlaps the section, but is dashed or on another layer. If it belongs, draw it like the outline."
    _warn(choice, "outline-left-out", outlines_off_the_boundary(others, choice.outlines, touching=True), advice)
    if any(trace.role is not Role.HATCH for trace in choice.traces):
        for corner, left_out in sheet.doubtful:
            taken = "left out as a frame" if left_out else "taken as material, but may be a frame"
            message = f"a rectangle around other outlines was {taken}. To be sure, hatch the section or pass --layer."
            choice.doubts.append(Doubt("frame-unsure", message, corner, _NO_PEN))
    return choice


def _assemble(traces: Sequence[Trace], gap: float | None, resolution: float) -> Assembly:
    parts = {role: [trace.parts for trace in traces if trace.role is role] for role in Role}
    loops, loose, bands = (list(chain(*parts[role])) for role in (Role.LOOP, Role.LOOSE, Role.STROKE))
    fills = [*parts[Role.HATCH], *parts[Role.SOLID], *([band] for band in bands)]
    return assemble(loops, loose, fills, gap=gap, resolution=resolution)


def _is_shown(pen: Pen) -> bool:
    return pen.style is not Style.OFF and pen.layer.lower() != LOAD_LAYER


def _where(traces: Sequence[Trace], wanted: Callable[[Pen], bool]) -> list[Trace]:
    verdicts = {key: wanted(pen) for key, pen in {id(trace.pen): trace.pen for trace in traces}.items()}
    return [trace for trace in traces if verdicts[id(trace.pen)]]


def _is_no_note(pen: Pen) -> bool:
    return not _NOTE_LAYERS.fullmatch(pen.layer)


def _take(choice: Choice, traces: list[Trace], build: _Build) -> None:
    assembly = build(traces)
    choice.outlines, choice.flaws, choice.traces = assembly.outlines, assembly.flaws, traces


def _warn(choice: Choice, code: str, places: Sequence[complex], advice: str) -> None:
    choice.doubts += [Doubt(code, f"a closed outline was left out: {advice}", at, _NO_PEN) for at in places]


def _from_hatches(choice: Choice, traces: list[Trace], build: _Build) -> list[Trace]:
    """Returns the traces that were taken or warned of."""
    hatches = [trace for trace in traces if trace.role is Role.HATCH]
    if not hatches:
        return []
    _take(choice, hatches, build)
    rest = _where([trace for trace in traces if trace.role is not Role.HATCH], _is_no_note)
    advice = "it is not hatched, while other areas are. Hatch it, or name its layer with --layer."
    _warn(choice, "not-hatched", outlines_off_the_boundary(rest, choice.outlines, touching=False), advice)
    return hatches + rest


def _from_layers(choice: Choice, traces: list[Trace], build: _Build) -> None:
    """On layers that hold nothing but sections, an outline counts whether it is hatched or not."""
    hatches = [trace for trace in traces if trace.role is Role.HATCH]
    if hatches:
        _take(choice, hatches, build)
        rest = [trace for trace in traces if trace.role is not Role.HATCH]
        if not (unhatched := outlines_off_the_boundary(rest, choice.outlines, touching=False)):
            return
    try:
        _from_outlines(choice, traces, build)
    except FlawError as error:
        if not (hatches and error.flaw.kind is Kind.AMBIGUOUS_FACES):
            raise
        _warn(choice, "not-hatched", unhatched, "it is not hatched. Hatch it if it is material.")


def _from_outlines(choice: Choice, traces: list[Trace], build: _Build) -> None:
    triangles = np.array([trace.role is Role.SOLID and len(trace.parts[0]) == 3 for trace in traces], dtype=bool)
    arrows = np.zeros(len(traces), dtype=bool)
    if triangles.any() and not triangles.all():
        low, high = boxes_of(traces)
        arrows = triangles & (np.abs(high - low) < _ARROW * np.abs(high - low)[~triangles].max())
    _take(choice, [trace for trace, arrow in zip(traces, arrows.tolist(), strict=True) if not arrow], build)
    strokes = [trace for trace in choice.traces if trace.role is Role.STROKE]
    for trace in adding_nothing(strokes, choice.outlines):
        message = "a wide polyline lies inside other material and changes nothing. For a hole, give it no width."
        choice.doubts.append(Doubt("wide-polyline", message, trace.point, trace.pen))
    if strokes and choice.outlines:
        for outline in choice.outlines:
            low_corner, high_corner = outline.edges.bounds()
            wall = 2 * sum(loop.area() for loop in outline.loops) / outline.edges.length.sum()
            if outline.regions[0].holes and wall < 0.01 * abs(high_corner - low_corner):
                message = "a closed wide polyline was read as a thin wall. For a solid section, give it no width."
                choice.doubts.append(Doubt("wide-polyline", message, complex(outline.edges.start[0]), _NO_PEN))
    _warn(
        choice,
        "outline-left-out",
        [traces[index].point for index in np.flatnonzero(arrows).tolist()],
        "it looks like the head of an arrow. If it is material, draw it as a polyline.",
    )
