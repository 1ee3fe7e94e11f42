"""The inputs of the shared runs pass every data test. Between them, no model has passed by being empty."""

import json

import duckdb
import geopandas
import pandas as pd
import pytest
import shapely

import made_up_tracts
import mock_bureau
from running import build_everything, query, succeed
from vra203.project import PROJECT_DIRECTORY

pytestmark = pytest.mark.slow
RUNS = ["demo_results", "forecast_results", "language_forecast", "learning_forecast", "rare_inputs", "drawn_tracts"]


@pytest.fixture(scope="module")
def rare_inputs(make_once, demo_files):
    """A table that lacks a county, and a list with a group that the seeds lack."""

    def fill(out):
        out.mkdir(exist_ok=True)
        header, *lines = mock_bureau.table("B16008", 2024).decode().splitlines(keepends=True)
        kept = [line for line in lines if line.startswith(("0500000US10001", "0500000US10003"))]
        (table := out / "b16008_2020-2024.dat").write_text(header + "".join(kept))
        official = pd.read_csv(demo_files.official, dtype=str, encoding="cp1252").query("LANGUAGE == 'Hispanic'")
        new_group = official.head(1).assign(LANCOUNT="120", LANGUAGE="Kazakh alone or in combination")
        pd.concat([official, new_group]).to_csv(out / "list_2021.csv", index=False, encoding="cp1252")
        succeed(out, "forecast", "--offline", "--tables", table, "--official", out / "list_2021.csv")

    return make_once("rare-inputs", fill)


@pytest.fixture(scope="module")
def drawn_tracts(make_once):
    def fill(out):
        arguments = made_up_tracts.write_files(out / "files", tracts=40)
        tracts = pd.read_csv(out / "files" / "truth.csv", dtype=str).area_id.unique()
        boxes = [shapely.box(-95 + place / 100, 30, -94.99 + place / 100, 30.01) for place in range(len(tracts))]
        geopandas.GeoDataFrame({"GEOID": tracts}, geometry=boxes, crs="EPSG:4326").to_file(out / "tracts.geojson")
        succeed(out, "tracts", *arguments, "--boundaries", out / "tracts.geojson")

    return make_once("drawn-tracts", fill)


@pytest.fixture
def rows_in(request, make_once):
    """For a run, the rows of each table when every model is built, and the tags that the command leaves out."""

    def count(run):
        arguments = json.loads((request.getfixturevalue(run) / "arguments.json").read_text())
        folder = make_once(f"every-model-{run}", lambda out: build_everything(out, *arguments))
        with duckdb.connect(folder / "vra203.duckdb", read_only=True) as connection:
            tables = "select table_schema, table_name from information_schema.tables where table_schema != 'inputs'"
            rows = {
                name: len(connection.table(f"{schema}.{name}")) for schema, name in connection.sql(tables).fetchall()
            }
            return rows, {tag for (tag,) in connection.sql("from inputs.idle_tags").fetchall()}

    return count


MODELS = [
    path
    for path in (PROJECT_DIRECTORY / "models").rglob("*")
    if path.suffix in (".sql", ".py") and "'ephemeral'" not in path.read_text() and "staging/tracts" not in str(path)
]


@pytest.mark.parametrize("run", RUNS)
def test_every_data_test_passes_and_the_models_that_a_run_leaves_out_would_have_been_empty(rows_in, run):
    rows, idle_tags = rows_in(run)
    idle = [path.stem for path in MODELS if path.parent.name in idle_tags]
    assert idle and [name for name in idle if rows[name]] == []


def test_every_model_has_rows_in_some_run(rows_in):
    filled = {name for run in RUNS for name, rows in rows_in(run)[0].items() if rows}
    assert len(MODELS) > 140 and sorted({path.stem for path in MODELS} - filled) == []


def test_a_group_that_the_seeds_lack_is_on_the_list_of_a_run(rare_inputs):
    assert len(query(rare_inputs, "from official_estimates where lmg_code >= 200")) == 1
