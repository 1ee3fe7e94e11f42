"""Whole runs on the Census Bureau's public files."""

import zipfile

import duckdb
import numpy as np
import pandas as pd
import pytest

from reference_data import reference
from running import query, run_to_success, warnings_of
from vra203.stats.tails import rate_exceeds


def test_new_mexico_2018_has_the_known_direct_figures(results_2018):
    rows = query(results_2018, "from estimates where method = 'direct' and area_id = '35'").set_index("lmg_code")
    hispanic, navajo = rows.loc[2], rows.loc[27]
    assert (hispanic.base_citizens, hispanic.lep_citizens, hispanic.illiterate_lep_citizens) == (
        1_508_761,
        74_549,
        6400,
    )
    assert navajo.lep_citizens == 14_827
    assert (hispanic.lep_citizens_se, navajo.lep_citizens_se) == pytest.approx((4587.95, 1296.68), abs=0.005)


def test_every_method_fits_models_across_pumas_which_get_no_determination(results_2018):
    tiers = query(
        results_2018, "select distinct method, model_tier from estimates where area_level = 'puma' and lmg_code = 2"
    )
    assert dict(tiers.to_numpy()) == {
        "direct": "direct",
        "dirichlet_multinomial": "full",
        "beta_binomial": "empirical_bayes",
        "fay_herriot": "eblup",
    }
    assert set(query(results_2018, "select area_level from determinations").area_level) == {"state", "county"}


def test_unidentifiable_groups_are_reported_and_never_called_uncovered(results_2018):
    assert not query(results_2018, "from group_identification where lmg_name = 'Ute'").is_identifiable.item()
    assert query(
        results_2018, "from determinations join group_identification using (lmg_code) where not is_identifiable"
    ).empty
    assert "cannot identify" in warnings_of(results_2018)


def test_without_controls_counties_sum_to_their_state(results_2018):
    sums = query(
        results_2018,
        """select method, sum(if(area_level = 'county', lep_citizens, 0)) as counties,
            sum(if(area_level = 'puma', lep_citizens, 0)) as pumas,
            sum(if(area_level = 'state', lep_citizens, 0)) as state
        from estimates group by method, state_fips, lmg_code""",
    )
    assert sums.counties.to_numpy() == pytest.approx(sums.pumas.to_numpy())
    unrounded = sums[sums.method != "beta_binomial"]
    assert unrounded.counties.to_numpy() == pytest.approx(unrounded.state.to_numpy())


def test_only_counties_that_share_a_puma_get_allocation_error(results_2018):
    steps = query(results_2018, "from forecast_steps where method = 'direct' and lmg_code = 2").set_index("area_id")
    honolulu, mora = steps.loc["15003"], steps.loc["35033"]
    assert honolulu.allocation_variance == 0
    assert mora.allocation_variance > mora.sampling_variance


def test_town_states_counties_get_estimates_and_no_determination(results_2018):
    counties = "where state_fips = '44' and area_level = 'county'"
    assert query(results_2018, f"select distinct area_id from estimates {counties} and is_forecast").size == 5
    tried = query(results_2018, f"select distinct rule_set from determinations {counties}")
    assert list(tried.rule_set) == ["california_groups"], "only a law that names counties is tried on them"
    assert "Rhode Island" in warnings_of(results_2018)


def test_2024_says_what_its_missing_columns_switch_off(results_2024):
    printed = " ".join((results_2024 / "output.txt").read_text().split())
    assert [phrase for phrase in ("no replicate weights", "is approximate", "no RAC2P") if phrase not in printed] == []
    lesser = ("no YOEP", "FORECASTS", "09110", "Valdez-Cordova", "years to 2023")
    assert [phrase for phrase in lesser if phrase not in warnings_of(results_2024)] == []
    assert "no YOEP" not in printed
    assert query(
        results_2024, "select bool_and(is_se_approximate and lep_citizens_se is not null) as all from estimates"
    )["all"].item()
    assert len(query(results_2024, "from group_identification")) == 73
    fit = query(results_2024, "from model_fits where model_tier = 'full'").iloc[0]
    assert fit.is_accepted and fit.notes == "C14 is missing from the input and was dropped"


