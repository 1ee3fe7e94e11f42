"""`estimate_rates` against known truths, R's values and `svy`."""

import subprocess
import sys
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy import optimize, stats

from made_up_surveys import CONDITIONS, Condition, score, survey
from reference_data import expected_values, reference
from vra203.stats import estimate_rates

METHODS = ["beta_binomial", "fay_herriot"]
COMMON = Condition(rate=0.4, areas=24, persons=(30, 60), replicates=8)
PERSONS, AREAS = survey(np.random.default_rng(1), COMMON)
AREAS = AREAS[["x"]].assign(region=[1, 2, 3] * 10)
REPLICATES = [f"w{number}" for number in range(1, 9)]
GIVEN = {"persons": PERSONS, "outcome": "y", "area": "area", "weight": "w", "replicates": REPLICATES}


def estimate(**changes):
    return estimate_rates(**GIVEN | {"covariates": AREAS, "formula": "x"} | changes)


def test_a_rare_outcome_is_unbiased_with_honest_limits_and_a_fraction_of_the_direct_error():
    scores = score(CONDITIONS["3%"], 25)
    assert scores.mean_over_true == pytest.approx(1, abs=0.08)
    assert 0.85 < scores.held < 0.95 and 0.85 < scores.held_unsampled < 0.95
    assert scores.error_over_direct < 0.3
    assert scores.normality_p_value < 0.2 and scores.bias_p_value < 0.2


@pytest.mark.parametrize(
    ("condition", "method", "surveys"),
    [
        # With so many areas the spread has little noise, so a bias in it shows.
        (Condition(rate=0.3, areas=3000, household=3, replicates=32), "beta_binomial", 3),
        (CONDITIONS["30%, 8 areas"], "beta_binomial", 50),
        (CONDITIONS["15%, 200 to 1,000 persons"], "fay_herriot", 20),
    ],
)
def test_limits_hold_the_truth_under_other_conditions(condition, method, surveys):
    scores = score(condition, surveys, method)
    assert scores.mean_over_true == pytest.approx(1, abs=0.04)
    assert 0.85 < scores.held < 0.95 and scores.error_over_direct < 1


def test_very_unequal_weights_do_not_hide_the_spread_between_areas():
    rng = np.random.default_rng(6)
    area, truth = np.arange(10_000).repeat(30), rng.beta(0.03 * 40, 0.97 * 40, 10_000)
    persons = pd.DataFrame({"area": area, "y": rng.random(len(area)) < truth[area], "w": rng.lognormal(size=len(area))})
    result = estimate_rates(persons, "y", "area", weight="w")
    # The estimate's own standard error is a tenth of it.
    assert result.checks.concentration == pytest.approx(40, rel=0.25)
    assert 0.85 < ((result.table.lower < truth) & (truth < result.table.upper)).mean() < 0.95


def test_fay_herriot_warns_of_a_rare_outcome_and_the_bias_check_sees_why():
    persons, _ = survey(np.random.default_rng(2), Condition())
    with pytest.warns(UserWarning, match="use method='beta_binomial'"):
        checks = estimate_rates(persons, "y", "area", weight="w", method="fay_herriot").checks
    assert checks.model_mean < 0.75 * checks.direct_mean and checks.bias_p_value < 0.001


@pytest.mark.parametrize("method", METHODS)
def test_the_normality_check_sees_outlying_areas(method):
    rates = np.repeat([0.3, 0.8], [57, 3]).repeat(100)
    persons = pd.DataFrame({"area": np.arange(60).repeat(100), "y": np.random.default_rng(3).random(6000) < rates})
    assert estimate_rates(persons, "y", "area", method=method).checks.normality_p_value < 0.001


@pytest.mark.parametrize("method", METHODS)
def test_the_checks_find_the_true_gain_and_the_covariates_true_share(method):
    persons, areas = survey(np.random.default_rng(4), Condition(rate=0.4, areas=2000, persons=(30, 60)))
    result = estimate_rates(persons, "y", "area", weight="w", covariates=areas.x, method=method)
    errors = (result.table[["estimate", "direct"]].dropna().sub(areas.truth, axis=0) ** 2).mean()
    assert result.checks.variance_reduction == pytest.approx(1 - errors.estimate / errors.direct, abs=0.04)
    assert result.checks.r_squared == pytest.approx(areas.x.corr(areas.truth) ** 2, abs=0.05)
    assert result.checks.correlation == pytest.approx(areas.x.corr(result.table.direct), abs=0.01)
    assert result.checks.brown_p_value > 0.05
    details = result.details.dropna()
    blend = details.regression + details.direct_weight * (result.table.direct.dropna() - details.regression)
    assert (blend - result.table.estimate).abs().mean() < 0.003


