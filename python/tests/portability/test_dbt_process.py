"""dbt's process on any system and in any folder, and the caches that a failed run may leave."""

import json
import os
import subprocess
import time

import duckdb
import pytest
from filelock import FileLock

from running import AWKWARD, cache_without_downloads, command_line, project_without_models, query
from vra203.errors import RunError
from vra203.load.cache import Cache
from vra203.options import RunOptions
from vra203.project import PROJECT_DIRECTORY
from vra203.warehouse import dbt_process
from vra203.warehouse.empty_models import create_empty_models, remember_shapes
from vra203.warehouse.project_cache import cache_file, keep, parsed_project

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
            with FileLock("working"):
                print(file=open("started", "w"), flush=True)
                time.sleep(60)
                os._exit(1)

sys.meta_path.insert(0, Stall())
"""


def start_python_with(code, folder, monkeypatch):
    (folder / "sitecustomize.py").write_text(code, encoding="utf-8")
    monkeypatch.setenv("PYTHONPATH", os.pathsep.join(filter(None, [str(folder), os.environ.get("PYTHONPATH")])))


def test_no_thread_waits_on_standard_input(tmp_path, monkeypatch):
    start_python_with(NO_THREAD_READS_INPUT, tmp_path, monkeypatch)
    assert dbt_process.invoke_dbt(["list", "--select", "states"], {}, tmp_path / "vra203.duckdb") == []


def test_a_silent_process_ends_when_its_parent_is_killed(tmp_path, monkeypatch):
    start_python_with(SILENT_WORK, tmp_path, monkeypatch)
    with subprocess.Popen(command_line("docs"), cwd=tmp_path) as parent:
        while not (tmp_path / "started").exists():
            assert parent.poll() is None
            time.sleep(0.05)
        parent.kill()
    with FileLock(tmp_path / "working", timeout=10) as freed:
        assert freed.is_locked


def test_a_process_that_cannot_start_is_a_failure_with_its_cause(tmp_path, monkeypatch):
    """Writing to it then breaks a pipe, which the command line would take for a reader that has had enough."""
    start_python_with("import os; os.write(2, b'ImportError: planted'); os._exit(1)", tmp_path, monkeypatch)
    more_than_a_pipe_holds = {"padding": "x" * 2**21}
    with pytest.raises(RunError, match="ImportError: planted"):
        dbt_process.invoke_dbt(["list"], more_than_a_pipe_holds, tmp_path / "vra203.duckdb")


def test_results_go_in_a_folder_of_any_name(first_ever_run, small_results):
    """`test_properties.py` has the names that Windows forbids."""
    direct = "select area_id, lmg_code, sample_size from estimates where method = 'direct' order by all"
    assert query(first_ever_run / AWKWARD, direct).equals(query(small_results, direct))
    assert (first_ever_run / AWKWARD / "export" / "areas.csv").exists()
    assert len(list(first_ever_run.iterdir())) == 1


@pytest.fixture(scope="module")
def small_project_run(tmp_path_factory):
    """The warehouse of three models, in a project that is installed in an awkward folder."""
    folder = tmp_path_factory.mktemp("small_project")
    project = project_without_models(folder / "state_name=x" / "O'Neil [1] #2")
    models = {
        "seeded": "from {{ ref('states') }}",
        "spill": "select current_setting('temp_directory')",
        "late": f"select content from read_text('{folder}/late.*')",
    }
    for name, sql in models.items():
        (project / "models" / f"{name}.sql").write_text(sql, encoding="utf-8")
    built = folder / "vra203.duckdb"

    def write_once_dbt_is_ready():
        deadline = time.monotonic() + 60
        while not built.exists() and time.monotonic() < deadline:
            time.sleep(0.05)
        time.sleep(2)
        (folder / "late.txt").write_text(str(built.exists()), encoding="utf-8")

    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("VRA203_CACHE", str(folder / "cache"))
        patch.setattr(dbt_process, "PROJECT_DIRECTORY", project)
        assert dbt_process.invoke_dbt(["run", "--select", *models], {}, built, write_once_dbt_is_ready) == []
    return built


def test_dbt_gets_ready_while_the_input_is_read_and_builds_nothing_until_then(small_project_run):
    with duckdb.connect(small_project_run) as connection:
        assert connection.sql("from work.late").fetchall() == [("True",)]


def test_the_seeds_load_from_an_installation_in_a_folder_of_any_name(small_project_run):
    with duckdb.connect(small_project_run) as connection:
        names = connection.sql("select state_name from work.seeded where state_fips = '35'").fetchall()
    assert names == [("New Mexico",)]


def test_what_spills_from_memory_stays_beside_the_warehouse(small_project_run):
    """It can hold person records, and DuckDB would put it in the folder where the command was typed."""
    with duckdb.connect(small_project_run) as connection:
        assert connection.sql("from work.spill").fetchall() == [(f"{small_project_run}.tmp",)]


def test_a_cached_project_of_another_database_is_parsed_again(small_results, tmp_path, monkeypatch):
    from dbt.parser.manifest import extended_mashumaro_encoder

    monkeypatch.setenv("VRA203_CACHE", cache_without_downloads(tmp_path / "usual"))
    good, bad = (parsed_project(PROJECT_DIRECTORY, "vra203", pytest.fail) for _ in range(2))
    for node in bad.nodes.values():
        node.database = "District "
    monkeypatch.setenv("VRA203_CACHE", str(tmp_path / "cache"))
    keep(cache_file(PROJECT_DIRECTORY, "vra203.manifest"), bad.to_msgpack(extended_mashumaro_encoder))
    for parse in (lambda: good, pytest.fail):
        nodes = parsed_project(PROJECT_DIRECTORY, "vra203", parse).nodes
        assert {node.database for node in nodes.values()} == {"vra203"}


@pytest.mark.parametrize("damage", [b"", b"7", b'{"beta_binomial_fits": 7}', b'{"beta_binomial_fits": "create tab"}'])
def test_damaged_shapes_are_passed_over_and_made_again(damage, tmp_path, monkeypatch):
    monkeypatch.setenv("VRA203_CACHE", str(tmp_path / "cache"))
    keep(cache_file(PROJECT_DIRECTORY, "shapes"), damage)
    options, built = RunOptions(methods=("direct",)), tmp_path / "first.duckdb"
    assert create_empty_models(options, built) == []
    with duckdb.connect(built) as connection:
        connection.execute("create schema work; create table work.beta_binomial_fits (fit double)")
    remember_shapes(built)
    assert create_empty_models(options, tmp_path / "second.duckdb") == ["beta_binomial_fits"]


@pytest.mark.parametrize("damage", ["", [], {}, {"sizes": {}}])
def test_a_damaged_entry_of_the_input_cache_is_made_again(damage, tmp_path):
    folder, _ = Cache(tmp_path).entry("key", lambda _: "first")
    (folder / "manifest.json").write_text(json.dumps(damage), encoding="utf-8")
    assert Cache(tmp_path).entry("key", lambda _: "second") == (folder, "second")
