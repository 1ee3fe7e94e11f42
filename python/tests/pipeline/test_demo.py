"""The run on the synthetic sample, checked against the papers' formulas and the known truth."""

import hashlib
import json

import duckdb
import numpy as np
import pandas as pd
import pytest

from running import query, warnings_of
from vra203.published import FORMAT_VERSION
from vra203.stats import fit_dirichlet_multinomial, measure_heterogeneity

HEADLINE = "method = 'dirichlet_multinomial'"


@pytest.fixture(scope="module")
def persons(demo_files):
    return duckdb.read_parquet([str(path) for path in demo_files.persons]).df()


@pytest.fixture(scope="module")
def adults(persons):
    """With each one's jurisdiction and indicators, worked out apart from the SQL."""
    everyone = persons.assign(household_size=persons.groupby("SERIALNO").SERIALNO.transform("size"))
    frame = everyone[everyone.AGEP >= 18].copy()
    county = frame.ST.astype(int) * 1000 + frame.CTY
    frame["area_id"] = county.replace(15005, 15009).astype(str).str.zfill(5)
    towns = frame[frame.MCD.notna()]
    frame.loc[towns.index, "area_id"] = towns.ST.astype(str) + towns.MCD.astype(int).astype(str).str.zfill(5)
    frame["citizen"] = frame.CIT < 5
    frame["lep"] = frame.citizen & (frame.ENG.fillna(0) > 1)
    frame["illiterate"] = frame.lep & (frame.SCHL <= 7)
    return frame


def test_the_sample_reaches_every_tier_and_every_route(demo_results):
    tiers = query(demo_results, f"select distinct area_level, model_tier from estimates where {HEADLINE}")
    assert set(tiers[tiers.area_level == "county"].model_tier) == {"full", "medium", "no_covariate", "direct"}
    assert set(tiers[tiers.area_level == "aia"].model_tier) == {"medium", "no_covariate", "direct"}
    rows = query(demo_results, "from determinations where rule_set = 'federal' and is_covered")
    headline = rows[rows.method == "dirichlet_multinomial"]
    assert set(headline.area_level) == {"state", "county", "mcd", "aia", "anrc"}
    for route in (
        "meets_count & ~meets_share",
        "meets_share & ~meets_count",
        "is_covered_by_tribal_area & ~is_covered_on_own",
        "is_covered_by_state",
    ):
        assert (
            headline.fillna({"meets_count": False, "meets_share": False})
            .astype({"meets_count": bool, "meets_share": bool})
            .eval(route)
            .any()
        ), route
    assert (rows.is_covered_by_state & ~rows.is_covered_on_own).any()


def test_the_ladder_stops_at_the_first_tier_that_passes_and_gives_reasons(demo_results):
    fits = query(demo_results, f"from model_fits where {HEADLINE}")
    assert fits.groupby(["area_kind", "lmg_code"]).is_accepted.sum().max() == 1
    for phrase in ("too few areas", "least eigenvalue", "above 11.5", "standard error"):
        assert fits[~fits.is_accepted].reason.str.contains(phrase).any(), phrase
    assert fits.notes.str.contains("μ = 1").any()
    parameters = query(demo_results, f"from model_parameters where {HEADLINE} and is_accepted")
    assert parameters.estimate.abs().max() <= 11.5 and parameters.standard_error.max() <= 6


def test_covariates_follow_their_definitions(demo_results, adults):
    area = adults[adults.area_id == "35001"]
    domain, state = area[area.HISP > 1], adults[(adults.ST == 35) & (adults.HISP > 1)]

    def mean(rows, values):
        return np.average(values.astype(float), weights=rows.PWGTP)

    def logit(rows, values):
        proportion = (len(rows) * mean(rows, values) + 0.5) / (len(rows) + 1)
        return np.log(proportion / (1 - proportion))

    def years(rows):
        return mean(rows[rows.CIT >= 4], 2018 - rows.YOEP[rows.CIT >= 4])

    tribal = area[area.RAC1P.between(3, 5) | (area.filter(like="LMG").astype(float).min(axis=1) <= 54)]
    expected = [
        logit(state, state.citizen),
        logit(state[state.citizen], state.lep[state.citizen]),
        mean(area, (area.RAC1P <= 2) & (area.HISP == 1)),
        mean(area, area.SCHL <= 17),
        mean(area, area.household_size),
        mean(tribal, tribal.AGEP),
        logit(area, area.SCHL <= 17),
        mean(area, area.ENG.notna()),
        mean(area, area.AGEP),
        mean(area, area.CIT >= 4),
        years(area),
        logit(area, area.CIT >= 4),
        logit(domain, domain.CIT >= 4),
        years(domain),
        logit(domain, domain.SCHL <= 17),
    ]
    row = query(demo_results, "from covariates where area_id = '35001' and lmg_code = 2").iloc[0]
    assert [row[f"c{index}"] for index in range(1, 16)] == pytest.approx(expected)


