"""A bad drawing costs only itself, and no worker outlives its run."""

import os
import subprocess
import sys

import pytest

from pipeline.office import Running, is_gone, rectangle, until


def test_a_hang_a_crash_and_a_bug_each_cost_one_drawing_and_its_old_result(office):
    faults = ("crash", "crash-once", "hang", "raise")
    for name in (*faults, "z"):
        office.put(f"{name}.dxf")
    office.check()
    for fault in faults:
        office.inject(fault, f"/{fault}.dxf")
    records = office.check("set", "--force", "--jobs", 2, "--timeout", 4, status=2)
    codes = {name[:-4]: record["error"] and record["error"]["code"] for name, record in records.items()}
    assert codes == {"crash": "crashed", "crash-once": None, "hang": "timeout", "raise": "internal", "z": None}
    assert sorted(path.name for path in office.out.glob("*.dxf")) == ["crash-once.kern.dxf", "z.kern.dxf"]
    assert len(list(office.out.glob("*/*.html"))) == 2
    for fault in ("crash", "hang", "raise"):
        office.mend(fault)
    assert office.redone() == ["crash.dxf", "hang.dxf", "raise.dxf"]
    assert not list(office.out.glob("*.txt"))


def test_a_drawing_saved_during_its_check_is_checked_as_it_now_is(office):
    office.put("a.dxf")
    office.inject("wait", "a.dxf")
    run = Running(office, ["check", "set"])
    until(office.checks)
    office.put("a.dxf", rectangle(1000))
    office.mend("wait")
    assert run.process.wait() == 0 and office.area("a.dxf") == 100000
    office.put("a.dxf")
    assert office.redone() == ["a.dxf"]


@pytest.mark.skipif(os.name == "nt", reason="Ctrl-C cannot be sent to one process group on Windows")
def test_ctrl_c_ends_the_workers_and_leaves_a_truthful_report(office):
    office.put("a.dxf")
    office.put("b.dxf")
    office.check("set", "--jobs", 1)
    office.put("b.dxf", rectangle(50))
    office.inject("hang", "b.dxf")
    run = Running(office, ["check", "set"])
    until(lambda: office.checks()["b.dxf"] == 2)
    workers = run.workers()
    assert run.interrupt() == 130 and workers and all(map(is_gone, workers))
    assert office.statuses() == {"a.dxf": "ok"} and not (office.out / "b.kern.dxf").exists()
    assert "WAITING" in (office.out / "index.html").read_text(encoding="utf-8")


def test_a_worker_that_is_stuck_dies_with_its_parent(office):
    office.put("a.dxf")
    office.inject("hang" if sys.platform == "linux" else "wait", "a.dxf")
    run = Running(office, ["check", "set"])
    until(office.checks)
    workers = run.workers()
    run.kill()
    until(lambda: workers and all(map(is_gone, workers)))


@pytest.mark.skipif(os.name == "nt", reason="needs a pseudo-terminal")
def test_a_terminal_gets_a_progress_bar(office):
    office.put("a.dxf")
    screen, terminal = os.openpty()
    command, environment = [sys.executable, "-m", "kernline", "check", "set"], office.environment | {"TERM": "xterm"}
    with subprocess.Popen(command, cwd=office.home, env=environment, stdout=subprocess.DEVNULL, stderr=terminal):
        os.close(terminal)
        shown = b""
        while b"1/1" not in shown and (more := os.read(screen, 4096)):
            shown += more
    os.close(screen)
    assert b"Checking" in shown and b"1/1" in shown
