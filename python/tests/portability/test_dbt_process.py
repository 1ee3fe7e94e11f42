"""dbt's process on any system and in any folder."""

import os
import subprocess
import time

import duckdb
import pytest
from filelock import FileLock

from running import AWKWARD, command_line, copy_of_project, query
from vra203.errors import RunError
from vra203.warehouse import dbt_process

# On Windows this is a deadlock (numpy issue 24290). Here it ends the process.
NO_THREAD_READS_INPUT = """
import io, os, sys, threading

class Input(io.FileIO):
    def readinto(self, buffer):
        if threading.current_thread() is not threading.main_thread():
            os.write(2, b"Error: a second thread waits on standard input")
            os._exit(1)
        return super().readinto(buffer)

sys.stdin = io.TextIOWrapper(io.BufferedReader(Input(0, closefd=False)))
"""
# dbt's process takes a lock, says so, and then works for a minute without a word.
SILENT_WORK = """
import os, sys, time

class Stall:
    def find_spec(self, name, *_):
        if name == "dbt":
            from filelock import FileLock
            with FileLock(os.environ["SIGNS"] + "/working"):
                print(file=open(os.environ["SIGNS"] + "/started", "w"), flush=True)
                time.sleep(60)
                os._exit(1)

sys.meta_path.insert(0, Stall())
"""


def start_python_with(code, folder, monkeypatch):
    (folder / "sitecustomize.py").write_text(code, encoding="utf-8")
    monkeypatch.setenv("PYTHONPATH", os.pathsep.join(filter(None, [str(folder), os.environ.get("PYTHONPATH")])))


@pytest.mark.slow
def test_no_thread_waits_on_standard_input(tmp_path, monkeypatch):
    start_python_with(NO_THREAD_READS_INPUT, tmp_path, monkeypatch)
    assert dbt_process.invoke_dbt(tmp_path, "list", "--select", "states") == []


def test_a_silent_process_ends_when_its_parent_is_killed(tmp_path, monkeypatch):
    start_python_with(SILENT_WORK, tmp_path, monkeypatch)
    monkeypatch.setenv("SIGNS", str(tmp_path))
    with subprocess.Popen(command_line("docs"), cwd=tmp_path) as parent:
        while not (tmp_path / "started").exists():
            assert parent.poll() is None
            time.sleep(0.05)
        parent.kill()
    with FileLock(tmp_path / "working", timeout=10) as freed:
        assert freed.is_locked


def test_a_process_that_cannot_start_is_a_failure_with_its_cause(tmp_path, monkeypatch):
    start_python_with("import os; os.write(2, b'ImportError: planted'); os._exit(1)", tmp_path, monkeypatch)
    with pytest.raises(RunError, match="ImportError: planted"):
        dbt_process.invoke_dbt(tmp_path, "list")


def test_results_go_in_a_folder_of_any_name(first_ever_run, small_results):
    """`test_properties.py` has the names that Windows forbids."""
    direct = "select area_id, lmg_code, sample_size from estimates where method = 'direct' order by all"
    assert query(first_ever_run / AWKWARD, direct).equals(query(small_results, direct))
    assert (first_ever_run / AWKWARD / "export" / "areas.csv").exists()
    assert len(list(first_ever_run.iterdir())) == 1


@pytest.mark.slow
def test_a_project_in_a_folder_of_any_name_loads_its_seeds_and_spills_in_private(tmp_path, monkeypatch):
    """What spills can hold person records, and DuckDB would put it in the folder where the command was typed."""
    project = copy_of_project(tmp_path / "state_name=x" / "O'Neil [1] #2")
    (project / "models" / "spill.sql").write_text("select current_setting('temp_directory') as folder")
    monkeypatch.setenv("VRA203_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(dbt_process, "PROJECT_DIRECTORY", project)
    assert dbt_process.invoke_dbt(tmp_path, "run", "--select", "input_files", "spill") == []
    with duckdb.connect(tmp_path / "vra203.duckdb") as connection:
        assert connection.sql("select state_name from states where state_fips = '35'").fetchall() == [("New Mexico",)]
        assert connection.sql("from work.spill").fetchall() == [("spill",)]

    (parsed,) = (tmp_path / "cache").rglob("partial_parse.msgpack")
    parsed.write_bytes(b"damaged")
    assert dbt_process.invoke_dbt(tmp_path, "list", "--select", "states") == [] and parsed.stat().st_size > 10**6