@pytest.mark.filterwarnings("ignore:a typical area expects")
def test_persons_made_to_have_rs_milk_data_give_saes_fit():
    milk = pd.read_csv(reference("oracles/fh_milk_input.csv"), index_col="area_id")
    sae = pd.read_csv(reference("oracles/fh_milk_expected_areas.csv"))
    expected = expected_values("fh_milk_expected_params.csv", "REML")
    parts = []
    for row in milk.itertuples():
        # 400 persons with the outcome, and 400 without. One of those weighs enough for a Kish size of 1/vardir.
        rate = np.sin(row.y / 2) ** 2
        extra = np.sqrt((row.vardir - (rate**2 + (1 - rate) ** 2) / 400) / (399 * 400))
        weights = np.repeat([rate / 400, (1 - rate) / 400 - extra, (1 - rate) / 400 + 399 * extra], [400, 399, 1])
        parts.append(pd.DataFrame({"area": row.Index, "y": np.arange(800) < 400, "w": weights}))
    persons = pd.concat(parts)

    def fitted(step):
        shift = step * persons.w * persons.y
        given = persons.assign(w1=persons.w + shift, w2=persons.w - shift)
        options = {"covariates": milk, "formula": "C(major_area)", "method": "fay_herriot"}
        return estimate(persons=given, replicates=["w1", "w2"], **options)

    # Replicates are scaled until they add nothing to the effect of the weights.
    size = 1 / milk.vardir.iloc[0]
    result = fitted(optimize.brentq(lambda step: fitted(step).details.effective_size.iloc[0] - size, 0.1, 0.5))
    names = ["intercept", "major2", "major3", "major4"]
    beta, errors = (np.array([expected[f"{kind}_{name}"] for name in names]) for kind in ("beta", "se"))
    p_values = 2 * stats.norm.sf(np.abs(beta / errors))
    assert pytest.approx(np.array([beta, errors, beta / errors, p_values])) == result.coefficients.to_numpy().T
    assert list(result.checks[["tau2", "aic", "bic"]]) == pytest.approx([expected[n] for n in ("tau2", "aic", "bic")])
    for column, chance in (("lower", 0.05), ("estimate", 0.5), ("upper", 0.95)):
        on_saes_scale = 2 * np.arcsin(np.sqrt(result.table[column].to_numpy()))
        assert on_saes_scale == pytest.approx(stats.norm.ppf(chance, sae.eblup_reml, np.sqrt(sae.mse_reml)))


def test_direct_rates_and_replicate_errors_are_svys():
    svy, polars = pytest.importorskip("svy"), pytest.importorskip("polars")
    design = svy.Design(wgt="w", rep_wgts=svy.SdrWgts(prefix="w", n_reps=8))
    sample = svy.Sample(polars.from_pandas(PERSONS), design)
    theirs = sample.estimation.mean("y", by="area", method="replication", variance_center="estimate").to_polars()
    theirs = theirs.to_pandas().astype({"area": int}).sort_values("area")
    assert estimate().table[["direct", "direct_se"]].dropna().to_numpy() == pytest.approx(theirs[["est", "se"]])


def test_without_weights_the_direct_error_is_that_of_a_mean():
    result, by_area = estimate(weight=None, replicates=None), PERSONS.groupby("area").y
    assert result.table.direct_se.dropna().to_numpy() == pytest.approx(by_area.sem().to_numpy())
    assert result.details.effective_size[:24].to_numpy() == pytest.approx(by_area.size().to_numpy())


