"""What the name of a layer says about its lines."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from fnmatch import fnmatchcase
from functools import lru_cache

import numpy as np

from kernline.dxf.content import Content, Pen, Style, Trace
from kernline_core.arrays import Mask

LOAD_LAYER = "load"
_MARKS = r"(mark|symbol|arrow|callout|label|text|title|tag)"
_SECTION = re.compile(rf"section(?!.*{_MARKS}).*", re.IGNORECASE)
_REBAR = re.compile(r"(.*[-_ $])?(rebars?|reinf\w*|stirrups?|bewehrung|арматура)", re.IGNORECASE)
_NOTES = re.compile(
    r"cent(er|re)|axis|(.*[-_ $])?(defpoints|dim|dims|dimensions?|cent(er|re)[-_ ]?lines?|axes|hidden|text|notes?|anno"
    rf"|annotations?|title[-_ ]?block|bema(ss|ß)ung|achsen|оси|размеры)|section.*{_MARKS}.*",
    re.IGNORECASE,
)


def is_shown(pen: Pen) -> bool:
    return pen.style is not Style.OFF and pen.layer.lower() != LOAD_LAYER


def is_asked(layer: str, patterns: Sequence[str]) -> bool:
    name = layer.casefold()
    return any(name == pattern.casefold() or fnmatchcase(name, pattern.casefold()) for pattern in patterns)


@lru_cache(maxsize=4096)
def holds_sections(layer: str) -> bool:
    return bool(_SECTION.fullmatch(layer))


@lru_cache(maxsize=4096)
def holds_bars(layer: str) -> bool:
    return bool(_REBAR.fullmatch(layer))


@lru_cache(maxsize=4096)
def holds_notes(layer: str) -> bool:
    return bool(_NOTES.fullmatch(layer))


def on_layers(traces: Sequence[Trace], wanted: Callable[[str], bool]) -> Mask:
    names = [trace.pen.layer for trace in traces]
    verdicts = {name: wanted(name) for name in set(names)}
    return np.array([verdicts[name] for name in names], dtype=bool)


def revealed(content: Content) -> Content:
    """With what is dashed or switched off shown in full lines."""

    hidden = (Style.OFF, Style.DASHED)

    def shown(pen: Pen) -> Pen:
        return pen._replace(style=Style.VISIBLE) if pen.style in hidden else pen

    return replace(
        content,
        traces=[replace(each, pen=shown(each.pen)) if each.pen.style in hidden else each for each in content.traces],
        labels=[each._replace(pen=shown(each.pen)) for each in content.labels],
        dimensions=[each._replace(pen=shown(each.pen)) for each in content.dimensions],
    )
