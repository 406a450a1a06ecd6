"""The same run on a real Dask cluster on this machine."""

import json
import socket

import pytest

from pipeline.office import FAILING, Running, is_gone, rectangle, until

pytest.importorskip("distributed")
pytestmark = pytest.mark.cluster


def test_a_cluster_gives_what_local_processes_give_and_survives_bad_drawings(office):
    found = office.home / "scheduler.json"
    local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0", "--scheduler-file", found]
    scheduler = Running(office, ["scheduler", "--port", 0, *local], "dask")
    worker = Running(office, ["worker", "--nthreads", 2, "--no-nanny", *local], "dask")
    for name in ("a.dxf", "sub/a.dxf", "crash.dxf", "hang.dxf"):
        office.put(name)
    office.put("thin.dxf", rectangle(FAILING))
    expected = office.check("set", "--out", "local", status=1)
    until(lambda: "Registered to" in worker.log)
    address = json.loads(found.read_text())["address"]

    office.inject("crash", "crash.dxf")
    records = office.check("set", "--scheduler", address, status=2)
    assert records.pop("crash.dxf")["error"]["code"] == "crashed"
    assert records == {name: expected[name] for name in ("a.dxf", "hang.dxf", "sub/a.dxf", "thin.dxf")}
    assert (office.out / "sub" / "a.kern.dxf").is_file()

    office.mend("crash")
    assert office.redone("set", "--scheduler", address, status=1) == ["crash.dxf"]
    assert office.results() == expected

    office.inject("hang", "hang.dxf")
    before, run = office.checks(), Running(office, ["check", "set", "--force", "--scheduler", address])
    until(lambda: office.checks()["hang.dxf"] > before["hang.dxf"])
    children = worker.workers()
    scheduler.kill()
    assert run.process.wait() == 2 and office.results()["hang.dxf"]["error"]["code"] == "cluster"
    worker.kill()
    until(lambda: children and all(map(is_gone, children)))


def test_a_scheduler_that_does_not_answer_is_one_line(monkeypatch):
    from kernline.pipeline.workers import cluster
    from kernline_core.errors import KernlineError

    monkeypatch.setattr(cluster, "_CONNECT_SECONDS", 0.3)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        with pytest.raises(KernlineError, match=r"^no Dask scheduler answers at .*--jobs\.$"):
            cluster.Cluster(f"tcp://127.0.0.1:{silent.getsockname()[1]}")
