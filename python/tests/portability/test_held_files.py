"""Windows cannot replace a file that Excel or DuckDB has open. Its refusal is simulated here, on any system."""

import errno
import os
import shutil
from pathlib import Path

import pytest

from running import query
from vra203 import cli, folders
from vra203.evaluation import simulation
from vra203.report import exports, lineage
from vra203.warehouse import running

RESULTS = ("vra203.duckdb", "report.html")


@pytest.fixture
def held(monkeypatch):
    """The files that can be neither renamed nor replaced."""
    paths, replace = set(), os.replace

    def refusing(source, target):
        if paths & {Path(source).resolve(), Path(target).resolve()}:
            raise PermissionError(errno.EACCES, "Access is denied", str(source), None, str(target))
        replace(source, target)

    monkeypatch.setattr(os, "replace", refusing)
    monkeypatch.setattr(folders, "_SECONDS_BEFORE_RETRIES", (0, 0), raising=False)
    return paths


@pytest.fixture
def out(planted, tmp_path):
    for name in RESULTS:
        shutil.copy(planted / name, tmp_path)
    return tmp_path.resolve()


def contents(folder):
    return {path: path.read_bytes() for path in folder.iterdir() if path.is_file()}


def too_late(*_, **__):
    pytest.fail("the work began although its result could not be kept")


def assert_says_to_close(path, capsys, *arguments):
    before = contents(path.parent)
    assert cli.main(list(map(str, arguments))) == 1
    message = capsys.readouterr().err.splitlines()[-1]
    assert message.startswith(f"vra203: {path} is open in another program") and "close it" in message
    assert contents(path.parent) == before
    return message


@pytest.mark.parametrize(
    ("command", "name"),
    [
        ("run", "vra203.duckdb"),
        ("run", "report.html"),
        ("docs", "lineage.html"),
        ("export", "export/vra203.xlsx"),
        ("export", "export/near_misses.csv"),
        ("export", "export/sect203_All_Areas.csv"),
        ("evaluate", "accuracy.csv"),
    ],
)
def test_a_command_says_to_close_the_file_before_it_does_the_work(command, name, out, held, monkeypatch, capsys):
    monkeypatch.setattr(running, "read_inputs", too_late)
    monkeypatch.setattr(lineage, "invoke_dbt", too_late)
    monkeypatch.setattr(exports, "write_bureau_files", too_late)
    monkeypatch.setattr(simulation, "score_simulated_samples", too_late)
    (out / "export").mkdir()
    (out / name).touch()
    held.add(out / name)
    assert_says_to_close(out / name, capsys, command, "--out", out)


def test_a_workbook_opened_during_an_export_leaves_every_old_file(out, held, monkeypatch, capsys):
    assert cli.main(["export", "--format", "csv,xlsx", "--unprotected", "--out", str(out)]) == 0
    workbook = out / "export" / "vra203.xlsx"
    monkeypatch.setattr(exports, "_warn_of_apostrophes", lambda _: held.add(workbook))
    assert_says_to_close(workbook, capsys, "export", "--format", "csv,xlsx", "--out", out)
    assert cli.main(["export", "--format", "parquet", "--out", str(out)]) == 0


@pytest.mark.slow
def test_a_run_whose_old_results_were_opened_meanwhile_loses_neither(out, planted, held, monkeypatch, capsys):
    monkeypatch.setattr(running, "read_ahead", lambda: held.add(out / "report.html"))
    arguments = ["run", planted / "persons.csv", "--methods", "direct", "--out", out]
    message = assert_says_to_close(out / "report.html", capsys, *arguments)
    waiting = Path(message.rpartition(" are in ")[2].removesuffix("."))
    assert query(waiting, "from run_info").headline_method.item() == "direct" and (waiting / "report.html").exists()


def test_a_file_that_a_virus_scanner_holds_for_a_moment_is_waited_for(tmp_path, held, monkeypatch):
    draft = tmp_path.resolve() / "draft" / "table.csv"
    draft.parent.mkdir()
    draft.write_bytes(b"new")
    held.add(draft)
    monkeypatch.setattr(folders.time, "sleep", lambda _: held.clear())
    assert [path.read_bytes() for path in folders.move_in([draft], tmp_path)] == [b"new"]


def test_what_a_killed_run_left_and_cannot_be_removed_does_not_stop_the_next(tmp_path, monkeypatch):
    left = tmp_path / ".vra203" / "build" / "vra203.duckdb"
    left.parent.mkdir(parents=True)
    left.write_bytes(b"half a warehouse")
    monkeypatch.setattr(shutil, "rmtree", lambda *_, **__: None)
    with running._build_folder(tmp_path) as build:
        assert list(build.iterdir()) == []
