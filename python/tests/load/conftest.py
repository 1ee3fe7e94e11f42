import pytest

from load.samples import Workspace


@pytest.fixture
def workspace(tmp_path):
    return Workspace(tmp_path)
