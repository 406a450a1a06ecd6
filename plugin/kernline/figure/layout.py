"""Putting marks, captions, diagram and table around each section, or in a detail where the sheet is too full."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely

from kernline.figure.figure import Figure, Vignette
from kernline.figure.sketch import Sketch
from kernline.figure.space import Patch, Space, Surroundings, boxes, strings
from kernline.figure.warnings import Lettering
from kernline.model.items import Caption, Item, Layer, Line, bounds
from kernline.model.subject import Subject
from kernline_core.arrays import to_xy
from kernline_core.errors import Notice
from kernline_core.topology.proximity import overlapping

_NEARBY = (np.array([1.5, 1.9, 2.4])[:, None] * np.exp(-1j * np.pi / 8 * np.arange(16))).ravel()  # in sizes
_COMPASS = np.exp(1j * np.pi / 8 * (np.arange(16) + 0.5))
_COMPACT = 150  # text heights across a sheet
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
    sketches = [Sketch(subject, 1 / subject.section.scale if surroundings else 1.0) for subject in subjects]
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
        placed = _annotate(sketch, patch, len(warnings))
        if placed is None:
            patch = space.around(sketch.centre, _REACH * sketch.size)
            pointer = Caption(Layer.TABLE, f"{section.name}: see detail", complex(sketch.box[1]), 1j)
            items += patch.caption(pointer, sketch.height) or []
            alone = _space([sketch], [], Surroundings()).around(0j, 0)
            placed = _annotate(sketch, alone, len(warnings), insist=True) or _Placed([], [])
            crowded.append((sketch.outline, sketch.marks, [*placed.beside, *placed.table]))
        else:
            items += [*placed.beside, *placed.table]
        patch.keep()
        vignettes.append(Vignette(sketch.outline, [*sketch.marks, *placed.beside], placed.table, sketch.height))

    items += lettering.labels(places, space)
    if crowded or warnings:
        low, high = space.bounds() if len(space.lines) or around.texts else (0j, 0j)
        items += _details(crowded, high + 4 * usual)
        items += lettering.notes(warnings, low)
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


def _space(sketches: Sequence[Sketch], others: Sequence[Item], around: Surroundings) -> Space:
    hulls = [sketch.farthest(_COMPASS) for sketch in sketches]
    solids = np.asarray(shapely.polygons(to_xy(np.array(hulls)))) if hulls else np.empty(0, dtype=object)
    drawn = [*(item for sketch in sketches for item in (*sketch.outline, *sketch.marks)), *others]
    return Space([*around.lines, *strings([item.trace() for item in drawn])], around.texts, solids)


def _annotate(sketch: Sketch, patch: Patch, warnings: int, *, insist: bool = False) -> _Placed | None:
    """None where something finds no room, unless told to `insist`."""
    items: list[Item] = []
    captions = sketch.captions
    footprint = []
    if options := sketch.diagrams():
        corners = np.array([option.footprint() for option in options]) * sketch.factor
        places = np.asarray(shapely.polygons(to_xy(corners)))
        open_ones = np.flatnonzero(patch.is_open(places)).tolist()
        clear = (index for index in open_ones if not patch.crosses_text(sketch.drawn(options[index].guides())))
        best = next(clear, None)
        if best is None and not insist:
            return None
        diagram, footprint = options[best or 0], [Line(Layer.STRESS, corners[best or 0])]
        patch.take(places[best or 0])
        patch.draw(guides := sketch.drawn(diagram.guides()))
        items += [*sketch.drawn(diagram.items()), *guides]
        captions = [*sketch.drawn(diagram.captions()), *captions]
    for caption in captions:
        placed = patch.caption(caption, sketch.height)
        if placed is None and not insist:
            return None
        items += placed or []

    table, corner = sketch.table(warnings)
    low, high = bounds([Line(Layer.SECTION, sketch.box), *sketch.marks, *items, *footprint])
    gap, width, depth = 2 * sketch.height, corner.real, -corner.imag
    beside = [complex(x, y) for x in (high.real + gap, low.real - gap - width) for y in (high.imag, low.imag + depth)]
    under = [complex(x, y) for y in (low.imag - gap, high.imag + gap + depth) for x in (low.real, high.real - width)]
    tidy = np.array([*beside[:2], *under, *beside[2:]])
    anywhere = sketch.centre - corner / 2 + sketch.size * _NEARBY
    for tops in (tidy, anywhere):
        places = boxes(tops - 1j * depth - gap / 4 * (1 + 1j), tops + width + gap / 4 * (1 + 1j))
        if (free := patch.is_open(places)).any():
            patch.take(places[free.argmax()])
            return _Placed(items, [item.moved(complex(tops[free.argmax()])) for item in table])
    return _Placed(items, [item.moved(complex(tidy[0])) for item in table]) if insist else None


def _details(crowded: Sequence[tuple[list[Line], list[Item], list[Item]]], corner: complex) -> list[Item]:
    """In columns from `corner` down. Copies of what stands on the sheet keep off the layers that programs read."""
    items: list[Item] = []
    rows = math.ceil(math.sqrt(2 * len(crowded)))
    at, right = corner, corner.real
    for index, (outline, marks, placed) in enumerate(crowded):
        copies = [replace(item, layer=Layer.TABLE, look=item.layer) for item in (*outline, *marks)]
        low, high = bounds([*copies, *placed])
        if index and index % rows == 0:
            at = complex(right, corner.imag)
        items += [item.moved(at - complex(low.real, high.imag)) for item in (*copies, *placed)]
        right = max(right, at.real + 1.05 * (high - low).real)
        at -= 1.1j * (high - low).imag
    return items
