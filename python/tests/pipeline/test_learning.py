"""A forecast that learns from a complete list and two periods of tables, whose truth is known."""

import pandas as pd
import pytest
from scipy import stats

import two_periods
from running import query, vra203

KEY = ["area_level", "area_id", "lmg_code"]


@pytest.fixture(scope="module")
def results(learning_forecast):
    return learning_forecast


@pytest.mark.parametrize("family", ["Hispanic", "Asian"])
@pytest.mark.parametrize("rival", ["the table alone", "the list alone"])
def test_it_beats_either_source_alone(results, family, rival):
    scores = two_periods.score(results, results / "files").loc[family]
    assert scores.f1["forecast"] > scores.f1[rival] and scores.median_error["forecast"] < scores.median_error[rival]


def test_intervals_hold_the_next_list_in_covered_and_in_uncovered_places(results):
    scores = two_periods.score(results, results / "files").loc["both", "forecast"]
    assert 0.85 <= scores.covered_intervals <= 0.95 and 0.85 <= scores.uncovered_intervals <= 0.95


@pytest.mark.slow
def test_one_state_has_the_figures_that_it_has_among_all(results, tmp_path):
    arguments = two_periods.write_files(tmp_path / "files")
    finished = vra203("forecast", "--offline", *arguments, "--states", "25", "--out", tmp_path)
    assert finished.returncode == 0, finished.stderr
    for table, key in (
        ("estimates", KEY),
        ("determinations", [*KEY, "rule_set"]),
        ("forecast_scores", ["stratum", "contender"]),
    ):
        chosen = "" if table == "forecast_scores" else "where state_fips = '25'"
        alone, among_all = (
            query(out, f"from {table} {where}").set_index(key).sort_index()
            for out, where in ((tmp_path, ""), (results, chosen))
        )
        pd.testing.assert_frame_equal(alone, among_all, rtol=1e-6)


def test_every_town_has_a_hispanic_row_even_with_no_hispanic_citizens(results):
    towns = query(results, "from estimates where area_level = 'mcd' and lmg_code = 2")
    assert len(towns) == 351 and (towns.lep_citizens[towns.citizens == 0] == 0).sum() > 3


def test_a_chance_is_that_of_the_figure_and_error_beside_it(results):
    rows = query(
        results,
        """from determinations join estimates using (method, area_level, area_id, lmg_code)
        where rule_set = 'federal' and area_level = 'mcd' and lep_citizens > 0 and lmg_code != 2""",
    )
    threshold = (0.05 * rows.base_citizens).clip(upper=10_000)
    scale = rows.lep_citizens_se**2 / rows.lep_citizens
    chance = stats.gamma.sf(threshold, rows.lep_citizens / scale, scale=scale)
    assert ((chance > 0.2) & (chance < 0.8)).sum() > 5
    assert rows.coverage_probability.to_numpy() == pytest.approx(chance, abs=0.005)


def test_the_run_scores_itself_on_the_last_list_and_learning_helps(results):
    scores = query(results, "from forecast_scores").pivot(index="stratum", columns="contender")
    assert len(scores) == 4 and (scores.f1.learnt_tables > scores.f1.shipped_tables).all()
    assert scores.interval_coverage.learnt_tables["Hispanic counties"] == pytest.approx(0.9, abs=0.05)
    summary = " ".join((results / "output.txt").read_text(encoding="utf-8").split())
    assert f"Hispanic counties {scores.f1.learnt_tables['Hispanic counties']:.2f} (" in summary
    assert "shipped ratios" not in summary and "Compared with an altered list of 2021" in summary


def test_explain_calls_the_figures_our_own(command, results):
    text = " ".join(command("explain", "Lowell, MA", "--group", "Hispanic", "--out", results).split())
    assert "our own estimates" in text and "was sampled" not in text


def test_an_uncovered_tribal_area_that_grows_is_foreseen_and_covers_its_county(results):
    rows = query(results, "from determinations where lmg_code = 4").set_index(["rule_set", "area_id"]).sort_index()
    assert list(rows.is_covered["federal"][["3355", "04007", "1140", "1505", "04005"]]) == [
        True,
        True,
        False,
        True,
        True,
    ]
    assert not rows.is_covered["federal"].get("04017", False) and list(rows.tribal_area_ids["federal", "04007"]) == [
        "3355"
    ]
    # New York's law asks for only 2% of a reservation's citizens.
    assert rows.is_covered["new_york", "04017"] and rows.is_covered_by_tribal_area["new_york", "04017"]
    (basis,) = query(results, "from forecast_steps where area_id = '3355'").official_basis
    assert basis == "the change in B16008"
