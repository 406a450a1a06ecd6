"""A folder of drawings, and real Kernline processes that work on it."""

import contextlib
import functools
import io
import json
import os
import signal
import subprocess
import sys
import time
from collections import Counter
from pathlib import Path

import ezdxf
import psutil

DEADLINE = 90  # seconds; only a failing test waits for it
PASSING, FAILING = 200, 50  # widths that carry the office's load, or do not


def rectangle(width=PASSING, *, label=None, units=4, closed=True):
    """A DXF of a section 100 high. Those of equally many digits in `width` have the same size."""
    return _template(label, units, closed).replace(b"\n77777.0\n", b"\n%d.0\n" % width)


@functools.cache
def _template(label, units, closed):
    """Made once, because the dates in a header differ in length."""
    document = ezdxf.new(units=units)
    document.modelspace().add_lwpolyline([(0, 0), (77777, 0), (77777, 100), (0, 100)], close=closed)
    if label:
        document.modelspace().add_text(label, height=2, dxfattribs={"insert": (10, 50)})
    text = io.StringIO()
    document.write(text)
    return text.getvalue().encode()


def until(condition):
    """Files may be missing or replaced meanwhile."""
    deadline = time.monotonic() + DEADLINE
    while time.monotonic() < deadline:
        with contextlib.suppress(OSError, KeyError, IndexError):
            if value := condition():
                return value
        time.sleep(0.03)
    raise AssertionError("the condition never came to hold")


def is_gone(process):
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


class Running:
    def __init__(self, office, arguments, module="kernline", cwd=None):
        self._log = office.flags / f"log-{len(office.started)}"
        with self._log.open("wb") as log:
            self.process = subprocess.Popen(
                [sys.executable, "-m", module, *map(str, arguments)],
                cwd=cwd or office.home,
                env=office.environment,
                stdout=log,
                stderr=log,
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
        office.started.append(self)

    @property
    def log(self):
        return self._log.read_text(encoding="utf-8")

    def workers(self):
        return psutil.Process(self.process.pid).children(recursive=True)

    def interrupt(self):
        """As the terminal does it, to the whole group. Returns the exit status."""
        if os.name == "nt":
            self.process.send_signal(signal.CTRL_BREAK_EVENT)
        else:
            os.killpg(self.process.pid, signal.SIGINT)
        return self.process.wait(DEADLINE)

    def kill(self):
        self.process.kill()
        self.process.wait()


class Office:
    """Commands run in `home`; the drawings are in `home`/set, and are loaded to 10 of 15 MPa at a width of 200."""

    def __init__(self, home, installed):
        self.home, self.folder, self.flags = home, home / "set", home / ".flags"
        self.out, self.started = self.folder / "kernline-out", []
        self.flags.mkdir()
        self.put("kernline.toml", 'allow = "15MPa"\nload = "ULS: N=-200kN"\n')
        self.environment = os.environ | {
            "PYTHONPATH": os.pathsep.join(map(str, (Path(__file__).parent / "faults", installed))),
            "KERNLINE_TEST_FLAGS": str(self.flags),
            "PYTHONIOENCODING": "utf-8",
        }

    def put(self, name, content=None):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        content = rectangle() if content is None else content
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def put_unnoticeably(self, name, content):
        """With the size and the time that it had."""
        before = (self.folder / name).stat()
        path = self.put(name, content)
        os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
        assert path.stat().st_size == before.st_size

    def inject(self, fault, ending):
        (self.flags / "new").write_text(ending)
        (self.flags / "new").replace(self.flags / fault)

    def mend(self, fault):
        (self.flags / fault).unlink()

    def run(self, *arguments, python=()):
        command = [sys.executable, *python, "-m", "kernline", *map(str, arguments)]
        done = subprocess.run(
            command, cwd=self.home, env=self.environment, capture_output=True, encoding="utf-8", timeout=DEADLINE
        )
        assert "Traceback" not in done.stderr
        return done

    def check(self, *arguments, status=0):
        """The records by file name."""
        done = self.run("check", *(arguments or ["set"]), "--json")
        assert done.returncode == status, done.stderr
        return _by_name(done.stdout)

    def watch(self, *options):
        watcher = Running(self, ["watch", "set", "--jobs", 2, *options])
        until(lambda: "Watching" in watcher.log or watcher.process.poll() is not None)
        assert watcher.process.poll() is None, watcher.log
        return watcher

    def results(self):
        return _by_name((self.out / "results.json").read_text())

    def statuses(self):
        return {name: record["status"] for name, record in self.results().items()}

    def area(self, name):
        return round(self.results()[name]["sections"][0]["area"])

    def checks(self):
        """How often the workers have read each drawing."""
        log = self.flags / "checks"
        return Counter(log.read_text(encoding="utf-8").splitlines() if log.exists() else [])

    def redone(self, *arguments, status=0):
        before = self.checks()
        self.check(*arguments, status=status)
        return sorted(self.checks() - before)


def _by_name(text):
    return {Path(record["file"]).as_posix().removeprefix("set/"): record for record in json.loads(text)["drawings"]}
