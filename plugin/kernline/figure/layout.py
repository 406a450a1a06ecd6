"""Putting marks, captions, diagram and table around each section, or in a detail where the sheet is too full."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from kernline.figure.diagram import diagrams
from kernline.figure.marks import marks_of, outline_of
from kernline.figure.space import Patch, Space, Surroundings, boxes, strings
from kernline.figure.table import TableBuilder, table_of
from kernline.model.items import Caption, Circle, Item, Layer, Line, Marks, bounds
from kernline.model.subject import Subject
from kernline_core.arrays import to_xy
from kernline_core.errors import Notice
from kernline_core.topology.proximity import overlapping

_MOST_MARKS = 200
_NEARBY = (np.array([1.5, 1.9, 2.4])[:, None] * np.exp(-1j * np.pi / 8 * np.arange(16))).ravel()  # in sizes
_COMPASS = np.exp(1j * np.pi / 8 * (np.arange(16) + 0.5))
_REACH = 12  # sizes from the centroid within which anything of one section's figure lies


@dataclass(frozen=True)
class Figure:
    """`items` go into the drawing, which has the outlines already."""

    items: list[Item]
    outlines: list[list[Line]]
    views: list[tuple[list[Line], list[Item]]]
    """Each section by itself: its outline and what belongs to it."""


def lay_out(
    subjects: Sequence[Subject],
    surroundings: Surroundings | None = None,
    warnings: Sequence[Notice] = (),
    places: Sequence[Notice] = (),
) -> Figure:
    """`warnings` are written out under the drawing, and `places` are circled."""
    around = surroundings or Surroundings()
    outlines, marks = [outline_of(subject) for subject in subjects], [marks_of(subject) for subject in subjects]
    heights = sorted(subject.text_height for subject in subjects)
    height = heights[len(heights) // 2] if heights else _height_for(around)
    circles = [Circle(Layer.WARNING, complex(*place.at), 1.5 * height) for place in places[:_MOST_MARKS] if place.at]
    drawn = [item for outline, own in zip(outlines, marks, strict=True) for item in (*outline, *own.items)]
    space = _space(subjects, [*drawn, *circles], around)

    items: list[Item] = [*circles]
    views, crowded = [], []
    for subject, own in zip(subjects, marks, strict=True):
        if len(subjects) > 1 and subject.section.name not in around.words:
            top = complex(subject.section.hull.farthest(np.array([1j - 1]))[0]) + subject.section.origin
            own.captions.append(Caption(Layer.TABLE, subject.section.name, top, 1j - 1))
    for subject, outline, own in zip(subjects, outlines, marks, strict=True):
        items += own.items
        patch = space.around(subject.section.origin, _REACH * subject.size)
        placed = _annotate(subject, own, patch, len(warnings))
        if placed is None:
            patch = space.around(subject.section.origin, _REACH * subject.size)
            corner = subject.section.origin + subject.section.box[1]
            pointer = Caption(Layer.TABLE, f"{subject.section.name}: see detail", corner, 1j)
            items += patch.caption(pointer, subject.text_height) or []
            alone = _space([subject], [*outline, *own.items], Surroundings()).around(0j, 0)
            placed = _annotate(subject, own, alone, len(warnings), insist=True) or []
            crowded.append((outline, own.items, placed))
        else:
            items += placed
        patch.keep()
        views.append((outline, [*own.items, *placed]))

    for place in (place for place in places[:_MOST_MARKS] if place.at):
        patch = space.around(at := complex(*place.at), 80 * height)  # type: ignore[misc]
        items += patch.caption(Caption(Layer.WARNING, place.code, at + 1.06 * height * (1 + 1j), 1 + 1j), height) or []
        patch.keep()
    if crowded or warnings:
        low, high = space.bounds() if len(space.lines) or around.texts else (0j, 0j)
        items += _details(crowded, high + 4 * height)
        items += _notes(warnings, low - 3j * height, height)
    return Figure(items, outlines, views)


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
        row.views.extend(alone.views)
    return row


def _height_for(around: Surroundings) -> float:
    if not around.lines:
        return 2.5
    left, bottom, right, top = shapely.total_bounds(around.lines).tolist()
    return float(max(right - left, top - bottom)) / 50 or 2.5


def _space(subjects: Sequence[Subject], drawn: Sequence[Item], around: Surroundings) -> Space:
    hulls = [each.section.hull.farthest(_COMPASS) + each.section.origin for each in subjects]
    solids = np.asarray(shapely.polygons(to_xy(np.array(hulls)))) if hulls else np.empty(0, dtype=object)
    return Space([*around.lines, *strings([item.trace() for item in drawn])], around.texts, solids)


def _annotate(
    subject: Subject, marks: Marks, patch: Patch, warnings: int, *, insist: bool = False
) -> list[Item] | None:
    """None where something finds no room, unless told to `insist`."""
    items: list[Item] = []
    captions = marks.captions
    footprint = []
    if options := diagrams(subject):
        corners = np.array([option.footprint() for option in options])
        places = np.asarray(shapely.polygons(to_xy(corners)))
        open_ones = np.flatnonzero(patch.is_open(places)).tolist()
        best = next((index for index in open_ones if not patch.crosses_text(options[index].guides())), None)
        if best is None and not insist:
            return None
        diagram, footprint = options[best or 0], [Line(Layer.STRESS, corners[best or 0])]
        patch.take(places[best or 0])
        patch.draw(guides := diagram.guides())
        items += [*diagram.items(), *guides]
        captions = [*diagram.captions(), *captions]
    for caption in captions:
        placed = patch.caption(caption, subject.text_height)
        if placed is None and not insist:
            return None
        items += placed or []

    table, corner = table_of(subject, warnings)
    low, high = bounds(
        [Line(Layer.SECTION, np.array(subject.section.box) + subject.section.origin), *marks.items, *items, *footprint]
    )
    gap, width, depth = 2 * subject.text_height, corner.real, -corner.imag
    beside = [complex(x, y) for x in (high.real + gap, low.real - gap - width) for y in (high.imag, low.imag + depth)]
    under = [complex(x, y) for y in (low.imag - gap, high.imag + gap + depth) for x in (low.real, high.real - width)]
    tidy = np.array([*beside[:2], *under, *beside[2:]])
    anywhere = subject.section.origin - corner / 2 + subject.size * _NEARBY
    for tops in (tidy, anywhere):
        places = boxes(tops - 1j * depth - gap / 4 * (1 + 1j), tops + width + gap / 4 * (1 + 1j))
        if (free := patch.is_open(places)).any():
            patch.take(places[free.argmax()])
            return items + [item.moved(complex(tops[free.argmax()])) for item in table]
    return items + [item.moved(complex(tidy[0])) for item in table] if insist else None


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


def _notes(warnings: Sequence[Notice], corner: complex, height: float) -> list[Item]:
    if not warnings:
        return []
    notes = TableBuilder(height, Layer.WARNING)
    notes.lines([f"{warning.code}: {warning.message}" for warning in warnings], 100)
    notes.rule()
    return [item.moved(corner) for item in notes.finished()[0]]
