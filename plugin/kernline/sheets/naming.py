"""Which outlines act together, what each section is called, and their reading order."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely
from ezdxf.document import Drawing

from kernline.dxf.content import Label, Trace
from kernline.sheets.symbols import MEASURE
from kernline_core.arrays import to_xy
from kernline_core.geometry.outline import Outline
from kernline_core.topology.graph import components, grouped
from kernline_core.topology.proximity import Boxes, group_boxes, loop_boxes

_LONGEST_NAME = 40
_NO_NAME = re.compile(
    r"(scale|м|m)\s*1\s*:.*|.*=.*|L?C\d+/\d+|S(235|275|355|420|460)\w*|B\d{3}[A-C]?|GL\d\d\w?",  # also material grades
    re.IGNORECASE,
)
_MARK = re.compile(r"R?\d|(\d+)-\1")  # these read as measures too, so they name only a section that has no better label


def group_outlines(outlines: Sequence[Outline], traces: Sequence[Trace], document: Drawing) -> list[Outline]:
    """Outlines in one DXF group become one."""
    groups = [set(group.handles()) for _, group in document.groups] if len(outlines) > 1 else []
    grouped_handles = set().union(*groups)
    members = [trace for trace in traces if trace.handle in grouped_handles]
    outlines_of = defaultdict(list)
    for trace, outline in zip(members, _nearest_outlines(members, outlines), strict=True):
        outlines_of[trace.handle].append(outline)
    ties = [pair for group in groups for pair in pairwise(index for handle in group for index in outlines_of[handle])]
    if not ties:
        return list(outlines)
    together = components(len(outlines), *np.array(ties).T)
    return [merged([outlines[index] for index in group]) for group in grouped(together)]


def merged(outlines: Sequence[Outline]) -> Outline:
    return Outline(tuple(region for outline in outlines for region in outline.regions))


def in_reading_order(outlines: Sequence[Outline]) -> list[Outline]:
    """Row by row from the top, and from the left within a row."""
    if len(outlines) < 2:
        return list(outlines)
    low, high = _boxes(outlines)
    row, floor, rows = 0, np.inf, {}
    for index in np.argsort(-high.imag, kind="stable").tolist():
        if high[index].imag <= floor:
            row, floor = row + 1, low[index].imag
        rows[index] = row
    return [outlines[index] for index in sorted(rows, key=lambda index: (rows[index], low[index].real))]


def names_of(outlines: Sequence[Outline], labels: Sequence[Label], traces: Sequence[Trace]) -> list[str]:
    """The label, else the block's name, else S1, S2…; a repeated name gets (2), (3)…"""
    given = _block_names(outlines, traces) | _label_names(outlines, labels)
    seen: Counter[str] = Counter()
    taken = {name.casefold() for name in given.values()}
    names = []
    for index in range(len(outlines)):
        name = given.get(index)
        if name is None:
            name = f"S{index + 1}"
            seen[name.casefold()] += name.casefold() in taken
        seen[name.casefold()] += 1
        names.append(name if seen[name.casefold()] == 1 else f"{name} ({seen[name.casefold()]})")
    return names


def _boxes(outlines: Sequence[Outline]) -> Boxes:
    owner = np.repeat(np.arange(len(outlines)), [len(outline.regions) for outline in outlines])
    outers = [region.outer for outline in outlines for region in outline.regions]
    return group_boxes(loop_boxes(outers), owner, len(outlines))


def _nearest_outlines(traces: Sequence[Trace], outlines: Sequence[Outline]) -> list[int]:
    if len(outlines) == 1 or not traces:
        return [0] * len(traces)
    low, high = _boxes(outlines)
    shapes = [outline.polygons(1e-4 * size) for outline, size in zip(outlines, np.abs(high - low), strict=True)]
    points = shapely.points(to_xy(np.array([trace.point for trace in traces])))
    return list(shapely.STRtree(shapes).query_nearest(points, all_matches=False)[1].tolist())


def _block_names(outlines: Sequence[Outline], traces: Sequence[Trace]) -> dict[int, str]:
    """The innermost named block that holds all of a section."""
    if not any(trace.pen.blocks for trace in traces):
        return {}
    paths = defaultdict(set)
    for trace, outline in zip(traces, _nearest_outlines(traces, outlines), strict=True):
        paths[outline].add(trace.pen.blocks)
    names = {}
    for outline, blocks in paths.items():
        shared = [level[0] for level in zip(*blocks, strict=False) if len(set(level)) == 1]
        if named := [name for name, _ in shared if not name.startswith(("*", "A$"))]:
            names[outline] = named[-1]
    return names


def _label_names(outlines: Sequence[Outline], labels: Sequence[Label]) -> dict[int, str]:
    """A label belongs to the section nearest it. Of several, a large and near one wins."""
    titles = [(label, " ".join(label.text.partition("\n")[0].split())) for label in labels]
    titles = [(label, text) for label, text in titles if _may_name(text)]
    if not titles:
        return {}
    low, high = _boxes(outlines)
    sizes, tree = np.abs(high - low), shapely.STRtree(shapely.box(low.real, low.imag, high.real, high.imag))
    middles = np.asarray(shapely.points(to_xy(np.array([label.middle for label, _ in titles]))))
    nearest = tree.query_nearest(middles, return_distance=True, all_matches=False)[1]
    title, outline = tree.query(middles, "dwithin", 2 * nearest + 1e-9 * sizes.max())
    distances = shapely.distance(middles[title], tree.geometries[outline])
    choices = defaultdict(list)
    for distance, index, near in sorted(zip(distances.tolist(), title.tolist(), outline.tolist(), strict=True)):
        label, text = titles[index]
        is_mark = bool(_MARK.fullmatch(text))
        if distance <= 0.5 * sizes[near] + 4 * label.height and (distance or not is_mark):
            score = (distance + 0.25 * sizes[near]) / max(label.height, 1e-6 * sizes[near]) ** 2
            choices[index].append((near, (is_mark, score, text)))
    # A label between two sections goes to the one that has none of its own, so a tight column is not named off by one.
    best: dict[int, tuple[bool, float, str]] = {}
    while choices:
        left = {
            index: [each for each in options if each[0] not in best] or options[:1]
            for index, options in choices.items()
        }
        for index in [index for index, options in left.items() if len(options) == 1] or list(left):
            near, rank = left[index][0]
            best[near] = min(best.get(near, rank), rank)
            del choices[index]
    return {near: text for near, (_, _, text) in best.items()}


def _may_name(text: str) -> bool:
    is_measure = MEASURE.fullmatch(text) and not _MARK.fullmatch(text)
    return 0 < len(text) <= _LONGEST_NAME and not is_measure and not _NO_NAME.fullmatch(text)
