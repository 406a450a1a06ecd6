"""The one family of errors, and warnings as data."""

from dataclasses import dataclass

from kernline_core.arrays import Point


@dataclass(frozen=True)
class Notice:
    """A warning or an error as data. `at` is in drawing coordinates, in mm."""

    code: str
    message: str
    at: Point | None = None


class KernlineError(Exception):
    """Anything Kernline refuses. The message says what, where and what to do."""

    def __init__(self, code: str, message: str, at: Point | None = None) -> None:
        super().__init__(code, message, at)
        self.code = code
        self.message = message
        self.at = at

    @classmethod
    def of(cls, notice: Notice) -> "KernlineError":
        return cls(notice.code, notice.message, notice.at)

    def __str__(self) -> str:
        return self.message

    @property
    def notice(self) -> Notice:
        return Notice(self.code, self.message, self.at)
