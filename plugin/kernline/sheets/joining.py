"""Which outlines act together, and filling their holes."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from kernline.sheets.candidate import Candidate
from kernline.sheets.lines import apart
from kernline.sheets.words import Title
from kernline_core.geometry.outline import Outline, Region
from kernline_core.topology.graph import components, grouped

_ABOUT_HOLES = ("ambiguous-hole", "wide-polyline")


def in_groups(candidates: Sequence[Candidate], groups: Sequence[Collection[str]]) -> list[list[Candidate]]:
    """`groups` are the handles in each DXF group."""
    holders = defaultdict(list)
    for index, candidate in enumerate(candidates if groups else ()):
        for trace in candidate.traces:
            holders[trace.handle].append(index)
    ties = [pair for group in groups for pair in pairwise(index for handle in group for index in holders[handle])]
    together = components(len(candidates), *np.array(ties, dtype=np.intp).reshape(-1, 2).T)
    return [[candidates[index] for index in group] for group in grouped(together)]


def share_captions(candidates: Sequence[Candidate]) -> None:
    """Twin profiles, back to back or battened, stand apart under one caption."""
    loose = [each for each in candidates if not each.caption]
    areas = np.array([each.area for each in loose])
    for owner in (each for each in candidates if loose and each.title is Title.SECTION and not each.is_concrete):
        for other in (loose[index] for index in np.flatnonzero(np.abs(areas / owner.area - 1) < 0.01).tolist()):
            if _are_twins(owner, other):
                other.caption = owner.caption


def _are_twins(owner: Candidate, other: Candidate) -> bool:
    """They nearly touch, or the caption stands nearer to their middle than to its owner's."""
    assert owner.caption
    gap, middle = abs(apart(other.box, owner.box)), sum(owner.box) / 2
    at, step = owner.caption.label.middle, sum(other.box) / 2 - middle
    is_between = abs(step.imag) < 0.05 * owner.size and 0.25 < (at - middle).real / (step.real or np.inf) < 0.75
    return bool(gap < 0.15 * owner.size or (gap < 2 * owner.size and is_between))


def joined(parts: Sequence[Candidate]) -> Candidate:
    if len(parts) == 1:
        return parts[0]
    return Candidate(
        Outline(tuple(region for part in parts for region in part.outline.regions)),
        parts[0].basis,
        [trace for part in parts for trace in part.traces],
        [bar for part in parts for bar in part.bars],
        [flaw for part in parts for flaw in part.flaws],
        [remark for part in parts for remark in part.remarks],
        next((part.caption for part in parts if part.caption), None),
    )


def filled(candidate: Candidate) -> Candidate:
    """Without holes, and without what stood in them."""
    regions = [Region(candidate.outline.regions[index].outer) for index in candidate.outermost]
    remarks = [remark for remark in candidate.remarks if remark.code not in _ABOUT_HOLES]
    return replace(candidate, outline=Outline(tuple(regions)), remarks=remarks)


def outermost(candidates: Sequence[Candidate]) -> list[Candidate]:
    """Not those that stand in another's hole."""
    hollow = [each for each in candidates if each.holes]
    return [
        each
        for each in candidates
        if not any(other.size > each.size and other.surrounds(each.inner_point) for other in hollow)
    ]
