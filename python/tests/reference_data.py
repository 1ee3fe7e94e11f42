"""Real Census files and outside reference values, which are not part of the repository."""

import csv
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


def expected_values(file_name, label):
    """One model's values from an oracle file of (label, quantity, value) rows."""
    with reference(f"oracles/{file_name}").open() as file:
        return {quantity: float(value) for name, quantity, value in csv.reader(file) if name == label}
