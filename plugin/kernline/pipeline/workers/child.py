"""A worker process: jobs in, results out, until its parent goes."""

import contextlib
import faulthandler
import gc
import os
import pickle
import queue
import signal
import sys
import threading
from typing import BinaryIO

from kernline.pipeline.workers.stack import roomy

_PR_SET_PDEATHSIG = 1


@roomy
def main() -> None:
    jobs, results = _private_pipes()
    _die_with_parent()
    inbox: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(jobs, inbox), daemon=True).start()

    gc.disable()
    from kernline.pipeline.jobs.build import code_digest
    from kernline.pipeline.jobs.performing import perform

    code_digest()  # of the code as it was loaded, whatever is installed later
    gc.freeze()  # the collector then looks at each drawing's objects only, not at the libraries'
    gc.enable()
    answer = None  # the first says "ready"
    while True:
        pickle.dump(answer, results)
        results.flush()
        job = pickle.loads(inbox.get())
        # Should the parent be killed while this is stuck in native code, nothing else would end it on Windows.
        faulthandler.dump_traceback_later(2 * job.seconds + 10, exit=True)
        answer = perform(job)
        faulthandler.cancel_dump_traceback_later()


def _private_pipes() -> tuple[BinaryIO, BinaryIO]:
    """Away from the standard streams: libraries print, and on Windows loading a DLL waits for a read of stdin."""
    pipes = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nothing = os.open(os.devnull, os.O_RDWR)
    os.dup2(nothing, 0)
    os.dup2(nothing, 1)
    return pipes


def _listen(jobs: BinaryIO, inbox: "queue.SimpleQueue[bytes]") -> None:
    """The pipe closes when the parent ends, however it ends."""
    try:
        while True:
            inbox.put(pickle.load(jobs))  # still packed: unpacking imports, which is the main thread's business
    finally:
        os._exit(0)


def _die_with_parent() -> None:
    """Also when stuck in native code, where `_listen` gets no turn."""
    if sys.platform == "linux":
        with contextlib.suppress(ImportError, OSError, AttributeError):
            import ctypes

            ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, int(signal.SIGKILL))


if __name__ == "__main__":
    main()
