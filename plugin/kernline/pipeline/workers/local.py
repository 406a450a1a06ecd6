"""Worker processes on this machine."""

import os
import queue
import threading
from collections import deque
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor

from kernline.pipeline.jobs.job import Done, Job, refused
from kernline.pipeline.workers.process import Worker
from kernline.pipeline.workers.runner import drained
from kernline_core.errors import Notice


def usable_cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


class LocalPool:
    """A thread waits on each busy process. Processes start only as jobs need them."""

    def __init__(self, processes: int | None) -> None:
        count = processes or usable_cores()
        self.capacity = 2 * count
        self._workers = [Worker() for _ in range(count)]
        self._idle = list(self._workers)  # a stack, so that a running process is used before a new one is started
        self._waiting: deque[Job] = deque()
        self._lock = threading.Lock()
        self._threads = ThreadPoolExecutor(count)
        self._results: queue.SimpleQueue[tuple[Job, Done]] = queue.SimpleQueue()

    def submit(self, jobs: Sequence[Job]) -> None:
        with self._lock:
            self._waiting += jobs
        for _ in jobs:
            self._threads.submit(self._run)

    def results(self, seconds: float) -> list[tuple[Job, Done]]:
        return drained(self._results, seconds)

    def stand_by(self) -> None:
        """Keeps one process, and gives back the memory of the others."""
        *others, kept = self._idle
        for worker in others:
            worker.close()
        self._workers = [*(Worker() for _ in others), kept]
        self._idle = list(self._workers)
        kept.start()

    def close(self) -> None:
        self._threads.shutdown(wait=False, cancel_futures=True)
        with self._lock:
            self._waiting.clear()
        for worker in self._workers:
            worker.close()
        self._threads.shutdown()

    def _run(self) -> None:
        if (job := self._take()) is None:
            return
        worker = self._idle.pop()
        while job:
            # Only from a long queue: near its end, a job would wait behind a slow one while other workers idle.
            following = self._take(leaving=self.capacity)
            try:
                done = worker.run(job, following)
            except Exception as error:  # a job without a result would be waited for forever
                done = refused(job, Notice("internal", f"its worker failed ({error!r}). Run again, with fewer --jobs."))
            if following is None:
                self._idle.append(worker)
            self._results.put((job, done))
            job = following

    def _take(self, leaving: int = 0) -> Job | None:
        with self._lock:
            return self._waiting.popleft() if len(self._waiting) > leaving else None
