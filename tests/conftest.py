from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

pytest_plugins = ["pipeline.fixtures"]

settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=40, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture
def samples():
    return Path(__file__).parents[1] / "samples"


@pytest.fixture
def sheet(tmp_path):
    from drafting import Sheet

    return Sheet(tmp_path)
