"""Languages spoken, against the Bureau's tables and the synthetic truth."""

import pandas as pd
import pytest

from reference_data import reference
from running import query, run_to_success, warnings_of
from vra203.synthetic import simulate

KEY = ["area_level", "area_id", "language_code"]
STATES = "from language_estimates where method = 'direct' and area_level = 'state'"


def test_direct_counts_of_2018_and_their_roll_ups(results_2018):
    counts = query(results_2018, STATES).set_index(["area_id", "language_code"]).lep_citizens
    assert list(counts["15"][["3150", "2920", "2910+2920"]]) == [23_014, 10_777, 10_777 + counts["15"]["2910"]]
    assert list(counts["44"][["1200", "1210"]]) == [30_508, 4837]
    assert "02" not in counts and "no usable language column (LANP)" in warnings_of(results_2018)


def test_spanish_agrees_with_the_published_table(results_2018):
    table = pd.read_csv(reference("tables/states_2018/acs-acs1-2018-GROUP_B16008_DATA.csv"))
    table = table.set_index(table.GEO_ID.str[-2:]).filter(regex="_0(15|33)[EM]$").apply(pd.to_numeric, errors="coerce")
    published = table.eval("B16008_015E + B16008_033E").dropna()
    margins = table.eval("(B16008_015M ** 2 + B16008_033M ** 2) ** 0.5")
    ours = query(results_2018, f"{STATES} and language_code = '1200'").set_index("area_id")
    ours = ours[ours.index.isin(published.index)]
    gaps = (ours.lep_citizens - published[ours.index]).abs()
    assert len(ours) >= 8 and (gaps <= margins[ours.index]).mean() >= 0.85


def test_a_groups_languages_sum_to_it_and_hawaiis_filipinos_speak_ilocano_most(results_2018):
    sums = query(
        results_2018,
        """select sum(share_of_group) as share, sum(mixes.lep_citizens) - max(estimates.lep_citizens) as gap
        from group_languages as mixes join estimates using (area_level, area_id, lmg_code)
        where method = if(estimates.is_forecast, 'dirichlet_multinomial', 'direct')
        group by area_level, area_id, lmg_code""",
    )
    assert sums.share.to_numpy() == pytest.approx(1) and sums.gap.abs().max() < 1e-6
    for area in ("15", "15009"):
        mix = query(results_2018, "from group_languages where area_id = ? and lmg_code = 60", area)
        assert mix.language_name[mix.share_of_group.idxmax()] == "Ilocano" and (mix.share_of_group_se > 0).all()


def test_languages_stay_out_of_the_groups_tables_and_catch_alls_never_qualify(results_2018):
    for table in ("estimates", "determinations", "forecast_steps"):
        assert query(results_2018, f"select max(lmg_code) as code from {table}").code[0] <= 105
    rows = query(
        results_2018,
        "from language_determinations join language_estimates using (method, area_level, area_id, language_code)",
    )
    assert rows.is_catch_all.any() and not rows.is_covered[rows.is_catch_all].any()
    assert rows.rollup_name.isna().all()
    assert set(rows.language_code[rows.rule_set == "federal_more_languages"]) == {"1055", "1170", "4500"}


def test_county_intervals_hold_the_synthetic_truth(language_forecast, demo_files):
    truth = pd.read_csv(demo_files.true_languages, dtype=dict.fromkeys(KEY, str))
    rows = query(
        language_forecast,
        "from language_estimates where is_headline and area_level = 'county' and not contains(language_code, '+')",
    ).merge(truth.rename(columns={"lep_citizens": "truth"}), how="left", on=KEY)
    holds = (rows.lep_citizens - rows.truth.fillna(0)).abs() <= 1.645 * rows.lep_citizens_se
    for part in (holds, holds[rows.language_code == "1200"], holds[rows.lep_citizens >= 100]):
        assert len(part) > 300 and 0.85 <= part.mean() <= 0.95


@pytest.mark.slow
def test_other_languages_intervals_hold_on_a_population_that_chose_no_constant(tmp_path):
    files = simulate("demo", tmp_path / "files", seed=31)
    tables = [part for name in ("b16008", "c16001") for part in ("--tables", next(files.server.rglob(f"*{name}.dat")))]
    options = ["--methods", "fay_herriot", "--crosswalk", files.crosswalk, "--cvap", files.cvap, *tables]
    rows = query(
        run_to_success(tmp_path / "out", *files.public_persons, *options),
        """from language_estimates where is_headline and area_level = 'county' and lep_citizens >= 100
        and language_code != '1200' and not contains(language_code, '+')""",
    )
    truth = pd.read_csv(files.true_languages, dtype=dict.fromkeys(KEY, str)).rename(columns={"lep_citizens": "truth"})
    rows = rows.merge(truth, how="left", on=KEY)
    holds = (rows.lep_citizens - rows.truth.fillna(0)).abs() <= 1.645 * rows.lep_citizens_se
    assert len(holds) > 150 and 0.83 <= holds.mean() <= 0.95


def test_smoothed_pumas_hold_the_synthetic_truth_though_their_weights_differ_widely(language_forecast, demo_files):
    truth = pd.read_csv(demo_files.true_languages, dtype=dict.fromkeys(KEY, str))
    rows = query(
        language_forecast,
        """from language_estimates where method = 'poisson_gamma' and area_level = 'puma' and lep_citizens >= 30
        and language_code != '1200' and not contains(language_code, '+')""",
    ).merge(truth.rename(columns={"lep_citizens": "truth"}), how="left", on=KEY)
    holds = (rows.lep_citizens - rows.truth.fillna(0)).abs() <= 1.645 * rows.lep_citizens_se
    assert len(holds) > 1000 and 0.85 <= holds.mean() <= 0.95


def test_spanish_is_the_published_figure_and_a_users_law_and_roll_ups_apply(language_forecast, demo_files):
    table = pd.read_csv(next(demo_files.server.rglob("*b16008.dat")), sep="|", index_col="GEO_ID")
    published = table.eval("B16008_E015 + B16008_E033")
    rows = query(
        language_forecast,
        """from language_determinations join language_estimates using (method, area_level, area_id, language_code)
        where rule_set = 'mine' and method = 'poisson_gamma'""",
    )
    spanish = rows.query("language_code == '1200' and state_fips == '35'")
    assert list(spanish.lep_citizens) == list(published["0500000US" + spanish.area_id])
    assert set(rows.state_fips[rows.is_law]) == {"35", "44"} and set(rows.area_level) == {"county"}
    assert {"1250+1270", "2910", "2920"} <= set(rows.language_code)
    qualifying = rows[~rows.is_catch_all]
    passes = (qualifying.lep_citizens >= 500) | (qualifying.lep_share >= 0.03)
    expected = passes.where(qualifying.language_code == "1200", qualifying.coverage_probability >= 0.5)
    assert qualifying.is_covered.equals(expected) and (expected != passes).sum() < 0.1 * passes.sum()
