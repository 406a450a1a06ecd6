"""Putting marks, captions, diagram and table around each section, or in a detail where the sheet is too full."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely

from kernline.figure import details
from kernline.figure.figure import Figure, Vignette
from kernline.figure.sketch import Sketch
from kernline.figure.space import Patch, Shapes, Space, Surroundings, boxes, strings
from kernline.figure.warnings import Lettering
from kernline.model.items import Caption, Circle, Item, Layer, Line, Text, bounds
from kernline.model.subject import Subject
from kernline_core.arrays import Points, to_xy
from kernline_core.errors import Notice
from kernline_core.topology.proximity import overlapping

_NEARBY = (np.array([1.5, 1.9, 2.4])[:, None] * np.exp(-1j * np.pi / 8 * np.arange(16))).ravel()  # in sizes
_COMPASS = np.exp(1j * np.pi / 8 * (np.arange(16) + 0.5))
_COMPACT = 150  # text heights across a sheet
_ON_A_SHEET = 4  # sizes across a drawing from which a table may well find no room
_REACH = 12  # sizes from the centroid within which anything of one section's figure lies


class _Placed(NamedTuple):
    beside: list[Item]
    """Captions and diagram."""
    table: list[Item]


def lay_out(
    subjects: Sequence[Subject],
    surroundings: Surroundings | None = None,
    warnings: Sequence[Notice] = (),
    places: Sequence[Notice] = (),
) -> Figure:
    """`warnings` are written out under the drawing, and `places` are circled.

    Among `surroundings`, each section lies on its view as drawn; without them it has its true size.
    """
    around = surroundings or Surroundings()
    sketches = [
        Sketch(subject, 1 / subject.section.scale if surroundings else 1.0, len(warnings)) for subject in subjects
    ]
    heights = sorted(sketch.height for sketch in sketches)
    usual = heights[len(heights) // 2] if heights else 0.0
    lettering = Lettering.of(usual, around)
    circles = lettering.circles(places)
    space = _space(sketches, circles, around)

    items: list[Item] = [*circles]
    vignettes, crowded = [], []
    for sketch in sketches:
        section = sketch.subject.section
        if len(sketches) > 1 and section.name not in around.words:
            top = complex(sketch.farthest(np.array([1j - 1]))[0])
            sketch.captions.append(Caption(Layer.TABLE, section.name, top, 1j - 1))
        items += sketch.marks
        patch = space.around(sketch.centre, _REACH * sketch.size)
        dwarfed = around.size > _COMPACT * sketch.height and around.text_height > 3 * sketch.height
        placed = None if dwarfed else _annotate(sketch, patch, on_sheet=around.size > _ON_A_SHEET * sketch.size)
        if is_crowded := placed is None:
            patch = space.around(sketch.centre, _REACH * sketch.size)
            items += _pointer(sketch, patch, 0.7 * around.text_height)
            alone = _space([sketch], [], Surroundings()).around(0j, 0)
            placed = _annotate(sketch, alone, insist=True)
        assert placed
        patch.keep()
        vignettes.append(own := Vignette(sketch.outline, [*sketch.marks, *placed.beside], placed.table, sketch.height))
        if is_crowded:
            crowded.append(details.detail_of(own, sketch.marks, sketch.centre, around.text_height))
        else:
            items += [*placed.beside, *placed.table]

    items += lettering.labels(places, space)
    if crowded:
        items += details.placed(crowded, space, around)
    if warnings:
        low, high = space.bounds(around.box)
        largest = max((sketch.height for sketch in sketches), default=0.0)
        items += lettering.at_least(largest, high - low).notes(warnings, low)
    scattered = bool(surroundings and (crowded or around.size > _COMPACT * min(heights, default=math.inf)))
    return Figure(items, [sketch.outline for sketch in sketches], vignettes, scattered)


def lay_out_apart(subjects: Sequence[Subject], warnings: Sequence[Notice], places: Sequence[Notice]) -> Figure:
    """For a new drawing. Sections that lie over one another are set in a row; each table keeps its coordinates."""
    corners = np.array([np.array(each.section.box) + each.section.origin for each in subjects]).T
    if len(overlapping((corners[0], corners[1]), (corners[0], corners[1]))[0]) == len(subjects):
        return lay_out(subjects, None, warnings, places)
    row = Figure([], [], [])
    edge = None
    for subject in subjects:
        alone = lay_out([subject], None, warnings if edge is None else ())
        low, high = bounds([*alone.outlines[0], *alone.items])
        shift = 0.0 if edge is None else edge - low.real
        edge = high.real + shift + 6 * subject.text_height
        row.items.extend(item.moved(shift) for item in alone.items)
        row.outlines.append([line.moved(shift) for line in alone.outlines[0]])
        row.vignettes.extend(alone.vignettes)
    return row


def _space(sketches: Sequence[Sketch], others: Sequence[Circle], around: Surroundings) -> Space:
    hulls = [sketch.farthest(_COMPASS) for sketch in sketches]
    solids = np.asarray(shapely.polygons(to_xy(np.array(hulls)))) if hulls else np.empty(0, dtype=object)
    drawn = [*(item for sketch in sketches for item in sketch.marks), *others]
    if around.box is None:  # a drawing has the outlines among its own lines
        drawn += [line for sketch in sketches for line in sketch.outline]
    traces = [item.trace() for item in drawn]
    zones = np.array([*(sketch.zone for sketch in sketches), *(_zone(circle) for circle in others)]).reshape(-1, 2).T
    return Space([*around.lines_in((zones[0], zones[1])), *strings(traces)], around.texts, solids)


def _zone(circle: Circle) -> tuple[complex, complex]:
    """Where the label of a warning is likely to stand."""
    return circle.centre - circle.radius * (12 + 4j), circle.centre + circle.radius * (12 + 4j)


def _annotate(sketch: Sketch, patch: Patch, *, on_sheet: bool = False, insist: bool = False) -> _Placed | None:
    """None where something finds no room, unless told to `insist`."""
    room = _table_boxes(sketch, _table_places(sketch, patch, [])) if on_sheet else None
    if room is not None and not len(room):
        return None
    items: list[Item] = []
    captions = sketch.captions
    footprint = []
    if options := sketch.diagrams():
        corners = np.array([option.footprint() for option in options]) * sketch.factor
        places = np.asarray(shapely.polygons(to_xy(corners)))
        open_ones = np.flatnonzero(patch.is_open(places, level=False)).tolist()
        if room is not None:  # the diagram has more places to go than the table
            open_ones.sort(key=lambda index: shapely.intersects(places[index], room).all())
        clear = (index for index in open_ones if not patch.crosses_text(sketch.drawn(options[index].guides())))
        best = next(clear, None)
        if best is None and not insist:
            return None
        diagram, footprint = options[best or 0], [Line(Layer.STRESS, corners[best or 0])]
        patch.take(places[best or 0])
        patch.draw(guides := sketch.drawn(diagram.guides()))
        items += [*sketch.drawn(diagram.items()), *guides]
        captions = [*sketch.drawn(diagram.captions()), *captions]
    for placed in patch.captions(captions, sketch.height):
        if placed is None and not insist:
            return None
        items += placed or []

    tops = _table_places(sketch, patch, [*items, *footprint], insist=insist)
    if not len(tops):
        return None
    patch.take(_table_boxes(sketch, tops[:1])[0])
    top = complex(tops[0])
    return _Placed(items, [item.moved(top) for item in sketch.table[0]])


def _table_places(sketch: Sketch, patch: Patch, beside: Sequence[Item], *, insist: bool = False) -> Points:
    """Of its top left corner, best first: in line with the section and what stands `beside` it, or else nearby."""
    corner = sketch.table[1]
    low, high = bounds([Line(Layer.SECTION, sketch.box), *sketch.marks, *beside])
    gap, width, depth = 2 * sketch.height, corner.real, -corner.imag
    level = [complex(x, y) for x in (high.real + gap, low.real - gap - width) for y in (high.imag, low.imag + depth)]
    under = [complex(x, y) for y in (low.imag - gap, high.imag + gap + depth) for x in (low.real, high.real - width)]
    tidy = np.array([*level[:2], *under, *level[2:]])
    zone = sketch.zone  # beyond it, the sheet's lines are not known
    for tops in (tidy, sketch.centre - corner / 2 + sketch.size * _NEARBY):
        free = patch.is_open(_table_boxes(sketch, tops))
        free &= (tops.real > zone[0].real) & (tops.real + width < zone[1].real)
        free &= (tops.imag - depth > zone[0].imag) & (tops.imag < zone[1].imag)
        if free.any():
            return np.asarray(tops[free])
    return tidy[: 1 if insist else 0]


def _table_boxes(sketch: Sketch, tops: Points) -> Shapes:
    corner, margin = sketch.table[1], sketch.height / 2 * (1 + 1j)
    return boxes(tops + (1j * corner.imag - margin), tops + (corner.real + margin))


def _pointer(sketch: Sketch, patch: Patch, height: float) -> list[Item]:
    """The verdict at a section whose table is elsewhere, as large as the sheet's own text if there is room."""
    case = sketch.subject.case
    verdict = case.verdict if case else None
    text = f"{verdict.upper()}, see detail" if verdict else "see detail"
    caption = Caption(Layer.TABLE, f"{sketch.subject.section.name}: {text}", complex(sketch.box[1]), 1j)
    items = (
        patch.caption(caption, each)
        for each in (min(height, 4 * sketch.height), sketch.height)
        if each >= sketch.height
    )
    look = {"pass": Layer.CORE, "fail": Layer.CRITICAL, None: None}[verdict]
    return [
        replace(item, look=look if isinstance(item, Text) else Layer.AXES) for item in next(filter(None, items), [])
    ]
