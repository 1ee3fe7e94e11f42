"""Forecasts from the Bureau's real tables, against the lists that followed."""

import runpy

import pandas as pd
import pytest
from scipy import stats

import official_backtests as backtests
from reference_data import ROOT, reference
from running import query, run_to_success, warnings_of

pytestmark = pytest.mark.slow
# The forecast drops the tribal pairs that are less likely than not to stay: 12 that left and 7 that stayed.
SHORTFALLS = {"Tribal groups": 0.031}


@pytest.fixture(scope="module")
def results_2021(make_once):
    return make_once("backtest-2021", lambda out: run_to_success(out, *backtests.arguments_2021(reference("."))))


@pytest.fixture(scope="module")
def with_later_pums(make_once):
    arguments = backtests.arguments_2021(reference("."), with_later_pums=True)
    return make_once("backtest-2021-pums", lambda out: run_to_success(out, *arguments))


def test_one_table_reproduces_the_list_of_2016_in_texas(tmp_path):
    run_to_success(tmp_path, *backtests.texas_arguments(reference(".")))
    (scores,) = backtests.score_texas(tmp_path, reference(".")).itertuples()
    assert scores.listed == 88 and scores.f1 >= 0.947 and round(scores.median_error, 3) <= 0.04
    assert scores.interval_coverage >= 0.85
    assert query(tmp_path, "from run_info").headline_method.item() == "published_tables"
    assert query(tmp_path, "from determinations where area_id = '48' and rule_set = 'federal'").is_covered.item()
    assert query(tmp_path, "from official_estimates").empty


@pytest.mark.parametrize("stratum", backtests.STRATA)
def test_from_files_of_its_own_time_no_stratum_of_2021_is_below_reusing_the_list_before(results_2021, stratum):
    scores = backtests.score_2021(results_2021).query("backtest == @stratum").set_index("contender")
    assert scores.f1["forecast"] >= scores.f1["the list before"] - SHORTFALLS.get(stratum, 0)


def test_with_nothing_to_learn_from_it_says_so_and_still_finds_more_asian_counties_than_the_list_before(results_2021):
    assert "shipped ratios" in warnings_of(results_2021) and query(results_2021, "from forecast_scores").empty
    scores = backtests.score_2021(results_2021).query("backtest == 'Asian counties'").set_index("contender")
    forecast = scores.loc["forecast"]
    assert forecast.caught >= 4 and forecast.false_alarms <= 4 and forecast.median_error_of_new <= 0.2
    assert forecast.median_error <= scores.median_error["the list before"]


@pytest.mark.parametrize(
    ("stratum", "listed", "f1"),
    [
        ("Hispanic counties outside CA and TX", 84, 0.90),
        ("Hispanic towns", 38, 0.793),
        ("Asian counties", 48, 0.916),
    ],
)
def test_with_later_person_files_it_beats_the_list_before(with_later_pums, stratum, listed, f1):
    scores = backtests.score_2021(with_later_pums).query("backtest == @stratum").set_index("contender")
    forecast, baseline = scores.loc["forecast"], scores.loc["the list before"]
    assert forecast.listed == listed
    assert (
        forecast.f1 >= max(f1, baseline.f1 - SHORTFALLS.get(stratum, 0))
        and forecast.median_error <= baseline.median_error
    )


@pytest.mark.parametrize(
    ("stratum", "error"),
    [
        ("Hispanic counties outside CA and TX", 0.0735),
        ("Hispanic towns", 0.12),
        ("Asian counties", 0.08),
    ],
)
def test_with_later_person_files_the_error_is_no_worse_than_it_was(with_later_pums, stratum, error):
    scores = backtests.score_2021(with_later_pums).query("backtest == @stratum").set_index("contender")
    assert scores.median_error["forecast"] <= error


def test_a_group_stays_in_the_town_where_it_is_concentrated(results_2021):
    khmer = query(results_2021, "from estimates join areas using (area_level, area_id) where lmg_code = 58")
    middlesex = khmer[khmer.county_id == "25017"].groupby("area_level").lep_citizens.sum()
    assert middlesex["mcd"] / middlesex["county"] == pytest.approx(1, abs=0.25)
    assert 58 in set(query(results_2021, "from covered_jurisdictions where area_id = '2537000'").lmg_code)
    assert len(query(results_2021, "from estimates where area_id like '25_____' and lmg_code = 2")) == 351


