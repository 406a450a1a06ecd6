from pathlib import Path

import pytest


@pytest.fixture
def samples():
    return Path(__file__).parents[2] / "samples"


@pytest.fixture(scope="session")
def cq():
    """Imported only by the processes that run such a test: it takes seconds, and half a gigabyte."""
    return pytest.importorskip("cadquery", reason="CadQuery is not installed")
