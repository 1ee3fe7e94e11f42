"""`vra203 tracts`, on a made-up county with a known truth, on real ones, and against the stand-in server."""

import json

import pandas as pd
import pytest
from scipy import stats

import made_up_tracts
import mock_bureau
import vra203 as package
from browsing import open_first, saved_table, shown
from reference_data import DIRECTORY, reference
from running import cache_without_downloads, query, run_tracts, warnings_of
from vra203.published import REPORT_NAME


def summary_of(results):
    return " ".join((results / "output.txt").read_text(encoding="utf-8").split())


def test_intervals_hold_the_synthetic_truth_and_smoothing_beats_the_published_figures(tract_results):
    scores = made_up_tracts.score(tract_results, tract_results / "files")
    totals, languages = scores.loc["tract"].holds[["1200", "other"]], scores.loc["tract"].holds.drop(["1200", "other"])
    assert len(scores) == 10 and totals.between(0.85, 0.95).all()
    assert languages.min() >= 0.85 and languages.mean() <= 0.95
    assert scores.loc["precinct"].holds.min() >= 0.8 and scores.loc["tract"].squared_error.max() < 0.8


def test_languages_divide_their_total_and_no_tract_is_certain_to_have_no_one(tract_results):
    rows = query(tract_results, "from tract_estimates").set_index("area_id")
    parts = rows[rows.part_of == "other"].groupby("area_id").lep_citizens.sum()
    pd.testing.assert_series_equal(parts, rows[rows.language_code == "other"].lep_citizens.sort_index())
    assert (rows.published_lep_citizens == 0).sum() > 100 and rows[["lep_citizens", "lep_citizens_se"]].min().min() > 0


def test_minnesotas_rule_is_a_what_if_on_the_published_figure(tract_results):
    table = pd.read_csv(tract_results / "files" / "acsdt5y2024-c16001.dat", sep="|", index_col="GEO_ID")
    shares = table.filter(like="_E0").drop(columns="C16001_E001").sum(axis=1) / table.C16001_E001
    rows = query(tract_results, "from tract_determinations order by area_id")
    assert list(rows.is_designated) == list(shares >= 0.03) and not rows.is_law.any()
    assert rows.designation_probability[rows.lep_share.between(0.029, 0.031)].between(0.35, 0.55).all()
    some = rows[rows.lep_share.between(0.01, 0.06)]
    truth = stats.gamma(
        (some.lep_population / some.lep_population_se) ** 2, scale=some.lep_population_se**2 / some.lep_population
    )
    assert list(some.designation_probability) == pytest.approx(truth.sf(0.03 * some.population), abs=1e-5)
    assert "Minnesota" not in summary_of(tract_results)


@pytest.mark.slow
def test_without_boundaries_the_page_gives_the_list(visit, serious_faults, command, tract_results):
    page = visit(tract_results / REPORT_NAME)
    page.select_option("[name=language]", label="– Vietnamese")
    counts = query(tract_results, "from precinct_estimates where language_code = '1960' order by lep_citizens desc")
    half, most = ((counts.lep_citizens.cumsum() < part * counts.lep_citizens.sum()).sum() + 1 for part in (0.5, 0.8))
    assert f"{half} of 1,348 precincts hold half of them, and {most} hold four fifths" in page.inner_text("#answer")
    assert len(shown(page)) == most and not page.is_visible("#map")
    page.select_option("[name=extent]", "half")
    listed = shown(page).Precinct
    assert [name.removesuffix(" (unsure)") for name in listed] == list(counts.precinct[:half])
    assert serious_faults(page) == []
    page.emulate_media(media="print")
    assert all(
        words in page.inner_text("body") for words in ("SYNTHETIC", "prescribe no staffing", "by the column voters")
    )
    assert "holds one place's tracts" in command("explain", "Harris", "--out", tract_results, status=2)


@pytest.mark.slow
def test_alachuas_smoothed_figures_foretell_the_next_survey(tmp_path, monkeypatch):
    tables, cvap = (reference(f"tracts/{name}_2010-2014.csv") for name in ("B16008_alachua", "cvap_tract"))
    monkeypatch.setenv("VRA203_CACHE", cache_without_downloads(tmp_path / "cache"))
    warehouse = package.tracts("Alachua County, FL", tables=tables, cvap=cvap, offline=True, out=tmp_path)
    errors = made_up_tracts.alachua_errors(tmp_path, DIRECTORY)
    # The figures of docs/methods/tracts.md.
    assert errors.round(2).to_dict() == {"1200": 0.8, "other": 0.71}
    assert any("no margins" in warning for warning in warehouse.warnings)


