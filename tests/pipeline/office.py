"""A folder of drawings, and Kernline at work on it: in this process, or where that matters as real ones."""

import contextlib
import errno
import functools
import io
import itertools
import json
import math
import os
import signal
import subprocess
import sys
import time
from collections import Counter
from pathlib import Path
from unittest import mock

import ezdxf
import psutil

import kernline
import kernline_core
from drafting import Run, run
from kernline.pipeline.jobs.performing import perform
from kernline.pipeline.watch.watcher import Watcher
from kernline.pipeline.workers import opening
from kernline.settings.values import Settings
from kernline.writers.terminal.lines import WatchLog

DEADLINE = 300  # seconds; only a failing test waits for it
CTRL_C = """
import ctypes, sys
system = ctypes.windll.kernel32
system.FreeConsole()
assert system.AttachConsole(int(sys.argv[1])) and system.SetConsoleCtrlHandler(None, True)
assert system.GenerateConsoleCtrlEvent(0, 0)
"""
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


def deny(monkeypatch, function, ending, times=math.inf):
    """Makes a function of `os` fail on such paths, as Windows does while another program holds the file."""
    real, calls = getattr(os, function), itertools.count()

    def denying(*paths, **keywords):
        if not isinstance(paths[-1], int) and os.fspath(paths[-1]).endswith(ending) and next(calls) < times:
            raise PermissionError(errno.EACCES, "Access is denied")
        return real(*paths, **keywords)

    monkeypatch.setattr(os, function, denying)


def is_gone(process):
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


class Clock:
    """Stands in for the module `time`, so that waiting costs nothing."""

    now = 1000.0

    def monotonic(self):
        return self.now

    def sleep(self, seconds):
        self.now += seconds


class InProcess:
    """Stands in for the worker processes. Jobs wait while the office is `paused`."""

    capacity = 4

    def __init__(self, office):
        self._office, self._jobs = office, []

    def submit(self, jobs):
        self._jobs += jobs

    def results(self, seconds):
        self._office.clock.sleep(seconds)
        if self._office.paused or not self._jobs:
            return []
        job = self._jobs.pop(0)
        with (self._office.flags / "checks").open("a", encoding="utf-8") as log:
            log.write(f"{job.source.path.name}\n")
        return [(job, perform(job))]

    def stand_by(self):
        pass

    close = stand_by


class Watching:
    """A watcher in this process, which moves only while it is waited for."""

    def __init__(self, office, patience=10, **options):
        self._office, self._log, self._stopped = office, io.StringIO(), False
        watcher = Watcher(Path("set"), Settings.parse(**options), WatchLog(as_json=False), patience=patience)
        self._turns = watcher.turns(lambda: self._stopped)
        office.started.append(self)

    @property
    def log(self):
        return self._log.getvalue()

    def until(self, condition):
        for _ in range(400):
            with contextlib.suppress(OSError, KeyError, IndexError):
                if condition():
                    return
            with (
                self._office.in_process(),
                contextlib.redirect_stdout(self._log),
                contextlib.redirect_stderr(self._log),
            ):
                next(self._turns, None)
        raise AssertionError(f"the condition never came to hold\n{self.log}")

    def wait(self, seconds=3):
        end = self._office.clock.now + seconds
        self.until(lambda: self._office.clock.now >= end)

    def stop(self):
        self._stopped = True
        self.until(lambda: self._turns.gi_frame is None)

    def kill(self):
        self._turns.close()


class Running:
    """A real process."""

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
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),  # with a console of its own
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
            subprocess.run([sys.executable, "-c", CTRL_C, str(self.process.pid)], check=True)
        else:
            os.killpg(self.process.pid, signal.SIGINT)
        return self.process.wait(DEADLINE)

    def terminate(self):
        self.process.terminate()
        return self.process.wait(DEADLINE)

    def kill(self):
        self.process.kill()
        self.process.wait()


class Office:
    """Commands run in `home`; the drawings are in `home`/set, and are loaded to 10 of 15 MPa at a width of 200."""

    def __init__(self, home, _unused=None):
        self.home, self.folder, self.flags = home, home / "set", home / ".flags"
        self.out, self.started = self.folder / "kernline-out", []
        self.clock, self.paused = Clock(), False
        self.flags.mkdir()
        roots = [Path(package.__path__[0]).parent for package in (kernline, kernline_core)]
        self.put("kernline.toml", 'allow = "15MPa"\nload = "ULS: N=-200kN"\n')
        self.environment = os.environ | {
            "PYTHONPATH": os.pathsep.join(map(str, (Path(__file__).parent / "faults", *roots))),
            "KERNLINE_TEST_FLAGS": str(self.flags),
            "PYTHONDONTWRITEBYTECODE": "",  # or each process would compile the code anew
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
        (self.flags / f"{fault}={ending.replace('/', '+')}").touch()

    def mend(self, fault):
        next(self.flags.glob(f"{fault}=*")).unlink()

    @contextlib.contextmanager
    def in_process(self):
        with contextlib.chdir(self.home), mock.patch.object(opening, "LocalPool", lambda _: InProcess(self)):
            yield

    def run(self, *arguments):
        with self.in_process():
            return run(*arguments)

    def spawn(self, *arguments, python=()):
        command = [sys.executable, *python, "-m", "kernline", *map(str, arguments)]
        done = subprocess.run(
            command, cwd=self.home, env=self.environment, capture_output=True, encoding="utf-8", timeout=DEADLINE
        )
        assert "Traceback" not in done.stderr
        return Run(done.returncode, done.stdout, done.stderr)

    def check(self, *arguments, status=0, real=False):
        """The records by file name."""
        done = (self.spawn if real else self.run)("check", *(arguments or ["set"]), "--json")
        assert done.status == status, done.err
        return _by_name(done.out)

    def watch(self, **options):
        watcher = Watching(self, **options)
        watcher.until(lambda: "Watching" in watcher.log)
        return watcher

    def results(self):
        return _by_name((self.out / "results.json").read_text())

    def index(self):
        return (self.out / "index.html").read_text(encoding="utf-8")

    def statuses(self):
        return {name: record["status"] for name, record in self.results().items()}

    def area(self, name):
        return round(self.results()[name]["sections"][0]["area"])

    def checks(self):
        """How often the workers have read each drawing."""
        log = self.flags / "checks"
        return Counter(log.read_text(encoding="utf-8").splitlines() if log.exists() else [])

    def redone(self, *arguments, **expected):
        before = self.checks()
        self.check(*arguments, **expected)
        return sorted(self.checks() - before)


def _by_name(text):
    return {Path(record["file"]).as_posix().removeprefix("set/"): record for record in json.loads(text)["drawings"]}
