"""The same jobs on a Dask cluster, whose machines see the drawings under the same paths."""

import contextlib
import logging
import queue
import threading
import time
import warnings
from collections.abc import Sequence
from typing import Any

from kernline.files.stamps import stamp_of
from kernline.pipeline.jobs.job import CHANGED, Done, Job, refused
from kernline.pipeline.workers.process import Worker
from kernline.pipeline.workers.runner import drained
from kernline_core.errors import KernlineError, Notice

_CONNECT_SECONDS = 10
_SECONDS_WITHOUT_WORKERS = 60
_on_thread = threading.local()


def check_on_worker(job: Job) -> Done:
    """Runs on the cluster, in a child process there, so that a hang or a crash does not take Dask's worker along."""
    if not hasattr(_on_thread, "worker"):
        _on_thread.worker = Worker()
    done: Done = _on_thread.worker.run(job)
    return done


class Cluster:
    def __init__(self, address: str) -> None:
        self._address = address
        self._client = _connect(address)
        self._open: dict[str, tuple[Job, Any]] = {}
        self._finished: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self._lost: list[tuple[Job, Done]] = []
        self._staffed_at = time.monotonic()
        self.capacity = max(4 * self._threads(), 4)

    def submit(self, jobs: Sequence[Job]) -> None:
        if not self._open:
            self._staffed_at = time.monotonic()
        try:
            if self._client.status != "running":
                self.close()
                self._client = _connect(self._address)
            futures = self._client.map(check_on_worker, [job.anywhere() for job in jobs], pure=False)
        except Exception as error:
            self._lost += [(job, self._failure(job, error)) for job in jobs]
            return
        for job, future in zip(jobs, futures, strict=True):
            self._open[future.key] = job, future
            future.add_done_callback(self._finished.put)

    def results(self, seconds: float) -> list[tuple[Job, Done]]:
        results, self._lost = self._lost, []
        for future in drained(self._finished, 0 if results else seconds):
            if future.key in self._open:
                job, _ = self._open.pop(future.key)
                results.append((job, self._result(job, future)))
        if results or not self._open or self._threads():
            self._staffed_at = time.monotonic()
        elif self._client.status != "running" or time.monotonic() - self._staffed_at > _SECONDS_WITHOUT_WORKERS:
            results = [(job, self._failure(job, "no worker answers")) for job, _ in self._open.values()]
            self._open.clear()  # which also withdraws the tasks
        return results

    def stand_by(self) -> None:
        """The cluster's processes are not ours to manage."""

    def close(self) -> None:
        with contextlib.suppress(Exception):
            self._client.close(timeout=_CONNECT_SECONDS)

    def _result(self, job: Job, future: Any) -> Done:
        try:
            done: Done = future.result(timeout=_SECONDS_WITHOUT_WORKERS)
        except Exception as error:  # Dask has many kinds, and passes on those of its workers
            return self._failure(job, error)
        if done.code == CHANGED and all(stamp_of(path) == stamp for path, stamp in job.inputs.items()):
            message = (
                f"a Dask worker does not see {job.source.path.absolute()} as it is here. Share it under that path."
            )
            return refused(job, Notice("cluster", message, transient=True))
        return done

    def _failure(self, job: Job, cause: object) -> Done:
        message = (
            f"the cluster at {self._address} did not check it ({_brief(cause)}). "
            "See that its scheduler and workers run, with Kernline installed."
        )
        return refused(job, Notice("cluster", message, transient=True))

    def _threads(self) -> int:
        try:
            return int(sum(self._client.nthreads().values())) if self._client.status == "running" else 0
        except Exception:
            return 0


def _connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        message = "--scheduler needs Dask. Run 'pip install \"dask[distributed]\"', or use --jobs."
        raise KernlineError("cluster", message) from None
    for name in ("distributed", "distributed.client"):  # what they have to say comes back as our own errors
        logging.getLogger(name).setLevel(logging.CRITICAL)
    connect: Any = Client
    try:
        with warnings.catch_warnings(action="ignore"):
            return connect(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except Exception as error:
        message = f"no Dask scheduler answers at {address} ({_brief(error)}). Start `dask scheduler`, or use --jobs."
        raise KernlineError("cluster", message) from None


def _brief(cause: object) -> str:
    return " ".join(str(cause).split())[:150] or type(cause).__name__
