"""What a batch or a watcher needs of whatever runs its jobs."""

import contextlib
import queue
from collections.abc import Sequence
from typing import Protocol, TypeVar

from kernline.pipeline.jobs.job import Done, Job

_Item = TypeVar("_Item")


class Runner(Protocol):
    @property
    def capacity(self) -> int:
        """How many jobs it takes to keep every worker busy."""

    def submit(self, jobs: Sequence[Job]) -> None: ...

    def results(self, seconds: float) -> list[tuple[Job, Done]]:
        """What has finished, after waiting up to `seconds` for the first. Every job gets exactly one result."""

    def stand_by(self) -> None:
        """Nothing is to be done for now, but the next job should start at once."""

    def close(self) -> None: ...


def drained(items: "queue.SimpleQueue[_Item]", seconds: float) -> list[_Item]:
    found = []
    with contextlib.suppress(queue.Empty):
        found.append(items.get(timeout=max(seconds, 0)))
        while True:
            found.append(items.get_nowait())
    return found
