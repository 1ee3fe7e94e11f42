"""`vra203 forecast` against a loopback server that holds the synthetic survey's files."""

import os

import pandas as pd
import pytest

import mock_bureau
from running import cache_without_downloads, query, vra203, warnings_of

KEY = ["area_level", "area_id", "lmg_code"]


@pytest.fixture(scope="module")
def download_and_forecast(demo_files, make_once):
    def run(name, *arguments):
        def fill(out):
            environment = os.environ | {"VRA203_CACHE": cache_without_downloads(out / "cache")}
            with mock_bureau.serving(mock_bureau.simulated_files(demo_files.server)) as server:
                finished = vra203("forecast", *arguments, "--base-url", server.url, "--out", out, env=environment)
            assert finished.returncode == 0, finished.stderr

        return make_once(name, fill)

    return run


def beside_truth(results, demo_files):
    truth = pd.read_csv(demo_files.truth, dtype={"area_id": str}).query("lep_citizens > 100")
    rows = query(results, "from estimates").merge(truth.rename(columns={"lep_citizens": "truth"}), on=KEY)
    return rows.assign(error=(rows.lep_citizens / rows.truth - 1).abs())


def test_counties_and_towns_are_forecast_near_the_truth_from_tables_alone(download_and_forecast, demo_files):
    out = download_and_forecast("from-tables")
    run = query(out, "from run_info").iloc[0]
    assert (run.headline_method, run.forecast_year, run.is_synthetic) == ("published_tables", 2018, True)
    table = pd.read_csv(next(demo_files.server.rglob("*b16008.dat")), sep="|", index_col="GEO_ID")
    ids = table.index.str[9:]
    published = table.eval("B16008_E015 + B16008_E033").groupby(
        ids.where(ids.str.len() != 10, ids.str[:2] + ids.str[5:])
    )
    rows = beside_truth(out, demo_files)
    for level in ("county", "mcd"):
        hispanic = rows[(rows.lmg_code == 2) & (rows.area_level == level)]
        table_error = (hispanic.area_id.map(published.sum()) / hispanic.truth - 1).abs()
        assert hispanic.error.median() < table_error.median(), "the forecast beats the bare table"
    assert rows.query("lmg_code == 2 and truth > 5000").error.median() < 0.15
    assert "mcd" in set(query(out, "from covered_jurisdictions").area_level)
    assert query(out, "from official_estimates").empty and query(out, "from places_without_figures").empty


def test_the_shipped_ratios_are_no_further_from_the_synthetic_asian_groups_than_they_were(
    download_and_forecast, demo_files
):
    """They are the real nation's, and too high for this one."""
    rows = beside_truth(download_and_forecast("from-tables"), demo_files)
    assert rows.query("lmg_code > 55 and truth > 2000").error.median() < 0.455


def test_with_pums_the_crosswalk_is_built_from_tracts(download_and_forecast):
    out = download_and_forecast("from-pums", "--states", "NM,RI", "--pums", "--methods", "direct")
    steps = query(out, "from forecast_steps where lmg_code = 2 and area_level = 'county'")
    assert set(steps.area_id.str[:2]) == {"35", "44"}, warnings_of(out)
    assert steps.eval("pums_lep_citizens / table_lep_citizens").median() == pytest.approx(1, abs=0.3)
