"""No command replaces what it did not write, another kind of result, or real results with synthetic ones."""

import shutil

import duckdb
import pandas as pd
import pytest

from reference_data import reference
from vra203.report.bureau_files import BUREAU_FILES

RESULTS = ["vra203.duckdb", "vra203.duckdb.wal", "report.html"]
WRITTEN = {
    ("run",): RESULTS,
    ("forecast", "--offline"): RESULTS,
    ("tracts", "Pierce County, WA", "--offline"): RESULTS,
    ("changes", "built-in"): ["changes.html", "changes.csv"],
    ("docs",): ["lineage.html"],
    ("evaluate",): ["accuracy.csv", "calibration.csv", "state_calibration.csv", "lep_shares.csv"],
    ("evaluate", "persons.csv"): ["test_statistics.csv", "variance_reduction.csv"],
    ("simulate",): ["persons_001.parquet", "true_totals.csv", "tribal_areas.csv", "public/crosswalk.csv"],
    ("fetch", "--year", "2018", "--states", "NM", "--base-url", "http://127.0.0.1:9"): ["2018/1-Year/csv_pnm.zip"],
}


def files_in(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def refused(command, folder, *words, option="--out"):
    before = files_in(folder)
    said = command(*words, option, folder, status=2)
    assert files_in(folder) == before and option in said
    return said


def copy_results(source, folder):
    for name in ("vra203.duckdb", "report.html"):
        shutil.copy(source / name, folder)
    return folder


@pytest.mark.parametrize(("words", "name"), [(words, name) for words, names in WRITTEN.items() for name in names])
def test_a_strangers_file_is_left_alone(words, name, command, tmp_path):
    (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
    (tmp_path / name).write_text("method,note\nmine,my own work\n")
    assert name in refused(command, tmp_path, *words)


def test_export_replaces_each_of_its_own_files_and_none_of_a_strangers(planted, command, tmp_path):
    words, own = ("export", "--out", planted), tmp_path / "own"
    for _ in range(2):
        command(*words, "--to", own)
    for path in own.iterdir():
        (folder := tmp_path / path.name).mkdir()
        (folder / path.name).write_text("area_id,note\n35001,my own work\n")
        assert path.name in refused(command, folder, *words, option="--to")


@pytest.mark.parametrize("beside_ours", [False, True])
@pytest.mark.parametrize("name", list(BUREAU_FILES))
def test_the_bureaus_own_files_are_left_alone(name, beside_ours, planted, command, tmp_path):
    words = ("export", "--out", planted, "--format", "census")
    if beside_ours:
        command(*words, "--to", tmp_path)
    shutil.copyfile(
        reference("official/" + name.replace("sect203_All_Areas", "alaska_all_counties_2016")), tmp_path / name
    )
    refused(command, tmp_path, *words, option="--to")


def test_one_kind_of_result_does_not_replace_another(tract_results, colorado, command, tmp_path):
    said = refused(command, copy_results(tract_results, tmp_path), "forecast", "--offline")
    assert "`vra203 tracts`" in said and f"--out {tmp_path}-forecast" in said
    for words in (["tracts", "Pierce County, WA", "--offline"], ["run"]):
        assert "`vra203 forecast`" in refused(command, copy_results(colorado, tmp_path), *words)


@pytest.mark.parametrize(("kind", "name"), [("table", "my_notes"), ("view", "my_notes"), ("table", "results")])
def test_a_warehouse_with_a_users_own_table_is_left_alone(kind, name, planted, command, tmp_path):
    with duckdb.connect(copy_results(planted, tmp_path) / "vra203.duckdb") as connection:
        connection.execute(f"create {kind} {name} as select 'checked' as note")
    assert f"({name})" in refused(command, tmp_path, "run", planted / "persons.csv")


@pytest.mark.parametrize("kind", ["csv", "parquet"])
def test_an_export_with_a_users_notes_is_left_alone(kind, planted, command, tmp_path):
    words, path = ("export", "--out", planted, "--format", kind), tmp_path / f"estimates.{kind}"
    command(*words, "--to", tmp_path)
    getattr(getattr(pd, f"read_{kind}")(path).assign(note="checked"), f"to_{kind}")(path, index=False)
    assert path.name in refused(command, tmp_path, *words, option="--to")


def test_synthetic_results_do_not_replace_real_ones(planted, demo_results, demo_files, command, tmp_path):
    assert "real results" in refused(command, copy_results(planted, tmp_path), "run")
    assert "real results" in command("run", demo_files.persons[0], "--out", tmp_path, status=2)
    assert (tmp_path / "vra203.duckdb").read_bytes() == (planted / "vra203.duckdb").read_bytes()
    for kind in ("csv", "parquet", "xlsx", "census"):
        command("export", "--out", planted, "--format", kind, "--to", tmp_path / kind)
        said = refused(command, tmp_path / kind, "export", "--out", demo_results, "--format", kind, option="--to")
        assert "real results" in said


def test_simulate_keeps_real_persons_who_have_its_column(command, tmp_path):
    pd.DataFrame({"AGEP": [30, 40], "SYNTHETIC": 0}).to_parquet(tmp_path / "persons_001.parquet")
    refused(command, tmp_path, "simulate")


def test_changes_replaces_its_own_files_and_they_hold_no_folder(command, tmp_path):
    (folder := tmp_path / "a-users-name").mkdir()
    lines = reference("official/sect203_Determined_Areas_Only.csv").read_bytes().splitlines(keepends=True)
    (folder / "list_2016.csv").write_bytes(b"".join([*lines, lines[1].replace(b'"06"', b'"72"')]))
    for _ in range(2):
        command("changes", folder / "list_2016.csv", "built-in", "--out", tmp_path)
    page = (tmp_path / "changes.html").read_text(encoding="utf-8")
    assert "list_2016.csv" in page and "a-users-name" not in page
