"""Which drawings are to be checked, which are under way, and when a failed one is tried again."""

import math
import time
from collections.abc import Collection
from typing import NamedTuple

from kernline.pipeline.jobs.job import Job

_GRACE = 2.0  # seconds that a result may stand while its drawing is being saved, perhaps with the same content
_FIRST_PAUSE, _LONGEST_PAUSE = 1.0, 15.0


class _Attempt(NamedTuple):
    fingerprint: str
    pause: float
    again_at: float


class Agenda:
    """Drawings are known by their source's key."""

    def __init__(self) -> None:
        self.running: dict[str, Job] = {}
        self._ready: dict[str, Job] = {}
        self._outdated_since: dict[str, float] = {}
        self._attempts: dict[str, _Attempt] = {}

    @property
    def is_idle(self) -> bool:
        return not (self.running or self._ready)

    @property
    def has_loose_ends(self) -> bool:
        return bool(self._outdated_since or self._attempts)

    def settle(self, key: str) -> None:
        """Its result is current, or it has left."""
        for table in (self._ready, self._outdated_since, self._attempts):
            table.pop(key, None)

    def keep_only(self, keys: Collection[str]) -> None:
        for key in {*self._ready, *self._outdated_since, *self._attempts}.difference(keys):
            self.settle(key)

    def forget_attempts(self) -> None:
        self._attempts.clear()

    def hold(self, key: str) -> None:
        """It has changed, but cannot be checked yet."""
        self._ready.pop(key, None)
        self._attempts.pop(key, None)
        self._outdated_since.setdefault(key, time.monotonic())

    def add(self, job: Job) -> None:
        key, now = job.source.key, time.monotonic()
        attempt = self._attempts.get(key)
        if attempt is None or attempt.fingerprint != job.fingerprint:
            self._outdated_since[key] = -math.inf
        elif now < attempt.again_at:
            return
        self._ready[key] = job

    def is_retry(self, job: Job) -> bool:
        attempt = self._attempts.get(job.source.key)
        return attempt is not None and attempt.fingerprint == job.fingerprint

    def is_superseded(self, job: Job) -> bool:
        """Whether its settings or its loads have changed while it ran."""
        return self._ready.get(job.source.key, job).fingerprint != job.fingerprint

    def take(self, capacity: int) -> list[Job]:
        """The latest first, so that a dropped drawing does not wait behind an archive."""
        jobs: list[Job] = []
        for key in reversed(self._ready):
            if len(self.running) + len(jobs) >= capacity:
                break
            if key not in self.running:
                jobs.append(self._ready[key])
        for job in jobs:
            self.running[job.source.key] = self._ready.pop(job.source.key)
        return jobs

    def finish(self, job: Job, *, retry: bool, reusable: bool) -> None:
        key, before = job.source.key, self._attempts.get(job.source.key)
        pause = min(2 * before.pause, _LONGEST_PAUSE) if before and self.is_retry(job) else _FIRST_PAUSE
        self.settle(key)
        if retry or not reusable:  # a drawing that hangs or crashes waits for its next change
            self._attempts[key] = _Attempt(job.fingerprint, pause, time.monotonic() + pause if retry else math.inf)

    def overdue(self, *, at_once: bool = False) -> list[str]:
        """Those whose old result must not stand any longer."""
        now = time.monotonic()
        return [key for key, since in self._outdated_since.items() if at_once or now - since > _GRACE]
