"""The built-in list is the seeds and nothing else, and one command replaces it."""

import ast
import os
import shutil
import subprocess
import sys

import pandas as pd
import pytest

from reference_data import ROOT, reference
from running import query, vra203
from vra203.lists.reading import read_list
from vra203.load.census.official_dating import fingerprints, known_fingerprints
from vra203.places.official_list import built_in_list


def test_python_and_sql_read_the_seeds_alike(demo_results):
    key = ["area_level", "area_id", "lmg_code"]
    in_sql = query(demo_results, "select * from official_coverage").set_index(key).sort_index()
    in_python = pd.DataFrame(built_in_list().rows).set_index(key).sort_index()
    for frame in (in_sql, in_python):
        frame["tribal_area_names"] = frame.tribal_area_names.map(lambda v: sorted(v) if hasattr(v, "__len__") else [])
    columns = ["cycle", "area_name", "lmg_name", "route", "lep_citizens", "lep_share", "tribal_area_names"]
    pd.testing.assert_frame_equal(in_python[columns], in_sql[columns], check_dtype=False, check_index_type=False)


def test_the_fingerprints_are_those_of_the_seeds():
    rows = pd.DataFrame(built_in_list().rows)
    covered = rows[rows.area_level.isin(["county", "mcd"])]
    assert known_fingerprints()[built_in_list().cycle] == fingerprints(covered)


def test_no_message_or_sql_names_the_built_in_year():
    cycle, found = str(built_in_list().cycle), []
    for path in (ROOT / "python" / "vra203").rglob("*.py"):
        nodes = ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        found += [path.name for node in nodes if isinstance(node, ast.Constant) and cycle in str(node.value)]
    for path in [*ROOT.glob("m[oa]*/**/*.sql"), *ROOT.glob("python/vra203/*/assets/*.js")]:
        lines = path.read_text(encoding="utf-8").splitlines()
        found += [path.name for line in lines if cycle in line and not line.strip().startswith(("--", "{#"))]
    # The newer layout of the Bureau's file goes by the year that introduced it, whatever list is built in.
    assert set(found) <= {"official_dating.py"}


@pytest.fixture
def adopt(tmp_path):
    """Runs the command in a copy of the project, and gives the options that run anything else there."""
    for name in ("python/vra203", "seeds", "docs"):
        shutil.copytree(ROOT / name, tmp_path / name, ignore=shutil.ignore_patterns("__pycache__"))
    options = {"env": os.environ | {"PYTHONPATH": str(tmp_path / "python")}, "cwd": tmp_path}

    def run(*arguments):
        command = [sys.executable, "-m", "vra203.lists.adopt", *map(str, arguments)]
        return subprocess.run(command, capture_output=True, text=True, check=False, **options), options

    return run


def test_one_command_makes_a_new_list_the_built_in_one(adopt, tmp_path):
    made_up = reference("faults/Sec203_PUF_2026_12_18.zip")
    finished, options = adopt(made_up, "--published-on", "2026-12-22")
    assert finished.returncode == 0, finished.stderr
    wake = vra203("lookup", "Wake County, NC", **options).stdout
    assert "list of December 2026" in wake and "Hispanic" in wake and "2021" not in wake
    page = (tmp_path / "docs" / "list-in-force.md").read_text(encoding="utf-8")
    assert "Wake County" in page and "December 2026" in page and "Conejos" not in page
    script = (
        "import sys; from vra203.places.official_list import *; from vra203.lists.reading import *;"
        "print(read_list(sys.argv[1]).is_built_in);"
        "print(sorted((r['area_id'], r['lmg_code'], r['lep_citizens'], r['route']) for r in built_in_list().rows))"
    )
    adopted = subprocess.run([sys.executable, "-c", script, made_up], capture_output=True, text=True, **options)
    rows = sorted((r["area_id"], r["lmg_code"], r["lep_citizens"], r["route"]) for r in read_list(made_up).rows)
    assert adopted.stdout.splitlines() == ["True", str(rows)]


def test_an_older_list_is_refused_and_nothing_is_written(adopt, tmp_path):
    finished, _ = adopt(reference("official/sect203_Determined_Areas_Only.csv"))
    assert finished.returncode == 2 and "older than the built-in list" in finished.stderr
    for seed in (ROOT / "seeds").glob("*.csv"):
        assert (tmp_path / "seeds" / seed.name).read_bytes() == seed.read_bytes()
