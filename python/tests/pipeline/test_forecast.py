"""County forecasts from the synthetic public view, whose truth is known."""

import pandas as pd
import pytest

import forecast_accuracy
from running import query, run_to_success


@pytest.fixture(scope="module")
def scores(forecast_results, demo_files):
    return forecast_accuracy.measure(forecast_results, demo_files)


@pytest.mark.parametrize("rival", ["plain allocation", "earlier list"])
def test_the_forecast_beats_its_rivals(scores, rival):
    contenders, _ = scores
    assert contenders.f1["forecast"] > contenders.f1[rival]
    assert contenders.median_error["forecast"] < contenders.median_error[rival]


def test_county_intervals_of_the_models_cover_85_to_95_percent(scores):
    _, intervals = scores
    modelled = intervals[intervals.method != "direct"]
    assert len(modelled) == 9 and modelled.coverage.between(0.85, 0.95).all()


def test_every_county_row_says_that_it_is_a_forecast(forecast_results):
    for table in ("estimates", "determinations"):
        rows = query(forecast_results, f"select distinct area_level = 'county' as is_county, is_forecast from {table}")
        assert set(map(tuple, rows.to_numpy())) == {(True, True), (False, False)}


def test_absence_from_the_list_pulls_down_counties_that_look_covered(forecast_results):
    rows = query(
        forecast_results,
        """select anchor, official_weight, allocated_lep_citizens / base_citizens as share, state_fips,
            steps.lep_citizens / allocated_lep_citizens as change
        from forecast_steps as steps join estimates using (method, area_level, area_id, lmg_code)
        where method = 'dirichlet_multinomial' and lmg_code = 2""",
    )
    absent = rows[rows.anchor == "absence"]
    assert absent[absent.share > 0.05].change.median() < 0.8
    assert absent[absent.share < 0.005].change.median() == pytest.approx(1, abs=0.05)
    assert rows[rows.anchor == "estimate"].official_weight.between(0, 1, inclusive="neither").all()
    assert rows[rows.state_fips == "44"].anchor.isna().all(), "a town state's counties were never on the list"


@pytest.mark.slow
def test_two_puma_vintages_each_take_their_own_crosswalk(tmp_path):
    # The same PUMA code is county 1 in the old vintage, and is split evenly between counties 3 and 5 in the new.
    persons = pd.DataFrame({"PUMA10": [100, -9] * 20, "PUMA20": [-9, 100] * 20, "PWGTP": [10, 30] * 20})
    persons.assign(ST=35, AGEP=40, CIT=1, ENG=3, SCHL=5, HISP=2).to_csv(tmp_path / "persons.csv", index=False)
    (tmp_path / "old.csv").write_text("state,puma12,county,afact,afact2\n35,00100,35001,1,1\n")
    (tmp_path / "new.csv").write_text("state,puma22,county,afact,afact2\n35,00100,35003,0.5,1\n35,00100,35005,0.5,1\n")
    crosswalks = ["--crosswalk", tmp_path / "old.csv", "--crosswalk", tmp_path / "new.csv"]
    run_to_success(tmp_path, tmp_path / "persons.csv", "--year", "2022", *crosswalks)
    counts = query(tmp_path, "select distinct area_id, round(lep_citizens) from estimates")
    assert sorted(map(tuple, counts.to_numpy())) == [
        ("35", 800),
        ("35001", 200),
        ("3500100", 600),
        ("3500100-2010", 200),
        ("35003", 300),
        ("35005", 300),
    ]


@pytest.mark.slow
def test_without_a_bootstrap_the_direct_errors_weigh_the_anchor(demo_files, tmp_path):
    files = ["--crosswalk", demo_files.crosswalk, "--official", demo_files.official]
    run_to_success(
        tmp_path, *demo_files.public_persons, *files, "--methods", "dirichlet_multinomial", "--bootstrap", "0"
    )
    steps = query(tmp_path, "from forecast_steps where lmg_code = 2")
    assert set(steps.method) == {"dirichlet_multinomial"} and {"estimate", "absence"} <= set(steps.anchor)
    assert query(tmp_path, "from estimates where area_level = 'puma' and lmg_code = 2").lep_citizens_se.isna().all()
