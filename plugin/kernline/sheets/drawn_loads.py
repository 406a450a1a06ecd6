"""Loads written into the drawing: text on layer LOAD, and points that mark where a force acts."""

import re
from dataclasses import replace
from typing import NamedTuple

from kernline.dxf.content import Content, Label
from kernline.sheets.layers import LOAD_LAYER
from kernline.sheets.reader import Drawing
from kernline.units.grammar import doubts_about, looks_like_load, parse_loads
from kernline_core.arrays import Point
from kernline_core.errors import KernlineError
from kernline_core.strength.load import Load

_NAMED_LINE = re.compile(r"^(?=[^=:\n]+:)", re.MULTILINE)
_NEAR = 15  # text heights
_KEY = re.compile(r"([^\W\d]+)\s*=")


class DrawnLoad(NamedTuple):
    load: Load
    at: Point
    """Its point if it has one, else its text."""


def drawn_loads(drawing: Drawing) -> list[DrawnLoad]:
    """From the top of the drawing down. A frozen layer still counts: a load is never skipped."""
    wording = drawing.wording
    labels = [label for label in drawing.content.labels if label.pen.layer.lower() == LOAD_LAYER]
    texts = []
    for label in _paragraphs(sorted(labels, key=lambda label: (-label.at.imag, label.at.real)), drawing):
        if looks_like_load(label.text):
            texts.append(label)
        elif re.search(r"\d", label.text):
            message = "a text on layer LOAD is not a load and was left out. Write it like 'ULS: N=-100kN ey=40'."
            drawing.warn(wording.notice("load-text", message, label.at))

    def refusal(message: str, at: complex) -> KernlineError:
        return KernlineError.of(wording.notice("bad-load", message, at))

    marked: dict[int, complex] = {}
    for point in dict.fromkeys(at for at, pen in drawing.content.points if pen.layer.lower() == LOAD_LAYER):
        if not texts:
            raise refusal("a point on layer LOAD has no load. Write one beside it, such as N=-100kN.", point)
        nearest = min(range(len(texts)), key=lambda index: _distance(texts[index], point))
        if marked.setdefault(nearest, point) != point:
            raise refusal("two points on layer LOAD are nearest to one text. Give each point a text beside it.", point)

    _warn_of_halves(texts, drawing)
    loads = []
    for index, (label, stated) in enumerate(zip(texts, _stated(texts, drawing), strict=True)):
        for load in stated:
            if index in marked:
                if not load.n or _is_placed(load):
                    problem = "states its own place" if load.n else "has no N"
                    raise refusal(
                        f"the load nearest this point {problem}. Erase the point, or mend the text.", marked[index]
                    )
                x, y = wording.in_mm(marked[index])
                load = replace(load, x=x, y=y)
            elif _is_centric(load) and _seems_marked(label, drawing.content):
                message = "a force was taken at the centroid: only a POINT on layer LOAD marks its place. Add one."
                drawing.warn(wording.notice("load-text", message, label.at))
            loads.append(DrawnLoad(load, wording.in_mm(marked.get(index, label.at))))
    return loads


def _stated(texts: list[Label], drawing: Drawing) -> list[list[Load]]:
    """The loads of each text."""
    lines = [[line for line in _NAMED_LINE.split(label.text) if line.strip()] for label in texts]
    loads, at = [], None
    try:
        for label, own in zip(texts, lines, strict=True):
            at = label.at
            loads.append([load for line in own for load in parse_loads(line, drawing.units.unit)])
        at = None
        for doubt in doubts_about(line for own in lines for line in own):
            drawing.warn(doubt.about("on layer LOAD"))
    except KernlineError as error:
        raise KernlineError.of(drawing.wording.notice("bad-load", f"on layer LOAD: {error}", at)) from None
    return loads


def _is_placed(load: Load) -> bool:
    return any(place is not None for place in (load.ex, load.ey, load.x, load.y))


def _is_centric(load: Load) -> bool:
    """For want of a place or a moment, not because it says so."""
    return bool(load.n) and not (_is_placed(load) or load.mx or load.my or load.m)


def _seems_marked(label: Label, content: Content) -> bool:
    """By a leader, circle or cross on layer LOAD, or by a point nearby on another layer."""
    traces = (trace for part in (content, *content.annotations) for trace in part.traces)
    return any(trace.pen.layer.lower() == LOAD_LAYER for trace in traces) or any(
        pen.layer.lower() not in (LOAD_LAYER, "defpoints") and _distance(label, at) < _NEAR * label.height
        for at, pen in content.points
    )


def _warn_of_halves(texts: list[Label], drawing: Drawing) -> None:
    """A force and a moment checked one at a time may pass where together they fail."""
    for label in (text for text in texts if ":" not in text.text and "n" not in _keys(text)):
        near = (other for other in texts if _distance(other, label.middle) < _NEAR * label.height)
        if any(_keys(label).isdisjoint(_keys(other)) for other in near):
            message = "texts near one another were read as separate loads. Join them, or give each a name and a colon."
            drawing.warn(drawing.wording.notice("load-text", message, label.at))


def _keys(label: Label) -> set[str]:
    return set(_KEY.findall(label.text.lower()))


def _distance(label: Label, point: complex) -> float:
    low, high = label.box
    return abs(complex(min(max(point.real, low.real), high.real), min(max(point.imag, low.imag), high.imag)) - point)


def _paragraphs(labels: list[Label], drawing: Drawing) -> list[Label]:
    """Single lines typed under one another are one load, unless they bring a name or repeat a key."""
    paragraphs: list[Label] = []
    for label in labels:
        keys = _keys(label)
        for index in range(len(paragraphs) - 1, -1, -1) if keys and ":" not in label.text else ():
            above = paragraphs[index]
            if (
                above.box[0].imag - label.box[1].imag < 1.2 * label.height
                and abs((above.at - label.at).real) < label.height
            ):
                earlier = _keys(above)
                if keys.isdisjoint(earlier) and (earlier or above.text.endswith(":")):
                    paragraphs[index] = above._replace(
                        text=f"{above.text}\n{label.text}", box=(label.box[0], above.box[1])
                    )
                    if ":" not in above.text:
                        message = (
                            "texts under one another were read as one load. Start each load with a name and a colon."
                        )
                        drawing.warn(drawing.wording.notice("load-text", message, label.at))
                    label = label._replace(text="")
                break
        if label.text:
            paragraphs.append(label)
    return paragraphs
