"""Loaded by every Python that the tests start. It logs checks, and injects faults while their flag file exists."""

import os
import re
import sys
import time
from pathlib import Path

FLAGS = Path(os.environ["KERNLINE_TEST_FLAGS"])
IS_WORKER = "kernline.pipeline.workers.child" in sys.orig_argv


def flagged(fault, path):
    """A flag is named FAULT=ENDING, with + for a slash. It is never opened, or Windows could not remove it."""
    name = path.replace(os.sep, "+").replace("/", "+")
    return next((flag for flag in FLAGS.glob(f"{fault}=*") if name.endswith(flag.name.partition("=")[2])), None)


def on_reading(drawing):
    with (FLAGS / "checks").open("a", encoding="utf-8") as log:
        log.write(f"{Path(drawing).name}\n")
    if flagged("hang", drawing):
        re.match("(a*)*b", "a" * 99)  # native code that never lets go of the interpreter
    if flagged("crash", drawing):
        os._exit(70)
    if flag := flagged("crash-once", drawing):
        flag.unlink()
        os._exit(70)
    if flagged("raise", drawing):
        raise ZeroDivisionError("injected")
    while flagged("wait", drawing):
        time.sleep(0.02)


def hook(event, arguments):
    if event not in ("open", "os.rename") or not isinstance(arguments[0], str | Path):
        return
    path = str(arguments[1] if event == "os.rename" else arguments[0])
    if event == "open" and IS_WORKER and path.lower().endswith(".dxf"):
        on_reading(path)
    while event == "os.rename" and flagged("stall-save", path):
        time.sleep(0.02)


sys.addaudithook(hook)
