import pytest

from kernline.files import saving, stamps
from kernline.pipeline.watch import agenda, lookout, watcher
from pipeline.office import Office
from writers.reported import checked_set


@pytest.fixture
def office(tmp_path, monkeypatch):
    office = Office(tmp_path)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(saving, "_held", set())
    for module in (saving, stamps, agenda, lookout, watcher):
        monkeypatch.setattr(module, "time", office.clock)
    yield office
    for each in office.started:
        each.kill()
        assert "Traceback" not in each.log or "dask" in each.process.args
        assert "Please report it" not in each.log or "ZeroDivisionError" in each.log


@pytest.fixture(scope="session")
def reported(tmp_path_factory):
    return checked_set(tmp_path_factory.mktemp("reported"))
