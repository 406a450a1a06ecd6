"""Real processes: a bad drawing costs only itself, no worker outlives its run, and any may be killed."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from pipeline.office import FAILING, Running, is_gone, rectangle, until

pytestmark = pytest.mark.slow


def test_a_crash_and_a_bug_each_cost_one_drawing_and_its_old_result(office):
    faults = ("crash", "crash-once", "raise")
    for name in (*faults, "z"):
        office.put(f"{name}.dxf")
    office.check()
    for fault in faults:
        office.inject(fault, f"/{fault}.dxf")
    records = office.check("set", "--force", "--jobs", 2, status=2, real=True)
    codes = {name[:-4]: record["error"] and record["error"]["code"] for name, record in records.items()}
    assert codes == {"crash": "crashed", "crash-once": None, "raise": "internal", "z": None}
    assert sorted(path.name for path in office.out.glob("*.dxf")) == ["crash-once.kern.dxf", "z.kern.dxf"]
    assert len(list(office.out.glob("*/*-1.html"))) == 2
    assert office.redone() == ["crash.dxf", "raise.dxf"]
    assert not list(office.out.glob("*.txt"))


def test_jobs_that_are_sent_ahead_keep_their_own_results_past_a_crash(office):
    widths = {f"p{number}.dxf": 200 + number for number in range(9)}
    for name, width in widths.items():
        office.put(name, rectangle(width))
    office.inject("crash", "/p2.dxf")
    records = office.check("set", "--jobs", 1, status=2, real=True)
    assert records.pop("p2.dxf")["error"]["code"] == "crashed" and len(records) == 8
    assert all(office.area(name) == 100 * widths[name] and office.checks()[name] == 1 for name in records)


def test_a_hang_is_stopped_and_tried_again_in_the_next_run(office):
    office.put("a.dxf")
    office.inject("hang", "a.dxf")
    assert office.check("set", "--timeout", 0.5, status=2, real=True)["a.dxf"]["error"]["code"] == "timeout"
    assert office.redone() == ["a.dxf"]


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


@pytest.mark.parametrize("ending", ["interrupt", "terminate"][: 1 if os.name == "nt" else 2])
def test_ctrl_c_ends_the_workers_and_leaves_a_truthful_report(office, ending):
    office.put("a.dxf")
    office.put("b.dxf")
    office.check("set", "--jobs", 1)
    office.put("b.dxf", rectangle(50))
    office.inject("hang", "b.dxf")
    run = Running(office, ["check", "set"])
    until(lambda: office.checks()["b.dxf"] == 2)
    workers = run.workers()
    assert getattr(run, ending)() == 130
    until(lambda: workers and all(map(is_gone, workers)))
    assert office.statuses() == {"a.dxf": "ok"} and not (office.out / "b.kern.dxf").exists()
    assert "1 waiting" in office.index() and (office.out / "results.xlsx").exists()


def test_a_worker_that_is_stuck_dies_with_its_parent_and_no_pass_is_left(office):
    office.put("a.dxf")
    office.check()
    office.put("a.dxf", rectangle(FAILING))
    office.inject("hang" if sys.platform == "linux" else "wait", "a.dxf")
    run = Running(office, ["check", "set"])
    until(lambda: office.checks().total() == 2)
    workers = run.workers()
    run.kill()
    assert not office.results() and not [*office.out.glob("*.kern.*"), *office.out.glob("*.csv")]
    until(lambda: workers and all(map(is_gone, workers)))


def test_two_runs_on_one_output_folder_take_turns(office):
    office.put("a.dxf")
    office.put("b.dxf")
    office.inject("wait", "b.dxf")
    first = Running(office, ["check", "set", "--jobs", 1])
    until(lambda: office.checks()["b.dxf"])
    second = Running(office, ["check", "set", "--jobs", 1, "--allow", "1MPa"])
    until(lambda: "Waiting for another Kernline" in second.log)
    office.put("c.dxf")
    office.mend("wait")
    assert (first.process.wait(), second.process.wait()) == (0, 1)
    assert office.statuses() == {"a.dxf": "fail", "b.dxf": "fail", "c.dxf": "fail"}
    assert all(b"FAIL" in (office.out / f"{name}.kern.dxf").read_bytes() for name in "abc")


def test_a_watcher_survives_a_kill_in_the_middle_of_a_write(office):
    for number in range(12):
        office.put(f"p{number}.dxf")
    office.inject("stall-save", "/p6.kern.dxf")
    watcher = Running(office, ["watch", "set", "--jobs", 1])
    until(lambda: list(office.out.glob(".p6.kern.dxf.*.tmp")))
    finished, workers = [path.name for path in office.out.glob("*.kern.dxf")], watcher.workers()
    watcher.kill()
    until(lambda: all(map(is_gone, workers)))
    assert finished and "p6.kern.dxf" not in finished

    office.mend("stall-save")
    watcher = Running(office, ["watch", "set", "--jobs", 1, "--json"])
    until(lambda: list(office.statuses().values()) == ["ok"] * 12)
    assert "another watcher" in office.spawn("watch", "set").err
    workers = watcher.workers()
    assert watcher.interrupt() == 0
    until(lambda: workers and all(map(is_gone, workers)))
    assert all(office.checks()[name.replace(".kern", "")] == 1 for name in finished)
    assert not list(office.out.rglob("*.tmp"))
    assert json.loads(watcher.log.splitlines()[-1])["drawings"][0]["status"] == "ok"


@pytest.mark.skipif(os.name == "nt", reason="Windows does not rename a folder while a process works in it")
def test_the_working_folder_of_a_watcher_may_be_replaced(office):
    office.put("a.dxf")
    office.out = office.home / "checked"
    Running(office, ["watch", ".", "--out", "../checked", "--jobs", 1], cwd=office.folder)
    until(lambda: list(office.statuses().values()) == ["ok"])
    shutil.copytree(office.folder.rename(office.home / "old"), office.home / "new")
    (office.home / "new" / "a.dxf").write_bytes(rectangle(FAILING))
    (office.home / "new").rename(office.folder)
    until(lambda: list(office.statuses().values()) == ["fail"])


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
