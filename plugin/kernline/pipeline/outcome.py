"""What every job ends in, be it a drawing, a sizing or a bar: a record and the content of its files."""

import contextlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Generic, Protocol, TypeVar

from kernline.model.records.section import notice_record
from kernline.model.records.types import OutcomeRecord
from kernline.settings.values import Settings
from kernline_core.errors import KernlineError, Notice

ANNOTATED, PICTURE, OVERLAY, NOTE = ".kern.dxf", ".kern.svg", ".overlay.kern.dxf", ".kern.error.txt"
_ADVISORY = ("implausible-stress",)  # it also meets sound checks of light loads, so --strict lets it pass

Record = TypeVar("Record", bound=OutcomeRecord)


class Picture(Protocol):
    def dxf(self) -> bytes: ...
    def svg(self) -> str: ...


@dataclass
class Outcome(Generic[Record]):
    """A job writes nothing itself, so it may run anywhere and be stopped at any moment."""

    record: Record
    files: dict[str, bytes] = field(default_factory=dict)
    """By name, relative to the reports folder."""
    error: Notice | None = None

    @contextlib.contextmanager
    def guarded(self, about: str | None = None) -> Iterator[None]:
        """Whatever goes wrong in the block becomes the record's error."""
        try:
            yield
        except Exception as caught:
            self.refuse(notice_of(caught).about(about) if about else notice_of(caught))

    def refuse(self, error: Notice) -> None:
        self.error, self.files = error, {}
        self.record["status"] = "fail" if error.code == "no-size" else "error"
        self.record["error"] = notice_record(error)

    def draw(self, stem: str, picture: Picture) -> None:
        self.files |= {stem + ANNOTATED: picture.dxf(), stem + PICTURE: picture.svg().encode(errors="replace")}

    def judge_warnings(self, settings: Settings) -> None:
        if settings.strict and any(warning["code"] not in _ADVISORY for warning in self.record["warnings"]):
            self.record["status"] = "fail"


def notice_of(error: Exception) -> Notice:
    if isinstance(error, KernlineError):
        return error.notice
    if isinstance(error, MemoryError):
        return Notice("crashed", "the memory ran out. Export only the sections, or use fewer --jobs.")
    cause = " ".join(f"{type(error).__name__}: {error}".split())[:200]
    return Notice("internal", f"Kernline failed ({cause}). Please report it, with the input.")


@contextlib.contextmanager
def errors_of(name: str) -> Iterator[None]:
    try:
        yield
    except KernlineError as error:
        raise error.about(name) from None
