"""Whole runs take many seconds, so each is made once and shared, between parallel workers too."""

import gc
import os
import socket
import subprocess
import sys
import tempfile
from contextlib import ExitStack

import pandas as pd
import pytest
from filelock import FileLock

import made_up_tracts
import two_periods
import warm_python
from reference_data import reference
from running import AWKWARD, run_to_success, run_with_every_test, vra203
from small_survey import random_survey
from vra203.published import REPORT_NAME, WAREHOUSE_NAME, open_warehouse
from vra203.synthetic import SyntheticFiles, simulate
from vra203.warehouse import dbt_process


def pytest_configure(config):
    """One server for all workers, who inherit its address. See `warm_python.py`. It needs Linux."""
    if not hasattr(os, "pidfd_open"):
        return
    dbt_process.PYTHON = warm_python.COMMAND
    if hasattr(config, "workerinput"):
        return
    stack = ExitStack()
    config.add_cleanup(stack.close)
    os.environ[warm_python.ADDRESS] = f"{stack.enter_context(tempfile.TemporaryDirectory())}/socket"
    with socket.socket(socket.AF_UNIX) as listener:
        listener.bind(os.environ[warm_python.ADDRESS])
        listener.listen()
        command = [sys.executable, warm_python.__file__, "--serve", str(listener.fileno())]
        stack.enter_context(subprocess.Popen(command, stdin=subprocess.PIPE, pass_fds=[listener.fileno()]))


def pytest_collection_finish():
    """The libraries and the tests live to the end, so searching them for cycles is wasted work."""
    gc.freeze()
    gc.set_threshold(50_000)


@pytest.fixture(scope="session")
def make_once(tmp_path_factory):
    """A function that fills a named folder unless a worker already has, and returns it. Do not change its files."""
    base = tmp_path_factory.getbasetemp()
    root = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base

    held = {}

    def make(name, fill):
        with FileLock(root / f"{name}.lock"):
            if not (root / f"{name}.done").exists():
                fill(root / name)
                (root / f"{name}.done").touch()
        # While one connection is open, DuckDB makes the next without loading the file again.
        if name not in held and (root / name / REPORT_NAME).exists():
            held[name] = open_warehouse(root / name)
        return root / name

    yield make
    for connection in held.values():
        connection.close()


@pytest.fixture(scope="session")
def demo_files(make_once):
    return SyntheticFiles.in_directory(make_once("demo-files", lambda folder: simulate("demo", folder)))


@pytest.fixture(scope="session")
def demo_results(make_once):
    """The folder of `vra203 run` on the synthetic sample. What it printed is in `output.txt`."""
    return make_once("demo", lambda out: run_with_every_test(out, "run", "--post-strata"))


@pytest.fixture(scope="session")
def forecast_results(make_once, demo_files):
    """A forecast from the synthetic public view, with controls and an earlier official file."""
    options = ["--crosswalk", demo_files.crosswalk, "--cvap", demo_files.cvap, "--official", demo_files.official]
    return make_once("forecast", lambda out: run_with_every_test(out, "run", *demo_files.public_persons, *options))


@pytest.fixture(scope="session")
def language_forecast(make_once, demo_files):
    """A forecast from the synthetic person files and language tables, with a user's law and roll-ups."""

    def fill(out):
        out.mkdir(exist_ok=True)
        (out / "rules.yml").write_text(
            "mine: {basis: language, share_threshold: 3%, count_threshold: 500, is_inclusive: true, states: [NM, RI],"
            " jurisdictions: counties, has_illiteracy_test: false, has_state_route: false}"
        )
        (out / "rollups.csv").write_text("language_code,rollup_name\n1250,Slavic\nPolish,Slavic\n")
        run_with_every_test(
            out,
            "run",
            *(*demo_files.public_persons, "--methods", "fay_herriot", "--crosswalk", demo_files.crosswalk),
            *("--cvap", demo_files.cvap, "--cvap", demo_files.town_cvap),
            *("--tables", next(demo_files.server.rglob("*b16008.dat"))),
            *("--tables", next(demo_files.server.rglob("*c16001.dat"))),
            *("--rules", out / "rules.yml", "--language-rollups", out / "rollups.csv"),
        )

    return make_once("languages", fill)


@pytest.fixture(scope="session")
def learning_forecast(make_once):
    """A forecast that learns from a complete list and two periods of tables. They are in the folder `files`."""

    def fill(out):
        arguments = two_periods.write_files(out / "files")
        run_with_every_test(out, "forecast", "--offline", *arguments, "--states", ",".join(two_periods.STATES))

    return make_once("two-periods", fill)


@pytest.fixture(scope="session")
def tract_results(make_once):
    """The tracts and precincts of a made-up county. Its files and its truth are in the folder `files`."""
    return make_once(
        "tracts", lambda out: run_with_every_test(out, "tracts", *made_up_tracts.write_files(out / "files"))
    )


@pytest.fixture(scope="session")
def results_2018(make_once):
    """Fifteen real states, carried to counties with no controls."""
    persons, crosswalk = reference("pums/2018"), reference("geography/geocorr2018_puma2010_county.csv")
    return make_once("real-2018", lambda out: run_to_success(out, persons, "--crosswalk", crosswalk))


@pytest.fixture(scope="session")
def results_2024(make_once):
    """The real forecast of 2024, from files with no replicate weights."""
    arguments = [
        reference("pums/2024_no_replicates"),
        *("--crosswalk", reference("geography/geocorr2022_puma2020_county.csv")),
        *("--cvap", reference("geography/cvap_county_2019-2023.csv")),
        *("--official", reference("official/sect203_Determined_Areas_Only.csv")),
    ]
    return make_once("real-2024", lambda out: run_with_every_test(out, "run", *arguments))


@pytest.fixture(scope="session")
def small_results(make_once):
    """A run on `random_survey(1)`, whose file is `persons.csv` in the same folder."""

    def fill(out):
        out.mkdir(exist_ok=True)
        random_survey(1).to_csv(out / "persons.csv", index=False)
        (out / "rules.csv").write_text("rule_set,share_threshold,count_threshold\nlower,0.04,900\nlowest,0.02,600\n")
        run_to_success(out, out / "persons.csv", "--rules", out / "rules.csv", "--workers", "2")

    return make_once("small", fill)


@pytest.fixture(scope="session")
def first_ever_run(make_once):
    """A run and its export, with nothing cached. The results, the input and the cache lie in the folder `AWKWARD`."""

    def fill(top):
        (persons := top / AWKWARD / "a-users-name" / "persons.csv").parent.mkdir(parents=True, exist_ok=True)
        rows = random_survey(1)
        pd.concat([rows, rows.head(1).assign(ST=72)]).to_csv(persons, index=False)
        environment = os.environ | {"VRA203_CACHE": str(top / AWKWARD / "cache")}
        for command in (["run", persons, "--methods", "direct", "--seed", "1"], ["export", "--format", "csv,parquet"]):
            finished = vra203(*command, "--out", AWKWARD, cwd=top, env=environment)
            assert finished.returncode == 0, finished.stderr

    return make_once("first-ever", fill)


@pytest.fixture(scope="session")
def demo_build(demo_results):
    """The unpublished warehouse behind `demo_results`, with its work tables. A copy needs its whole folder."""
    return demo_results / "built" / WAREHOUSE_NAME
