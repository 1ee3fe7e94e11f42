"""Real Census files and outside reference values, which are not part of the repository."""

import os
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
DIRECTORY = Path(os.environ.get("VRA203_REFERENCE_DATA", ROOT.parent / "shared" / "data"))


def reference(relative_path):
    """The path of a reference file. Skips the calling test where the folder is absent."""
    if not DIRECTORY.is_dir():
        pytest.skip("the reference data is absent: set VRA203_REFERENCE_DATA to its folder")
    return DIRECTORY / relative_path