def test_a_states_chance_fits_its_margin(with_later_pums):
    nevada = query(
        with_later_pums,
        """from determinations join estimates using (method, area_level, area_id, lmg_code)
        where area_id = '32' and lmg_code = 2 and rule_set = 'federal'""",
    ).iloc[0]
    chance = stats.norm.sf(0.05, nevada.lep_share, nevada.lep_share_se)
    assert nevada.coverage_probability == pytest.approx(chance, abs=0.02)


def test_the_shipped_coefficients_are_those_that_the_script_fits():
    script = runpy.run_path(str(ROOT / "scripts" / "fit_table_ratios.py"))
    for name, fitted in script["fitted_seeds"](reference(".")).items():
        pd.testing.assert_frame_equal(fitted, pd.read_csv(ROOT / "seeds" / f"{name}.csv"), check_dtype=False, atol=2e-3)


def test_the_changes_between_lists_are_those_that_the_script_fits_and_hold_with_states_held_out(results_2021):
    script = runpy.run_path(str(ROOT / "scripts" / "fit_list_changes.py"))
    backtest = script["run_backtest"](reference("."))
    shipped, fitted = backtest.seed.set_index("name").value, pd.Series(script["fitted_constants"](backtest))
    assert fitted.to_numpy() == pytest.approx(shipped[fitted.index].to_numpy(), rel=0.05, abs=0.002)
    tribal = backtest.of(backtest.pairs.is_tribal)
    (scores,) = script["held_out_scores"](tribal).itertuples()
    assert scores.listed_in_2016 == 76 and abs(scores.mean_chance - scores.stayed) <= 0.08
    # The script's chances are the forecast's own.
    chances = query(results_2021, "from determinations where rule_set = 'federal' and area_level in ('aia', 'anrc')")
    both = script["forecast"](tribal, {}).merge(chances, on=["area_id", "lmg_code"])
    assert len(both) == 76 and both.chance.to_numpy() == pytest.approx(both.coverage_probability, abs=0.01)


def test_every_place_and_group_on_the_last_list_has_a_determination(results_2021):
    missing = query(
        results_2021,
        """select area_name from official_estimates anti join determinations using (area_level, area_id, lmg_code)
        where is_covered and area_level in ('state', 'county', 'mcd')""",
    )
    assert missing.empty, warnings_of(results_2021)
    apache = query(results_2021, "from covered_jurisdictions where area_id = '04001' and lmg_code = 27").iloc[0]
    assert apache.is_carried_forward and 0.9 < apache.coverage_probability < 1


def test_the_steps_show_each_sources_weight_and_towns_take_their_countys_rate(with_later_pums):
    steps = query(with_later_pums, "from forecast_steps where lep_citizens > 0")
    assert steps.eval("table_weight + pums_weight + county_weight + official_weight").to_numpy() == pytest.approx(1)
    towns = steps.query("area_level == 'mcd' and lmg_code == 2").set_index("area_id")
    assert set(towns.index.str[:2]) == {"09", "23", "25", "26", "33", "44", "50", "55"}
    # The CVAP has Connecticut's old counties, and the person files its planning regions.
    assert towns.county_basis[towns.index.str.startswith("09")].str.contains("person files").any()


def test_the_list_in_force_is_built_in(demo_results):
    listed = query(demo_results, "from official_coverage")
    assert listed.groupby("area_level").area_id.nunique().to_dict() == {
        "state": 3,
        "county": 245,
        "mcd": 86,
        "aia": 69,
        "anrc": 3,
    }
    bridgeport = listed.query("area_id == '0908070'").iloc[0]
    assert (bridgeport.cycle, bridgeport.route, bridgeport.lep_citizens) == (2021, "own", 10_490)
    assert listed.query("route == 'tribal_area'").tribal_area_ids.notna().all()