def test_predictions_are_equations_10_and_11(demo_results, adults):
    hispanic = adults[adults.HISP > 1]
    category = hispanic[["citizen", "lep", "illiterate"]].sum(axis=1).astype(int)
    sampled = pd.crosstab(hispanic.area_id, category)
    weighted = pd.crosstab(hispanic.area_id, category, hispanic.PWGTP.astype(float), aggfunc="sum").fillna(0)
    n, total = sampled.sum(axis=1).to_numpy(), weighted.sum(axis=1).to_numpy()
    direct = weighted.to_numpy() / total[:, None]
    covariates = query(demo_results, "from covariates where lmg_code = 2").set_index("area_id").loc[sampled.index]
    first, second = covariates[["c13", "c14"]], covariates[["c3", "c5", "c13", "c15", "c1", "c2"]]
    used = n >= 5
    fit = fit_dirichlet_multinomial((n[:, None] * direct)[used], first[used], second[used])
    beta, gamma = fit.parameters[:3], fit.parameters[3:10]
    mean = 1 / (1 + np.exp(-beta[0] - first @ beta[1:])) / (1 + np.exp(-gamma[0] - second @ gamma[1:]))
    weight = n / (n + fit.tau * np.sqrt(n))
    expected = sampled[2] + sampled[3] + (total - n) * (weight * direct[:, 2:].sum(axis=1) + (1 - weight) * mean)
    ours = query(demo_results, f"from estimates where {HEADLINE} and lmg_code = 2").set_index("area_id")
    assert not used.all()
    assert ours.lep_citizens[expected.index].to_numpy() == pytest.approx(expected.to_numpy(), rel=1e-6)


def test_direct_ratios_are_formed_within_each_replicate(demo_results, adults):
    area = adults[adults.area_id == "35001"]
    weights = area.filter(regex="^PWGTP").astype(float)
    shares = weights[area.lep & (area.HISP > 1)].sum() / weights[area.citizen].sum()
    row = query(demo_results, "from estimates where method = 'direct' and area_id = '35001' and lmg_code = 2").iloc[0]
    assert row.lep_share_se == pytest.approx(np.sqrt(4 / 80 * ((shares - shares.PWGTP) ** 2).sum()))
    none = query(demo_results, "from estimates where method = 'direct' and lep_citizens = 0")
    assert len(none) > 0 and none.has_zero_variance.all() and none.illiteracy_rate.isna().all()


def test_design_effects_are_equation_10(demo_results, adults):
    group = adults[(adults.HISP == 1) & adults.filter(like="LMG").isna().all(axis=1)]
    weights = group.filter(regex="^PWGTP").astype(float)
    rates = weights[group.citizen].sum() / weights.sum()
    variance = 4 / 80 * ((rates - rates.PWGTP) ** 2).sum()
    row = query(demo_results, "from design_effects where estimation_group = 74 and stage = 'citizenship'").iloc[0]
    assert row.design_effect == pytest.approx(len(group) * variance / (rates.PWGTP * (1 - rates.PWGTP)))


def test_the_2011_method_has_the_census_counts_classes_and_whole_numbers(demo_results, demo_files):
    truth = pd.read_csv(demo_files.truth, dtype={"area_id": str})
    ours = query(demo_results, "from estimates where method = 'beta_binomial'")
    both = ours.merge(truth, on=["area_level", "area_id", "lmg_code"], how="left", suffixes=("", "_true"))
    assert (both.voting_age == both.voting_age_true).all()
    assert (ours.lep_citizens % 1 == 0).all() and (ours.sample_size == 0).any()
    classes = query(
        demo_results, "from jurisdiction_classes where family = 'hispanic' and stage = 'lep' order by proxy"
    )
    assert classes["class"].nunique() == 10
    assert classes.dropna(subset="proxy")["class"].is_monotonic_increasing