def test_without_replicates_every_state_has_the_documented_variance(results_2024):
    expected = duckdb.execute(
        """select STATE as area_id, sum(if(HISP > 1 and ENG > 1, PWGTP, 0)) / sum(PWGTP) as share,
            1.2 * sum(if(HISP > 1 and ENG > 1, PWGTP ** 2, 0)) as count_variance,
            (count_variance * (1 - 2 * share) + 1.2 * share ** 2 * sum(PWGTP ** 2)) / sum(PWGTP) ** 2 as share_variance
        from read_parquet(?) where AGEP >= 18 and CIT < 5 group by all""",
        [str(reference("pums/2024_no_replicates/*.parquet"))],
    ).df()
    rows = expected.merge(query(results_2024, "from estimates where method = 'direct' and area_level = 'state'"))
    assert len(rows) == 49
    assert rows.lep_citizens_se.to_numpy() ** 2 == pytest.approx(rows.count_variance.to_numpy())
    assert rows.lep_share_se.to_numpy() ** 2 == pytest.approx(rows.share_variance.to_numpy(), rel=1e-3)


@pytest.mark.slow
def test_new_mexico_beside_new_york_stays_near_its_own_sample(tmp_path):
    files = [reference(f"pums/2024_no_replicates/p_{state}.parquet") for state in (35, 36)]
    run_to_success(tmp_path, *files, "--methods", "direct,dirichlet_multinomial")
    states = query(tmp_path, "from estimates where area_level = 'state'").pivot(index="area_id", columns="method")
    assert states.lep_share.direct["35"] == pytest.approx(0.0445, abs=5e-5)
    assert ((states.lep_share.dirichlet_multinomial - states.lep_share.direct).abs() < states.lep_share_se.direct).all()
    assert (states.lep_share_se.dirichlet_multinomial > 0.9 * states.lep_share_se.direct).all()
    assert query(tmp_path, "from determinations where is_covered and rule_set = 'federal'").empty


def test_the_illiteracy_rates_error_is_that_of_the_areas_own_sample(results_2024):
    row = query(results_2024, "from estimates where area_id = '1208601' and method = 'dirichlet_multinomial'")
    assert rate_exceeds(row.illiteracy_rate, row.illiteracy_rate_se, 0.0131).item() > 0.8


def test_no_sampled_figure_gives_certainty(results_2018):
    federal = query(results_2018, "from determinations where rule_set = 'federal'")
    assert federal.coverage_probability.between(0, 1, inclusive="neither").all()
    # None of the group's sampled LEP citizens was illiterate.
    assert federal.query("area_id == '35043' and lmg_name == 'Pueblo'").coverage_probability.min() > 0.005


def test_2024_takes_denominators_from_cvap_and_carries_tribal_areas_forward(results_2024):
    cvap = pd.read_csv(reference("geography/cvap_county_2019-2023.csv"), dtype={"GEOID": str}).set_index("GEOID")
    bernalillo = query(results_2024, "from estimates where area_id = '35001' and lmg_code = 2")
    assert bernalillo.base_citizens.to_numpy() == pytest.approx(cvap.cvap["35001"])
    assert bernalillo.citizens.to_numpy() == pytest.approx(cvap.cvap_hisp["35001"])
    navajo = query(results_2024, "from covered_jurisdictions where area_id = '04001' and lmg_code = 27").iloc[0]
    assert navajo.is_carried_forward and navajo.is_forecast and np.isnan(navajo.coverage_probability)


@pytest.mark.parametrize(
    ("name", "year", "below_fifth_grade"),
    [
        ("2005_alaska.parquet", 2005, 2),
        ("ss05pwy.csv.gz", 2005, 2),
        ("2015_csv_phi.zip", 2015, 7),
        ("2021_psam_p56.csv.gz", 2021, 7),
    ],
)
@pytest.mark.slow
def test_other_years_agree_with_a_plain_tabulation(name, year, below_fifth_grade, tmp_path):
    path = reference(f"pums/other_years/{name}")
    run_to_success(tmp_path, path)
    if name.endswith("zip"):
        with zipfile.ZipFile(path) as archive:
            persons = pd.read_csv(archive.open("ss15phi.csv"), low_memory=False)
    else:
        persons = pd.read_parquet(path) if name.endswith("parquet") else pd.read_csv(path, low_memory=False)
    persons = (
        persons[["AGEP", "CIT", "ENG", "SCHL", "HISP", "PWGTP"]].apply(pd.to_numeric).query("AGEP >= 18 and CIT < 5")
    )
    lep = persons.query("HISP > 1 and ENG > 1")
    row = query(tmp_path, "from estimates where method = 'direct' and area_level = 'state' and lmg_code = 2").iloc[0]
    assert (row.base_citizens, row.lep_citizens) == (persons.PWGTP.sum(), lep.PWGTP.sum())
    assert row.illiterate_lep_citizens == lep.PWGTP[below_fifth_grade >= lep.SCHL].sum()
    assert query(tmp_path, "from run_info").year.item() == year
