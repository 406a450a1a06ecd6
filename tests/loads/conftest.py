from functools import partial

import pytest

from loads.tabled import read_text


@pytest.fixture
def read(tmp_path):
    return partial(read_text, tmp_path)
