"""Whole runs take many seconds, so each is made once and shared, between parallel workers too."""

import gc
import os
from datetime import date

import pandas as pd
import pytest
from filelock import FileLock

import made_up_tracts
import two_periods
from reference_data import reference
from running import AWKWARD, build_everything, run_to_success, run_tracts, succeed, vra203
from small_survey import planted_survey, random_survey
from vra203.cli import main
from vra203.download import client
from vra203.load.census import official_dating
from vra203.project import read_seed
from vra203.published import REPORT_NAME, WAREHOUSE_NAME, open_warehouse
from vra203.synthetic import SyntheticFiles, simulate

# `make test` leaves out the tests that need one of these runs, and those that are marked slow.
SLOW_FIXTURES = {
    *("demo_build", "small_results", "first_ever_run", "language_forecast", "learning_forecast", "results_2018"),
    *("one_state", "pierce", "download_and_forecast"),
}


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if SLOW_FIXTURES & set(item.fixturenames):
            item.add_marker(pytest.mark.slow)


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
    return make_once("demo", lambda out: succeed(out, "run", "--post-strata"))


@pytest.fixture(scope="session")
def forecast_results(make_once, demo_files):
    """A forecast from the synthetic public view, with controls and an earlier official file."""
    options = ["--crosswalk", demo_files.crosswalk, "--cvap", demo_files.cvap, "--official", demo_files.official]
    return make_once("forecast", lambda out: succeed(out, "run", *demo_files.public_persons, *options))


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
        succeed(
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
        succeed(out, "forecast", "--offline", *arguments, "--states", ",".join(two_periods.STATES))

    return make_once("two-periods", fill)


@pytest.fixture(scope="session")
def tract_results(make_once):
    """The tracts and precincts of a made-up county. Its files and its truth are in the folder `files`."""
    return make_once("tracts", lambda out: succeed(out, "tracts", *made_up_tracts.write_files(out / "files")))


@pytest.fixture(scope="session")
def pierce(make_once):
    files = {
        "--tables": "ACSST5Y2019.S1601-Data.csv",
        "--cvap": "cvap_tract_2015-2019.csv",
        "--boundaries": "cb_2019_53_tract_500k.zip",
        "--precincts": "precincts_pierce_2016.zip",
    }
    options = [part for option, name in files.items() for part in (option, reference(f"tracts/{name}"))]
    return make_once("pierce", lambda out: run_tracts(out, "Tacoma, WA", "--offline", *options))


@pytest.fixture(scope="session")
def real_changes(make_once):
    """From the list of 2016 to that of 2021."""
    old = reference("official/sect203_Determined_Areas_Only.csv")
    return make_once("real-changes", lambda out: main(["changes", str(old), "built-in", "--out", str(out)]))


@pytest.fixture(scope="session")
def list_page(make_once):
    return make_once("list-page", lambda out: main(["lookup", "--page", "--out", str(out)]))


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
    return make_once("real-2024", lambda out: succeed(out, "run", *arguments))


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
def planted(make_once):
    """A run on confidential persons, whose file is `persons.csv` in the same folder."""

    def fill(out):
        out.mkdir(exist_ok=True)
        planted_survey().to_csv(out / "persons.csv", index=False)
        run_to_success(out, out / "persons.csv")

    return make_once("planted", fill)


@pytest.fixture(scope="session")
def demo_build(make_once):
    """An unpublished warehouse of the synthetic sample, with its work tables. A copy needs its whole folder."""
    return make_once("demo-build", lambda out: build_everything(out, "run", "--post-strata")) / WAREHOUSE_NAME


@pytest.fixture(scope="session")
def four_states(make_once):
    """A real forecast of Massachusetts, Michigan, New Jersey and New York, from the built-in list."""
    arguments = [
        *(reference(f"pums/2024_no_replicates/p_{state}.parquet") for state in (25, 26, 34, 36)),
        *("--states", "MA,MI,NJ,NY", "--methods", "direct,dirichlet_multinomial", "--offline"),
        *("--crosswalk", reference("geography/geocorr2022_puma2020_county.csv")),
        *("--cvap", reference("geography/cvap_county_2019-2023.csv")),
        *("--cvap", reference("geography/cvap_town_2019-2023.csv")),
        *("--tables", reference("tables/B02018_counties_2014-2018.csv")),
        *("--tables", reference("tables/B16005D_sums_counties_2015-2019.csv")),
    ]

    return make_once("four-states", lambda out: succeed(out, "forecast", *arguments))


@pytest.fixture(scope="session")
def colorado(make_once):
    """A forecast from a made-up B16008, kept as `table.csv`. The first counties lie at the edges of the state laws."""

    def fill(out):
        out.mkdir(exist_ok=True)
        counties = [row["county_id"] for row in read_seed("counties") if row["county_id"].startswith("08")]
        edges = [(2000, 400_000), (1999, 400_000), (250, 10_000), (249, 10_000), (300, 12_000), (299, 12_000)]
        edges += [(4000, 400_000), (4001, 400_000), (500, 10_000), (10_000, 400_000), (30_000, 300_000), (400, 20_000)]
        figures = edges + [(position, 9000) for position in range(len(counties) - len(edges))]
        table = pd.DataFrame(
            figures, pd.Index([f"0500000US{code}" for code in counties], name="GEO_ID"), ["lep", "all"]
        )
        table.to_csv(out / "table.csv")
        lines = {"011": table["all"], "029": 0, "015": table.lep, "033": 0}
        published = pd.DataFrame({f"B16008_E{line}": values for line, values in lines.items()})
        published.to_csv(path := out / "acsdt5y2024-b16008.dat", sep="|")
        succeed(out, "forecast", "--states", "CO", "--tables", path, "--offline")

    return make_once("colorado", fill)


@pytest.fixture
def no_waiting(monkeypatch):
    """Downloads try again at once."""
    monkeypatch.setattr(client, "RETRY", client.RETRY.new(backoff_factor=0))


@pytest.fixture
def years_later(monkeypatch):
    """Lists up to that of 2041 can have been issued."""

    class Later(date):
        @classmethod
        def today(cls):
            return date(2045, 1, 1)

    monkeypatch.setattr(official_dating, "date", Later)
