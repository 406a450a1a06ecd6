import pytest


@pytest.fixture(scope="session")
def cq():
    """Imported only by the processes that run such a test: it takes seconds, and half a gigabyte."""
    return pytest.importorskip("cadquery", reason="CadQuery is not installed")
