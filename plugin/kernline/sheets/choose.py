"""Which lines are the section: the layers asked for, SECTION layers, hatched areas, or else all that remains."""

import re
from collections.abc import Callable, Sequence
from fnmatch import fnmatchcase
from functools import partial

from kernline.dxf.content import Content, Pen, Role, Style, Trace
from kernline.sheets.choice import Choice
from kernline.sheets.frames import without_frames
from kernline.sheets.left_out import compare
from kernline.sheets.symbols import without_symbols
from kernline_core.topology.flaws import FlawError, Kind

LOAD_LAYER = "load"
_SECTION_LAYERS = re.compile(r"section(?!.*(mark|symbol|arrow|callout|label|text|title|tag)).*", re.IGNORECASE)
_NOTE_LAYERS = re.compile(
    r"cent(er|re)|axis|(.*[-_ $])?(defpoints|dim|dims|dimensions?|cent(er|re)[-_ ]?lines?|axes|hidden|text|notes?|anno"
    r"|annotations?|title[-_ ]?block|rebars?|reinf\w*|stirrups?|bewehrung|bema(ss|ß)ung|achsen|оси|размеры|арматура)"
    r"|section.*(mark|symbol|arrow|callout|label|text|title|tag).*",
    re.IGNORECASE,
)
_NOT_HATCHED = "it is not hatched, while other areas are. Hatch it, or name its layer with --layer."


def is_asked(pen: Pen, patterns: Sequence[str]) -> bool:
    name = pen.layer.casefold()
    return any(name == pattern.casefold() or fnmatchcase(name, pattern.casefold()) for pattern in patterns)


def choose(content: Content, layers: Sequence[str], gap: float | None, resolution: float) -> Choice:
    """Raises `FlawError` where the chosen lines make no trustworthy outline."""
    is_section = partial(is_asked, patterns=layers) if layers else _is_section_layer
    labels = [label for label in content.labels if _is_shown(label.pen)]
    sheet = without_frames(_where(content.traces, _is_shown), labels, is_section)
    # A hatch shows its pattern whatever its linetype.
    full = [trace for trace in sheet.traces if trace.pen.style is Style.VISIBLE or trace.role is Role.HATCH]
    considered = _where(full, is_section)
    if layers and not considered:  # asked for by name, even a frozen or dashed layer counts
        considered = _where(content.traces, is_section)
    choice = Choice(sheet.labels, gap, resolution)
    if considered:
        _from_layers(choice, considered)
    if choice.outlines and not layers:
        hatches = [trace for trace in _where(full, _is_plain) if trace.role is Role.HATCH and not is_section(trace.pen)]
        advice = "it is hatched, but other sections are on a SECTION layer. Put it there too if it is one."
        choice.left_out("outline-left-out", compare(hatches, choice.outlines).strangers, advice)
        considered += hatches
    elif not layers:
        choice = Choice(sheet.labels, gap, resolution)
        _from_anywhere(choice, considered := _where(full, _is_plain) or full)

    used = {id(trace) for trace in considered}
    others = [trace for trace in sheet.traces if id(trace) not in used and trace.pen.style is not Style.CENTRE]
    advice = "it overlaps the section, but is dashed or on another layer. If it belongs, draw it like the outline."
    choice.left_out("outline-left-out", compare(others, choice.outlines, touching=True).strangers, advice)
    for corner, left_out in sheet.doubtful if not choice.is_hatched else ():
        taken = "left out as a frame or table" if left_out else "taken as material, but may be a frame"
        choice.doubt("frame-unsure", f"a rectangle was {taken}. To be sure, hatch the section or pass --layer.", corner)
    return choice


def _where(traces: Sequence[Trace], wanted: Callable[[Pen], bool]) -> list[Trace]:
    verdicts = {key: wanted(pen) for key, pen in {id(trace.pen): trace.pen for trace in traces}.items()}
    return [trace for trace in traces if verdicts[id(trace.pen)]]


def _is_shown(pen: Pen) -> bool:
    return pen.style is not Style.OFF and pen.layer.lower() != LOAD_LAYER


def _is_section_layer(pen: Pen) -> bool:
    return bool(_SECTION_LAYERS.fullmatch(pen.layer))


def _is_plain(pen: Pen) -> bool:
    return not _NOTE_LAYERS.fullmatch(pen.layer)


def _from_layers(choice: Choice, traces: list[Trace]) -> None:
    """On layers that hold nothing but sections, an outline counts whether it is hatched or not."""
    doubts, unhatched = len(choice.doubts), choice.take_hatched(traces)
    if choice.outlines and not unhatched:
        return
    try:
        choice.take(traces)
    except FlawError as error:
        if not (choice.outlines and error.flaw.kind is Kind.AMBIGUOUS_FACES):
            raise
        del choice.doubts[doubts:]
        choice.left_out("not-hatched", unhatched, _NOT_HATCHED)


def _from_anywhere(choice: Choice, traces: list[Trace]) -> None:
    traces, symbols = without_symbols(traces, choice.labels)
    unhatched = choice.take_hatched(traces)
    if choice.outlines:
        choice.left_out("not-hatched", unhatched, _NOT_HATCHED)
        symbols = [trace for trace in symbols if trace.role is Role.HATCH]
    else:
        choice.take(traces)
    advice = "it looks like an arrow, an underline or a label's circle. If it is not, name its layer with --layer."
    choice.left_out("outline-left-out", [trace.point for trace in symbols], advice)
