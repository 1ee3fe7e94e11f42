"""The package works when installed as a stranger would install it."""

import shutil
import subprocess
import sys

import pytest

from reference_data import ROOT

pytestmark = pytest.mark.installation


def call(*arguments, cwd=None):
    finished = subprocess.run(list(map(str, arguments)), cwd=cwd, capture_output=True, text=True, check=False)
    assert finished.returncode == 0, finished.stdout + finished.stderr
    return finished.stdout


def files_in(folder):
    return {path: path.stat().st_mtime_ns for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_a_clean_installation_runs_and_writes_nothing_into_itself(source, tmp_path):
    home = tmp_path / "a folder with spaces"
    environment = home / "environment"
    call(sys.executable, "-m", "venv", environment)
    pip = [environment / "bin" / "python", "-m", "pip"]
    if source == "wheel":
        call(*pip, "wheel", "--no-deps", "--wheel-dir", home, ROOT)
        (requirement,) = home.glob("*.whl")
    else:
        requirement = f"git+{ROOT.as_uri()}"
    call(*pip, "install", "--constraint", ROOT / "constraints.txt", requirement)
    before = files_in(environment)
    assert "Jurisdictions covered" in call(environment / "bin" / "vra203", "run", cwd=home)
    assert "Bernalillo" in call(environment / "bin" / "vra203", "explain", "35001", cwd=home)
    assert (home / "results" / "report.html").stat().st_size > 100_000
    assert files_in(environment) == before
    shutil.rmtree(environment)
