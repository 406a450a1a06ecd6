"""Whether a rectangle with little on it is a sheet of paper or a plate with holes."""

from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from kernline.sheets.grids import Grid
from kernline_core.topology.graph import components
from kernline_core.topology.proximity import Boxes, group_boxes, grown, overlapping

_MARGIN = 0.15  # of the shorter side: the most between a frame and the paper's edge


class Finding(Enum):
    FRAME = auto()
    LIKELY = auto()
    """Left out, with a warning."""
    POSSIBLE = auto()
    """Kept, with a warning."""
    MATERIAL = auto()


class Evidence(NamedTuple):
    """What speaks for a rectangle being a frame."""

    grid: Grid
    named: bool
    """By its layer or block."""
    bordered: bool
    """Another rectangle runs close around it, like the edge of a sheet of paper."""
    cells: int
    """Of what may be a title block."""
    title_texts: int
    lettered: bool
    fill: float
    """The share that the figures inside cover."""
    nested: bool
    """One of them has a hole, as a hole would not."""
    centred: bool
    all_round: bool

    def finding(self) -> Finding:
        exact, papery = self.grid.is_paper_size, 1.25 < self.grid.aspect < 1.62
        din = abs(self.grid.aspect / 2**0.5 - 1) < 0.04
        if self.title_texts > 1 or (self.named and self.cells) or (self.title_texts and self.fill < 0.3):
            backed = papery or self.named or self.bordered or min(self.cells, self.title_texts) > 2
            return Finding.FRAME if backed else Finding.LIKELY
        if self.bordered or (self.named and (exact or din)) or (self.title_texts and (exact or din)):
            return Finding.LIKELY
        if not self.all_round:
            if exact and self.fill < (0.3 if self.centred else 0.7):
                return Finding.LIKELY
            if self.fill < 0.3 and (self.nested or (self.lettered and din and not self.centred)):
                return Finding.LIKELY
        lettered = self.lettered or self.named
        suspect = lettered and self.fill < 0.3 and (din or not (self.all_round or self.centred))
        return Finding.POSSIBLE if suspect or (exact and not self.all_round) else Finding.MATERIAL


def is_margin(paper: Grid, frame: Grid) -> bool:
    return all(-1e-4 <= gap <= _MARGIN for gap in paper.gaps_to(frame))


def is_paper_edge(paper: Grid, frame: Grid) -> bool:
    """Unlike the wall of a box: a true paper size, or its shape with a wider margin for binding."""
    left, _, right, _ = paper.gaps_to(frame)
    return paper.is_paper_size or (abs(paper.aspect / 2**0.5 - 1) < 0.01 and left > 1.5 * right)


def is_in_corner(block: Grid, frame: Grid) -> bool:
    left, bottom, right, top = gaps = frame.gaps_to(block)
    return min(gaps) >= -1e-4 and max(min(left, right), min(bottom, top)) <= 0.04 and max(gaps) > 0.5


def figures_in(grid: Grid, boxes: Boxes) -> tuple[float, bool, bool]:
    """`fill`, `nested` and `centred` of `Evidence`."""
    reach = grown(boxes, 1e-4 * grid.sides[0])
    first, second = overlapping(reach, reach)
    figures = np.unique(components(len(boxes[0]), first, second), return_inverse=True)[1]
    low, high = group_boxes(boxes, figures, figures.max() + 1)
    above, below = reach[0][second] - boxes[0][first], boxes[1][first] - reach[1][second]
    nested = (above.real > 0) & (above.imag > 0) & (below.real > 0) & (below.imag > 0)
    offset = complex(low.real.min() + high.real.max(), low.imag.min() + high.imag.max()) - grid.low - grid.high
    return (
        float((high - low).real @ (high - low).imag) / grid.area,
        bool(nested.any()),
        abs(offset) < 0.01 * grid.sides[0],
    )
