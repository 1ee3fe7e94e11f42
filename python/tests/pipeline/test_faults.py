"""Whatever goes wrong, the last good results stay whole."""

import errno
import os
import shutil
import signal
import subprocess
import sys
import time
from contextlib import contextmanager
from functools import partial

import duckdb
import psutil
import pytest

from running import command_line, copy_of_project, query, vra203
from vra203 import cli
from vra203.warehouse import building, dbt_process, running
from vra203.warehouse.dbt_process import Failure

RESULTS = ("vra203.duckdb", "report.html")


@pytest.fixture
def out(planted, tmp_path):
    """A folder with good results, which must be the same afterwards."""
    for name in (*RESULTS, "persons.csv"):
        shutil.copy(planted / name, tmp_path)
    yield tmp_path
    for name in RESULTS:
        assert (tmp_path / name).read_bytes() == (planted / name).read_bytes()


def arguments(out, *options):
    return ["run", str(out / "persons.csv"), "--out", str(out), *options]


def assert_one_sentence(status, printed, expected_status, phrase):
    assert status == expected_status and "Traceback" not in printed
    assert printed.splitlines()[-1].startswith("vra203: ") and phrase in printed.splitlines()[-1]


@contextmanager
def running_until(out, phrase, *options):
    """A run that has just printed `phrase`. Nothing that it started may outlive it."""
    # A background job, as in `make test &`, inherits an ignored SIGINT. A user's terminal does not.
    heed_ctrl_c = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    words = command_line(*arguments(out, *options))
    with subprocess.Popen(words, stderr=subprocess.PIPE, text=True, preexec_fn=heed_ctrl_c) as process:
        try:
            assert any(phrase in line for line in process.stderr)
            children = psutil.Process(process.pid).children(recursive=True)
            yield process
            process.wait(10)
            deadline = time.monotonic() + 10
            while any(map(is_alive, children)) and time.monotonic() < deadline:
                time.sleep(0.1)
            assert not any(map(is_alive, children))
        finally:
            process.kill()


def is_alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


@pytest.mark.slow
def test_kill_at_each_stage_and_a_second_run_meanwhile(out):
    for stage in ("Reading", "Adding up", "Publishing"):
        with running_until(out, stage, "--methods", "direct") as process:
            if stage == "Adding up":
                second = vra203(*arguments(out))
                assert_one_sentence(second.returncode, second.stderr, 1, "Another run")
            process.kill()


@pytest.mark.slow
def test_ctrl_c_stops_a_long_bootstrap_that_shows_its_time_left(out):
    with running_until(
        out, "s left", "--mspe", "published", "--bootstrap", "1000", "--methods", "dirichlet_multinomial"
    ) as process:
        process.send_signal(signal.SIGINT)
        assert_one_sentence(process.wait(10), process.stderr.read(), 1, "Stopped")


def test_a_warehouse_being_written_by_another_program_is_left_alone(out):
    holder = "import duckdb, sys; connection = duckdb.connect(sys.argv[1]); print(flush=True); input()"
    with subprocess.Popen(
        [sys.executable, "-c", holder, out / RESULTS[0]], stdin=subprocess.PIPE, stdout=subprocess.PIPE
    ) as other:
        other.stdout.readline()
        finished = vra203(*arguments(out))
        other.kill()
    assert_one_sentence(finished.returncode, finished.stderr, 1, "another program")


@pytest.mark.slow
def test_a_reader_keeps_the_old_results_while_a_second_run_replaces_them(planted, tmp_path):
    out = shutil.copytree(planted, tmp_path / "out")
    with duckdb.connect(out / RESULTS[0], read_only=True) as reader:
        finished = vra203("run", planted / "persons.csv", "--out", out, "--methods", "direct")
        assert reader.execute("select headline_method from run_info").fetchall() == [("dirichlet_multinomial",)]
    assert finished.returncode == 0
    assert query(out, "from run_info").headline_method.item() == "direct"


def test_a_full_disk_gets_one_sentence(out, monkeypatch, capsys):
    def full(*_):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    failure = Failure("cells", 'IO Error: Could not write file "vra203.duckdb.wal": No space left on device')
    monkeypatch.setattr(building, "invoke_dbt", lambda *_: [failure])
    assert_one_sentence(cli.main(arguments(out)), capsys.readouterr().err, 1, "disk is full")
    monkeypatch.setattr(building, "invoke_dbt", lambda *_: [])
    monkeypatch.setattr(running, "copy_public_tables", full)
    assert_one_sentence(cli.main(arguments(out)), capsys.readouterr().err, 1, "disk is full")


@pytest.mark.slow
def test_a_failed_data_test_publishes_nothing_and_shows_only_public_rows(out, tmp_path_factory, monkeypatch, command):
    project = copy_of_project(tmp_path_factory.mktemp("project"))
    (project / "tests" / "planted.sql").write_text("from {{ ref('settings') }}, (select 'New Mexico')")
    monkeypatch.setattr(dbt_process, "PROJECT_DIRECTORY", project)
    monkeypatch.setenv("VRA203_CACHE", str(project / "cache"))
    confidential, synthetic = command(*arguments(out), status=1), command("run", "--out", project / "demo", status=1)
    assert "planted failed" in confidential and "offending rows" not in confidential
    assert "planted failed" in synthetic and "New Mexico" in synthetic


def test_a_warehouse_of_a_newer_format_is_refused(planted, tmp_path, capsys):
    shutil.copy(planted / RESULTS[0], tmp_path)
    with duckdb.connect(tmp_path / RESULTS[0]) as connection:
        connection.execute("update run_info set format_version = 2")
    for command in (["run"], ["export"], ["explain", "35001"]):
        assert_one_sentence(
            cli.main([*command, "--out", str(tmp_path)]), capsys.readouterr().err, 2, "format version 2"
        )


@pytest.mark.parametrize(
    ("options", "phrase"),
    [
        (["--methods", "direct,bayes"], "bayes"),
        (["--bootstrap", "1001"], "from 0 to 1000"),
        (["--bootstrap", "many"], "--bootstrap"),
        (["--national-illiteracy-rate", "nan"], "--national-illiteracy-rate"),
        (["--memory-limit", "4'"], "4GiB"),
        (["--year", "2012"], "2018"),
        (["--rules", "absent.csv"], "absent.csv"),
    ],
)
def test_a_wrong_option_exits_2(out, options, phrase, capsys):
    assert_one_sentence(cli.main(arguments(out, *options)), capsys.readouterr().err, 2, phrase)
