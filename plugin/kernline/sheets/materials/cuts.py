"""The lines through which the shear flow is wanted: those on layer CUT, and those of the settings."""

from collections.abc import Sequence

import numpy as np

from kernline.dxf.content import Content, Role, Style, Trace, edges_of
from kernline.model.section import Section
from kernline.settings.values import Settings
from kernline_core.errors import Notice
from kernline_core.topology.proximity import grown, overlapping

Cut = tuple[complex, complex]


def cut_lines(content: Content) -> list[Trace]:
    """Single straight lines with free ends. Cutting files keep their outline on this layer, and that stays outline."""
    on_layer = [trace for trace in content.traces if trace.pen.layer.upper() == "CUT" and trace.role is Role.LOOSE]
    if not on_layer:
        return []
    edges, owner = edges_of(on_layer)
    ends, owners = np.concatenate((edges.start, edges.end)), np.tile(owner, 2)
    ours, theirs = overlapping(grown((ends, ends), 0.01 * np.tile(edges.length, 2)), (ends, ends))
    joined = set(owners[ours[ours != theirs]].tolist()) | set(owner[edges.bulge != 0].tolist())
    return [trace for index, trace in enumerate(on_layer) if index not in joined and trace.pen.style is not Style.OFF]


def attach_cuts(sections: Sequence[Section], drawn: Sequence[Cut], settings: Settings) -> list[Notice]:
    """Cuts are in drawing units. Each goes to the sections that it runs through; a lone one gets all that are typed."""
    asked = {section: settings.for_section(section.name).cut or () for section in sections}
    if not (drawn or any(asked.values())):
        return []
    from kernline_core.materials.shear_flow import Knife

    missed = dict.fromkeys([*drawn, *(cut for cuts in asked.values() for cut in cuts)])
    for section, typed in asked.items():
        factor, kept = section.units.unit.mm * section.scale, []
        for cut in (*typed, *drawn):
            ends = cut[0] * factor - section.origin, cut[1] * factor - section.origin
            if (len(sections) == 1 and cut in typed) or Knife(section, ends).walls:
                kept.append(ends)
                missed.pop(cut, None)
        section.cuts = tuple(kept)
    places = ", ".join(f"({start.real:g}, {start.imag:g})" for start, _ in list(missed)[:3])
    message = f"a cut runs through no section, from {places}. Check its ends, in drawing units."
    return [Notice("cut-misses", message)] if missed and not settings.picks else []
