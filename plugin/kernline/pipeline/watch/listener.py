"""What a watcher has to tell."""

from pathlib import Path
from typing import Protocol

from kernline.writers.listing import Listed


class Listener(Protocol):
    def started(self, folder: Path, index: Path, drawings: int, unchanged: int) -> None: ...

    def checked(self, drawing: Listed) -> None: ...

    def removed(self, label: str) -> None: ...

    def trouble(self, message: str) -> None: ...

    def recovered(self, message: str) -> None: ...
