"""The content of model space or of a layout."""

from collections.abc import Iterable
from functools import partial

import numpy as np
from ezdxf.document import Drawing
from ezdxf.entities import DXFEntity, DXFGraphic, LWPolyline
from ezdxf.math import Matrix44

from kernline.dxf.collector import collector_paused
from kernline.dxf.content import Content, Doubt
from kernline.dxf.expansion import Allowance
from kernline.dxf.kinds import reserved_name
from kernline.dxf.parts import Later
from kernline.dxf.pens import Inherited
from kernline.dxf.placement import PLANES, Placement
from kernline.dxf.visiting import READERS, Walk
from kernline.files.limits import MAX_COORDINATE


def layouts_with_lines(document: Drawing) -> list[str]:
    """The paper-space layouts that hold more than viewports and text, in the order of their tabs."""
    layouts = sorted(document.layouts, key=lambda layout: layout.dxf.taborder)
    return [
        layout.name
        for layout in layouts
        if not layout.is_modelspace
        and any((each.DXFTYPE in READERS or each.DXFTYPE == "INSERT") and not is_ours(each) for each in layout)
    ]


def read_content(document: Drawing, layout: str | None = None, *, strict: bool = True) -> Content:
    """Everything in model space, or on that paper-space layout, but Kernline's own layers.

    A coordinate that is no number refuses the drawing, or without `strict` becomes a doubt.
    """
    entities = list(document.modelspace() if layout is None else document.layouts.get(layout))

    def seen_in(plane: str) -> tuple[Content, int]:
        turn = PLANES[plane].copy()
        turn.transpose()
        content = Content(origin := _origin(entities, turn), layout=layout, plane=plane)
        walk = Walk(document, on_paper=layout is not None, strict=strict)
        placement = Placement(turn @ Matrix44.translate(-origin.real, -origin.imag, 0))
        walk.visit(entities, content, placement, Inherited(), None)
        content.annotations = Later(partial(walk.annotations, origin))
        return content, walk.tilted

    with collector_paused(), np.errstate(all="ignore"):
        Allowance(document).spend(entities)
        content, tilted = seen_in("XY")
        # From above, all that shows of an upright outline is lines along one axis.
        sizes = [trace.box[1] - trace.box[0] for trace in content.traces] if tilted else []
        for plane, across in (("XZ", 1), ("YZ", 1j)):
            if tilted and all(abs((size / across).imag) <= 1e-4 * abs(size) for size in sizes):
                upright, still_tilted = seen_in(plane)
                if upright.traces and not still_tilted:
                    first = upright.traces[0]
                    message = f"the drawing lies in the {plane} plane, so x is its {plane[0]} and y is its Z."
                    upright.doubts.append(Doubt("plane-turned", f"{message} Give loads so.", first.point, first.pen))
                    return upright
    return content


def is_ours(entity: DXFEntity) -> bool:
    return isinstance(entity, DXFGraphic) and bool(reserved_name(entity.dxf.layer))


def _origin(entities: Iterable[DXFEntity], turn: Matrix44) -> complex:
    """A round point near the drawing, so that arcs in survey coordinates keep their digits."""
    for entity in entities:
        if is_ours(entity):
            continue
        point = next(
            (entity.dxf.get(key) for key in ("center", "start", "insert") if entity.dxf.is_supported(key)), None
        )
        if isinstance(entity, LWPolyline) and len(entity):
            point = entity[0][:2]
        if point is not None and (near := turn.transform(point)).magnitude < MAX_COORDINATE:
            return complex(round(near.x / 4096), round(near.y / 4096)) * 4096 if near.magnitude > 1e5 else 0j
    return 0j
