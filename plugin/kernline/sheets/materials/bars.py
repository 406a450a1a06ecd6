"""Bars at their true size: from the settings, from a note whose count agrees, or else as drawn."""

from collections.abc import Callable, Sequence

import numpy as np

from kernline.model.source import Rebar
from kernline.settings.materials import AS_DRAWN
from kernline.sheets.materials.diameters import noted_diameters
from kernline.sheets.materials.site import Share, Site
from kernline_core.arrays import Point
from kernline_core.geometry.edges import Edges
from kernline_core.geometry.outline import Region
from kernline_core.topology.proximity import grown, overlapping

_UNLIKE = 1.5


def true_bars(
    share: Share, site: Site, notes: Sequence[tuple[str, int]], tell: Callable[[str, str, complex], None]
) -> list[Region]:
    """`tell` takes a warning's code, message and place."""
    section, name, given = site.section, share.drawn.material.name, share.drawn.diameter
    if not share.bars:
        if given and share.regions:
            message = f"{name} has a diameter, but no bars in {section.name}, so its outlines count as drawn."
            tell("bars-as-drawn", message, complex(share.regions[0].outer.start[0]))
        return []
    factor = section.units.unit.mm * section.scale
    bars = [Rebar(Point.of(bar.centre * factor), 2 * bar.radius * factor) for bar in share.bars]
    sizes: Sequence[float | None] = [bar.d if given == AS_DRAWN else given for bar in bars]
    if given is None:
        sizes = noted_diameters(bars, notes, imperial=section.units.unit.name in ("in", "ft"))
    centres = np.array([bar.centre for bar in share.bars])
    if None in sizes:
        first = sizes.index(None)
        drawn = _across([bar.d for size, bar in zip(sizes, bars, strict=True) if size is None])
        message = (
            f"{sizes.count(None)} bars of {section.name} were taken as drawn, {drawn}, "
            f'since no note has their count. Give {name} a diameter, such as "20 mm" or "as drawn".'
        )
        tell("bars-as-drawn", message, centres[first])
    elif given and given != AS_DRAWN and max(bar.d for bar in bars) > _UNLIKE * min(bar.d for bar in bars):
        message = (
            f"the bars of {section.name} are drawn {_across([bar.d for bar in bars])}, but all were taken as "
            f"{given:.4g} mm. If they differ, or some are ducts, give each kind a layer of its own."
        )
        tell("bars-differ", message, centres[np.argmax([bar.d for bar in bars])])
    radii = np.array([size or bar.d for size, bar in zip(sizes, bars, strict=True)]) / (2 * factor)
    boxes = grown((centres, centres), radii)
    ours, theirs = overlapping(boxes, boxes)
    if (
        close := (ours < theirs) & (np.abs(centres[ours] - centres[theirs]) < 0.98 * (radii[ours] + radii[theirs]))
    ).any():
        message = "bars overlap at their true size, and what they share counts once. Draw them further apart."
        tell("bars-overlap", message, centres[ours[close][0]])
    return [
        Region(Edges.circle(centre, radius)) for centre, radius in zip(centres.tolist(), radii.tolist(), strict=True)
    ]


def _across(sizes: Sequence[float]) -> str:
    return " to ".join(dict.fromkeys(f"{d:.4g}" for d in (min(sizes), max(sizes)))) + " mm across"
