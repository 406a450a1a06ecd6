"""The one family of errors, and warnings as data."""

from dataclasses import dataclass, field, replace

from kernline_core.arrays import Point


@dataclass(frozen=True)
class Notice:
    """A warning or an error as data. `at` is in drawing coordinates, in mm."""

    code: str
    message: str
    at: Point | None = None
    transient: bool = False
    """It says nothing about the input's content, so another try may end differently: a file was held open."""
    original: "Notice | None" = field(default=None, compare=False, repr=False)
    """The notice as it was first given, where `about` has reworded it."""

    def about(self, subject: str) -> "Notice":
        """The same notice, with the file, member or section that it concerns in front."""
        return replace(self, message=f"{subject}: {self.message}", original=self.original or self)


class KernlineError(Exception):
    """Anything Kernline refuses. The message says what, where and what to do."""

    def __init__(self, code: str, message: str, at: Point | None = None, transient: bool = False) -> None:
        super().__init__(code, message, at)
        self.code = code
        self.message = message
        self.at = at
        self.transient = transient

    @classmethod
    def of(cls, notice: Notice) -> "KernlineError":
        return cls(notice.code, notice.message, notice.at, notice.transient)

    def about(self, subject: str) -> "KernlineError":
        return self.of(self.notice.about(subject))

    def __str__(self) -> str:
        return self.message

    @property
    def notice(self) -> Notice:
        return Notice(self.code, self.message, self.at, self.transient)
