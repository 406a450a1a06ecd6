"""A sizing as the JSON holds it."""

from typing import TYPE_CHECKING

from kernline.model.records.section import Record, finite

if TYPE_CHECKING:
    from kernline.model.sizing import Sizing

_OF_CANDIDATE = ("shape", "scale", "dimensions", "parameter", "profile", "area", "utilisation")


def blank_size_record() -> Record:
    return {
        "status": "ok",
        "error": None,
        "warnings": [],
        **dict.fromkeys((*_OF_CANDIDATE, "units", "criteria", "section")),
        "candidates": [],
        "rejected": [],
    }


def size_record(sizing: "Sizing") -> Record:
    return {
        **_candidate(sizing),
        "candidates": [_candidate(each) | {"weight": each.area / sizing.area} for each in sizing.candidates],
        "rejected": [each._asdict() | {"utilisation": finite(each.utilisation)} for each in sizing.rejected],
    }


def _candidate(sizing: "Sizing") -> Record:
    return {key: getattr(sizing, key) for key in _OF_CANDIDATE}
