"""An insert in the place of an entity that a DWG did not give up. Its block shows what is known of it."""

from collections.abc import Sequence
from typing import Any

from ezdxf.document import Drawing
from ezdxf.entities import Insert

_APPLICATION = "KERNLINE_UNREAD"


def add_stand_in(space: Any, kind: str, picture: Sequence[Any], *, damaged: bool) -> Insert:
    document = space.doc
    if _APPLICATION not in document.appids:
        document.appids.new(_APPLICATION)
    block = document.blocks.new_anonymous_block()
    for entity in picture:
        block.add_entity(entity)
    insert: Insert = space.add_blockref(block.name, (0, 0))
    insert.set_xdata(_APPLICATION, [(1000, "".join(filter(str.isprintable, kind))[:80]), (1070, int(damaged))])
    return insert


def stands_for(insert: Insert) -> tuple[str, bool] | None:
    """The entity's kind, and whether it was damaged."""
    if insert.xdata is None or _APPLICATION not in insert.xdata:
        return None
    values = dict(insert.get_xdata(_APPLICATION))
    return str(values.get(1000, "entity")), bool(values.get(1070))


def picture_of(proxy_graphic: bytes | None, document: Drawing | None) -> list[Any]:
    """The plain entities that its maker left for programs that do not know its kind."""
    from ezdxf.proxygraphic import ProxyGraphic

    try:
        return list(ProxyGraphic(proxy_graphic, document).virtual_entities()) if proxy_graphic else []
    except Exception:  # ezdxf fails on these in many ways; the entity is then reported without its place
        return []
