import compileall
import shutil

import pytest

import kernline
import kernline_core
from pipeline.office import Office
from writers.reported import checked_set


@pytest.fixture(scope="session")
def installed(tmp_path_factory):
    """A copy of the code: results are redone when it changes, as it may in a working tree while tests run."""
    folder = tmp_path_factory.mktemp("installed")
    for package in (kernline, kernline_core):
        shutil.copytree(package.__path__[0], folder / package.__name__)
    compileall.compile_dir(folder, quiet=1)  # once, even where Python is told not to keep bytecode
    return folder


@pytest.fixture
def office(tmp_path, installed):
    office = Office(tmp_path, installed)
    yield office
    for each in office.started:
        each.kill()
        assert "Traceback" not in each.log or "dask" in each.process.args


@pytest.fixture(scope="session")
def reported(tmp_path_factory, installed):
    return checked_set(tmp_path_factory.mktemp("reported"), installed)