def assert_sums_to_the_county(results, table, county):
    published = pd.read_csv(table, index_col=0, low_memory=False).filter(regex=f"^1400000US{county}", axis=0)
    sums = query(results, "from precinct_estimates").groupby("language_code").lep_citizens.sum()
    assert list(sums[["1200", "other"]]) == pytest.approx(
        list(published[["S1601_C05_023E", "S1601_C05_024E"]].astype(int).sum())
    )


def test_pierces_precincts_sum_to_the_county_and_are_drawn_and_downloaded(visit, download, pierce):
    assert_sums_to_the_county(pierce, reference("tracts/ACSST5Y2019.S1601-Data.csv"), "53053")
    rows = query(pierce, "from precinct_estimates where language_code = '1200' order by rank")
    assert "by area and the column VAP" in summary_of(pierce)
    page = visit(pierce / REPORT_NAME)
    assert page.locator("#map .areas path").count() == len(rows) == 517
    page.select_option("[name=extent]", "half")
    half = rows[: (rows.cumulative_share < 0.5).sum() + 1]
    assert page.locator("#map .areas path:not([fill='#f1f2f4'])").count() == len(half) == 81
    hatched = page.locator("#map .land [fill='url(#hatching)']").count()
    assert hatched == (1.645 * half.lep_citizens_se > half.lep_citizens).sum()
    swatch = page.locator("#map .legend li", has_text="Unsure").locator("svg")
    unzoomed = swatch.screenshot()
    page.get_by_role("button", name="Zoom in").click()
    assert swatch.screenshot() == unzoomed
    page.get_by_role("button", name="Show the whole map").click()
    assert {"1", "Tacoma", "Puyallup"} <= set(page.locator("#map .labels text").all_text_contents())
    table, figure = saved_table(download, page), "Citizens with limited English"
    assert list(table.Precinct) == list(half.precinct) and set(table.Years) == {"2015–2019"}
    features = json.loads(download(page, "Download GeoJSON").read_text(encoding="utf-8"))["features"]
    assert [feature["properties"][figure] for feature in features] == list(table[figure])
    assert all(feature["geometry"]["type"].endswith("Polygon") for feature in features)
    assert "Minnesota" not in page.inner_text("body")
    open_first(page, half.precinct.iloc[-1])
    marked = page.locator("#map .land > path").bounding_box()
    assert max(marked["width"], marked["height"]) > 50


def test_shelbys_blocks_give_precincts_that_sum_to_the_county(tmp_path):
    table, blocks = (
        reference("tables/layouts/ACSST5Y2024.S1601-Data.csv"),
        reference("tracts/BlockAssign_ST47_TN_VTD.txt"),
    )
    options = ["--tables", table, "--cvap", reference("tracts/cvap_tract_2019-2023.csv"), "--precincts", blocks]
    run_tracts(tmp_path, "Memphis, TN", "--offline", *options)
    assert_sums_to_the_county(tmp_path, table, "47157")
    assert set(query(tmp_path, "from precinct_estimates").precinct) == set(
        pd.read_csv(blocks, sep="|", dtype=str).DISTRICT
    )


@pytest.mark.slow
def test_a_town_in_need_of_every_file_downloads_them_and_goes_on_without_the_map(tmp_path):
    with mock_bureau.serving(mock_bureau.tract_files()) as server:
        server.modes[mock_bureau.BOUNDARIES_MA] = "firewall"
        run_tracts(tmp_path, "Lowell, MA", "--precincts", "2020", "--base-url", server.url)
    tracts = query(tmp_path, "from tract_estimates where language_code = '1200'")
    assert set(tracts.area_id) == set(mock_bureau.MIDDLESEX_TRACTS[:4]) and set(tracts.model) == {"fay_herriot"}
    assert set(query(tmp_path, "from precinct_estimates").precinct) == {"Lowell Ward 1", "000001"}
    assert "Vietnamese" in set(query(tmp_path, "from tract_estimates").language_name)
    assert all(words in warnings_of(tmp_path) for words in ("there is no map", "voting districts of 2020"))
