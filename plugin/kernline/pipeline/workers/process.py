"""The parent's end of a worker process.

Not `multiprocessing`: its pools cannot end one hung task, and a Dask worker may not start its children.
"""

import contextlib
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Iterator

from kernline.pipeline.jobs.job import Done, Job, refused
from kernline.pipeline.workers.threads import ONE_THREAD
from kernline_core.errors import Notice

_START_SECONDS = 120
_PIPE_BYTES = 2**19  # room for a whole result, so that a worker need not wait for its parent to read it


class Worker:
    """Starts its process when needed, and again after it has died. Serves one job at a time."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._ready = self._overdue = self._closed = False
        self._sent_ahead: Job | None = None
        self._lock = threading.Lock()

    def start(self) -> "subprocess.Popen[bytes]":
        with self._lock:
            if self._closed:
                raise OSError("the run has ended")
            if self._process is None or self._process.poll() is not None:
                self._end()
                self._process, self._ready, self._sent_ahead = _spawn(), False, None
            return self._process

    def run(self, job: Job, following: Job | None = None) -> Done:
        """`following` is the job of the next call. The process begins it at once, while the parent is still busy."""
        ending = ""
        for _ in range(2):  # the first death may be another's fault, such as a lack of memory
            try:
                return self._exchange(job, following)
            except (OSError, EOFError, ValueError, pickle.UnpicklingError) as error:
                with self._lock:
                    status = self._end()
                ending = str(error) if status is None else f"exit status {status}"
            except BaseException:
                with self._lock:
                    self._end()  # or its answer would be taken for that of the next job
                raise
            if self._overdue and self._ready:
                message = f"the check was stopped after {job.seconds:.0f} s. Simplify the drawing, or raise --timeout."
                return refused(job, Notice("timeout", message))
        if self._closed:
            return refused(job, Notice("crashed", "the run has ended."))  # nobody is waiting for it
        if not self._ready:
            message = f"no worker process would start ({ending}). Check that `{sys.executable} -m kernline` runs."
        else:
            message = f"the process that checked it died twice ({ending}). Export only the sections, or free memory."
        return refused(job, Notice("crashed", message))

    def close(self) -> None:
        with self._lock:
            self._closed = True
            self._end()

    def _exchange(self, job: Job, following: Job | None) -> Done:
        self._overdue = False
        process = self.start()
        assert process.stdin and process.stdout
        if not self._ready:
            with self._limit(process, _START_SECONDS):
                pickle.load(process.stdout)
            self._ready = True
        with self._limit(process, job.seconds):
            for each in filter(None, (None if job is self._sent_ahead else job, following)):
                pickle.dump(pickle.dumps(each), process.stdin)
            process.stdin.flush()
            self._sent_ahead = following
            done: Done = pickle.load(process.stdout)
        return done

    @contextlib.contextmanager
    def _limit(self, process: "subprocess.Popen[bytes]", seconds: float) -> Iterator[None]:
        def stop() -> None:
            self._overdue = True
            process.kill()

        timer = threading.Timer(seconds, stop)
        timer.daemon = True
        timer.start()
        try:
            yield
        finally:
            timer.cancel()

    def _end(self) -> int | None:
        process, self._process = self._process, None
        if process is None:
            return None
        process.kill()
        with contextlib.suppress(subprocess.TimeoutExpired):  # stuck on a share that has gone
            process.wait(5)
            for pipe in filter(None, (process.stdin, process.stdout)):
                with contextlib.suppress(OSError):
                    pipe.close()
        return process.returncode


def _spawn() -> "subprocess.Popen[bytes]":
    """A fresh interpreter on every system, outside the terminal's group: Ctrl-C is for the parent to handle."""
    process = subprocess.Popen(
        [sys.executable, "-P", "-m", "kernline.pipeline.workers.child"],  # -P: import nothing from the drawings' folder
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env=ONE_THREAD | dict(os.environ),  # the drawings are spread over the cores already
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )
    if sys.platform == "linux" and process.stdout:
        import fcntl

        with contextlib.suppress(OSError):  # a user's pipes have a quota
            fcntl.fcntl(process.stdout, fcntl.F_SETPIPE_SZ, _PIPE_BYTES)
    return process