@pytest.mark.parametrize(("household", "replicates"), [(1, 0), (1, 32), (3, 32)])
def test_the_design_effect_is_kishs_times_the_households_size(household, replicates):
    condition = replace(COMMON, areas=600, persons=(60, 90), household=household, replicates=replicates)
    persons, _ = survey(np.random.default_rng(5), condition)
    result = estimate_rates(persons, "y", "area", weight="w", replicates=list(persons)[3:] or None, method=METHODS[1])
    # Log-normal weights have 1 + cv² = exp(σ²).
    assert result.checks.design_effect == pytest.approx(household * np.exp(0.25), rel=0.05)


@pytest.mark.parametrize("method", METHODS)
def test_the_table_has_every_area_and_the_summary_every_term_and_check(method):
    result = estimate(method=method, formula="x + C(region)")
    table = result.table
    assert list(table) == ["sample_size", "direct", "direct_se", "estimate", "se", "cv", "lower", "upper"]
    assert table.index.name == "area" and list(table.index) == list(range(30))
    assert list(table.sample_size) == [*PERSONS.groupby("area").size(), *[0] * 6] and table.direct[24:].isna().all()
    assert ((table.lower > 0) & (table.lower < table.estimate) & (table.estimate < table.upper)).all()
    assert table.se[24:].min() > table.se[:24].median() and np.allclose(table.cv * table.estimate, table.se)
    assert list(result.checks[["sampled_areas", "unsampled_areas", "persons"]]) == [24, 6, len(PERSONS)]
    assert all(name in str(result) for name in ["C(region)[T.3]", "p_value", *result.checks.index])


@pytest.mark.parametrize("kind", ["category", "str", "object", pd.CategoricalDtype([0, 1, 2, 3, 4])])
@pytest.mark.parametrize("formula", ["x + region", None])
def test_categories_and_text_become_indicator_columns(kind, formula):
    regions = AREAS.region.astype(str).astype(object) if kind == "object" else AREAS.region.astype(kind)
    indicators = AREAS[["x"]].assign(two=AREAS.region == 2, three=AREAS.region == 3)
    expected = estimate(covariates=indicators, formula=None, method="fay_herriot")
    result = estimate(covariates=AREAS.assign(region=regions), formula=formula, method="fay_herriot")
    pd.testing.assert_frame_equal(result.table, expected.table)


@pytest.mark.parametrize(
    "changes",
    [
        {"persons": PERSONS.sample(frac=1, random_state=1), "covariates": AREAS[::-1]},
        {"persons": PERSONS.convert_dtypes().astype({"y": "boolean"}), "covariates": AREAS.convert_dtypes()},
        {"persons": PERSONS.astype({"area": pd.CategoricalDtype(range(40, -1, -1))})},
        {"persons": PERSONS.astype({"area": float})},
        {"persons": PERSONS.assign(**{name: PERSONS[name] / 1e4 for name in ["w", *REPLICATES]})},
        {"persons": pd.concat([PERSONS, 0 * PERSONS[:2], 0 * PERSONS[:1] + np.eye(11)[0] * 99])},
        {"covariates": AREAS.assign(x=1e9 + 1e6 * AREAS.x, unused=np.nan)},
        {"covariates": AREAS.x.rename("median income").to_frame().assign(area=range(30)), "formula": None},
    ],
)
def test_order_types_units_and_persons_of_no_weight_change_nothing(changes):
    assert estimate(**changes).table.sort_index().to_numpy() == pytest.approx(
        estimate().table.to_numpy(), rel=1e-5, nan_ok=True
    )


