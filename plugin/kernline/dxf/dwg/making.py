"""What the readers of entities share."""

from collections.abc import Callable
from typing import Any, Protocol

from ezdxf.entities import factory
from ezdxf.math import Z_AXIS

from kernline.dxf.dwg.record import Record
from kernline.dxf.dwg.tables import Tables


class Context(Protocol):
    """The rest of the drawing."""

    tables: Tables
    bodies: dict[int, bytes]
    block_name: Callable[[int], str]

    def members(self, owner: Record, count: int) -> list[tuple[str, Record]]:
        """The vertices or attributes that the owner's next handles name, each with its kind."""

    def dressed(self, entity: Any, record: Record) -> Any:
        """The entity with the record's layer, colour and linetype."""


Reader = Callable[[Record, Context], list[Any]]


def make(kind: str, **values: Any) -> Any:
    """As ezdxf itself loads entities: its checks of each value would take longer than all the rest."""
    entity = factory.ENTITY_CLASSES[kind]()
    if "extrusion" in values and (values["extrusion"] == Z_AXIS or values["extrusion"].is_null):
        del values["extrusion"]
    vars(entity.dxf).update(values)
    return entity