def test_fay_herriot_sums_to_the_direct_state_totals_and_predicts_unsampled_areas(demo_results):
    sums = query(
        demo_results,
        """select sum(lep_citizens) filter (method = 'fay_herriot' and area_level in ('county', 'mcd')) as benchmarked,
            sum(lep_citizens) filter (method = 'direct' and area_level = 'state') as direct
        from estimates group by state_fips, lmg_code having direct is not null""",
    )
    assert sums.benchmarked.to_numpy() == pytest.approx(sums.direct.to_numpy(), abs=1e-5)
    assert not query(
        demo_results, "from fay_herriot_rates where rate_name = 'citizenship' and effective_size = 0 and mse > 0"
    ).empty
    assert set(query(demo_results, "from fay_herriot_estimators").estimator) == {"ml", "reml", "fh", "pr"}
    assert (
        query(demo_results, "from model_fits where method = 'fay_herriot' and not is_accepted")
        .reason.str.contains("fewer areas")
        .any()
    )


def test_heterogeneity_in_sql_is_that_in_python(demo_results):
    rates = query(
        demo_results,
        """from fay_herriot_rates
        where lmg_code = 2 and rate_name = 'lep' and area_id like '48%' and effective_size >= 2""",
    )
    expected = measure_heterogeneity(rates.direct_rate, rates.effective_size)
    measures = query(demo_results, "from heterogeneity where territory = '48' and lmg_code = 2 and rate_name = 'lep'")
    ours = measures[measures.post_stratum == "all"].iloc[0]
    for name in ("h_squared", "max_fraction", "low_sampling_error", "high_sampling_error"):
        assert ours[name] == pytest.approx(getattr(expected, name))
    assert len(measures) == 1 + 4 * 2


def test_errors_are_the_roots_of_the_components_for_areas_states_and_the_nation(demo_results):
    components = query(demo_results, "from mspe_components where quantity = 'lep_citizens'")
    assert set(components.area_level) == {"county", "mcd", "aia", "anrc", "state", "nation"}
    assert components.eval("bias ** 2 + within + between + total_term").to_numpy() == pytest.approx(
        components.mspe.to_numpy()
    )
    modelled = query(demo_results, f"from estimates where {HEADLINE} and model_tier != 'direct'").merge(
        components, how="left"
    )
    assert modelled.lep_citizens_se.to_numpy() == pytest.approx(np.sqrt(modelled.mspe.to_numpy()))


def test_close_calls_lie_between_the_sure_cases(demo_results):
    near = query(demo_results, "from near_misses where persons_short > 0")
    assert len(near) > 0 and near.coverage_probability.min() >= 0.1
    assert (
        (near.lep_citizens + near.persons_short > 10_000)
        | ((near.lep_citizens + near.persons_short) / near.base_citizens > 0.05)
    ).all()
    assert ((near.lep_citizens + near.persons_short - 1) / near.base_citizens <= 0.05).all()
    covered = query(demo_results, "from covered_jurisdictions")
    assert covered.may_not_qualify.any() and covered.coverage_probability.max() > 0.999
    assert query(
        demo_results, "from determinations where not coalesce(coverage_probability between 0 and 1, false)"
    ).empty


def test_disagreements_are_exactly_where_methods_differ(demo_results):
    votes = query(
        demo_results,
        """select area_id, lmg_code from determinations where rule_set = 'federal'
        group by all having count_if(is_covered) between 1 and 3""",
    )
    listed = query(demo_results, "select area_id, lmg_code from method_disagreements where rule_set = 'federal'")
    assert len(votes) > 0 and set(map(tuple, votes.to_numpy())) == set(map(tuple, listed.to_numpy()))


def test_the_run_is_recorded_and_marked_synthetic(demo_results, demo_files):
    info = query(demo_results, "from run_info").iloc[0]
    assert (info.format_version, info.is_synthetic, json.loads(info.options)["bootstrap"]) == (FORMAT_VERSION, True, 30)
    assert hashlib.sha256(demo_files.census_counts.read_bytes()).hexdigest() in info.inputs
    assert "SYNTHETIC" in warnings_of(demo_results) and "SYNTHETIC" in (demo_results / "output.txt").read_text()


def test_the_published_warehouse_holds_no_person_records_and_needs_no_files(demo_results):
    columns = query(demo_results, "from duckdb_columns() where not internal")
    assert set(columns.schema_name) == {"main"}
    assert not columns.column_name.str.contains("weight_\\d|household_id|serialno", case=False).any()
    assert query(demo_results, "from duckdb_views() where not internal").empty