def spoilt(frame, column, value):
    return frame.assign(**{column: frame[column].astype(object).where(frame.index != 3, value).infer_objects()})


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"method": "glm"}, "method must be one of"),
        ({"persons": PERSONS[:0]}, "at least one row"),
        ({"outcome": "poor"}, "no columns named 'poor'"),
        ({"outcome": PERSONS.y}, "name of one column"),
        ({"persons": pd.concat([PERSONS, PERSONS.y], axis=1)}, "2 columns named 'y'"),
        ({"persons": spoilt(PERSONS, "y", np.nan)}, "outcome 'y' holds NaN .* row 3"),
        ({"persons": spoilt(PERSONS, "y", 2)}, "must be 0 or 1.* is 2 in row 3"),
        ({"persons": spoilt(PERSONS, "y", "1")}, "must hold numbers"),
        ({"persons": PERSONS.assign(y=0)}, "is 0 for every sampled person"),
        ({"persons": spoilt(PERSONS, "w", -1)}, "weight 'w' must not be negative"),
        ({"persons": spoilt(PERSONS, "w", np.inf)}, "weight 'w' holds NaN or an infinite"),
        ({"persons": PERSONS.assign(w=0)}, "every weight is 0"),
        ({"persons": spoilt(PERSONS, "w5", np.nan)}, "replicate 'w5' holds NaN"),
        ({"persons": PERSONS.assign(w2=PERSONS.w2 / PERSONS.w)}, "'w2' adds up to .* not factors"),
        ({"persons": PERSONS.assign(**dict.fromkeys(REPLICATES, PERSONS.w))}, "copies of the weight"),
        ({"replicates": "w"}, "must list the names"),
        ({"replicates": ["w", *REPLICATES]}, "not the weight 'w'"),
        ({"weight": None}, "give weight too"),
        ({"persons": spoilt(PERSONS, "area", None)}, "area 'area' is missing, first in row 3"),
        ({"persons": spoilt(PERSONS, "area", "0")}, "codes of different types"),
        ({"covariates": AREAS.rename(index=str)}, "codes of different types"),
        ({"covariates": AREAS.drop(7)}, "no row for 1 of the sampled areas, such as 7"),
        ({"covariates": AREAS.rename(index={29: 4})}, "area 4 more than once"),
        ({"covariates": AREAS.assign(area=range(29, -1, -1))}, "must be indexed by area"),
        ({"covariates": AREAS.to_numpy()}, "must be a pandas data frame"),
        ({"covariates": spoilt(AREAS, "x", np.nan)}, "'x' is missing .* area 3"),
        ({"covariates": spoilt(AREAS, "region", np.nan), "formula": "C(region)"}, "'region' is missing .* area 3"),
        ({"covariates": spoilt(AREAS, "x", np.nan), "formula": "scale(x)"}, "'x' is missing .* area 3"),
        ({"covariates": spoilt(AREAS, "x", "n/a")}, "'x' mixes text with numbers"),
        ({"covariates": AREAS.assign(x=pd.Timestamp("2020"))}, "must hold numbers, text or categories"),
        ({"covariates": AREAS.astype(str)}, "too few areas"),
        ({"covariates": AREAS.astype({"region": "category"}), "formula": "scale(region)"}, "codes of categories"),
        ({"covariates": None}, "cannot be used with the covariates"),
        ({"formula": "x + rent"}, "rent"),
        ({"formula": "x +* ("}, "cannot be used"),
        ({"formula": "y ~ x"}, "right-hand side alone"),
        ({"formula": "x - 1"}, "must keep the intercept"),
        ({"formula": "log(x)"}, r"'log\(x\)' is NaN or infinite"),
        ({"formula": "x + I(2 * x + 1)"}, "is collinear with the other terms"),
        ({"covariates": AREAS.assign(x=["a", "b"] * 14 + ["c"] * 2)}, r"'x\[T.c\]' is constant over the sampled"),
        ({"persons": PERSONS[PERSONS.area < 3]}, "too few areas: 3 have a sample"),
    ],
)
def test_bad_input_names_its_cause(changes, cause):
    with pytest.raises(ValueError, match=cause):
        estimate(**changes)


@pytest.mark.filterwarnings("error", "ignore:a typical area expects")
@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("areas", "outcomes"),
    [
        (np.arange(3).repeat(4), [0, 1] * 6),
        (np.arange(30), [0, 0, 1] * 10),
        (np.arange(30).repeat(20), [1] + [0] * 599),
        (np.arange(6).repeat(50), [0] * 150 + [1] * 150),
    ],
    ids=["all alike", "one person each", "one case", "all or none"],
)
def test_extreme_samples_give_rates_with_room_for_doubt(areas, outcomes, method):
    table = estimate_rates(pd.DataFrame({"area": areas, "y": outcomes}), "y", "area", method=method).table
    assert table.estimate.between(0, 1).all() and (table.se > 0).all() and (table.lower < table.upper).all()


def test_importing_the_fitters_leaves_the_slow_libraries_for_later():
    script = "import sys, vra203.stats; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert "vra203.stats.formulas" in loaded and not {"formulaic", "scipy.stats"} & set(loaded)
