"""A sizing as the JSON holds it."""

from typing import TYPE_CHECKING, TypedDict

from kernline.model.records.common import finite
from kernline.model.records.section import blank_outcome
from kernline.model.records.types import OutcomeRecord, SectionRecord
from kernline.model.size_names import ShapeRecord

if TYPE_CHECKING:
    from kernline.model.sizing import Sizing


class CandidateRecord(ShapeRecord):
    """`weight` is its area over that of the lightest."""

    weight: float


class RejectedRecord(TypedDict):
    """A lighter profile that fails, or a shape of which no size passes."""

    name: str
    area: float | None
    utilisation: float | None
    reason: str


class ChoiceRecord(ShapeRecord):
    candidates: list[CandidateRecord]
    rejected: list[RejectedRecord]


class SizeRecord(OutcomeRecord, ChoiceRecord):
    """What `kernline size` found."""

    section: SectionRecord | None


def blank_size_record() -> SizeRecord:
    return {
        **blank_outcome(),
        "shape": None,
        "scale": None,
        "dimensions": None,
        "parameter": None,
        "profile": None,
        "area": None,
        "utilisation": None,
        "section": None,
        "candidates": [],
        "rejected": [],
    }


def size_record(sizing: "Sizing") -> ChoiceRecord:
    return {
        **shape_record(sizing),
        "candidates": [{**shape_record(each), "weight": each.area / sizing.area} for each in sizing.candidates],
        "rejected": [
            {"name": each.name, "area": each.area, "utilisation": finite(each.utilisation), "reason": each.reason}
            for each in sizing.rejected
        ],
    }


def shape_record(sizing: "Sizing") -> ShapeRecord:
    return {
        "shape": sizing.shape,
        "scale": sizing.scale,
        "dimensions": sizing.dimensions,
        "parameter": sizing.parameter,
        "profile": sizing.profile,
        "area": sizing.area,
        "utilisation": sizing.utilisation,
    }
