"""The plain entities that dimensions, leaders and tables consist of."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any

from ezdxf.entities import Dimension
from ezdxf.render.mleader import make_mtext

from kernline.dxf.stand_ins import picture_of


def drawn_by(note: Any) -> Iterable[Any]:
    if isinstance(note, Dimension):
        return note.get_geometry_block() or ()
    return note.virtual_entities() if hasattr(note, "virtual_entities") else picture_of(note.proxy_graphic, note.doc)


def written_by(note: Any) -> Iterator[Any]:
    """Drawing a whole multileader takes a hundred times as long as reading its text."""
    with suppress(Exception):
        if note.DXFTYPE != "ACAD_TABLE" and note.context.mtext is not None:
            yield make_mtext(note)
            return
        for entity in note.virtual_entities():
            yield from getattr(entity, "attribs", [entity])
