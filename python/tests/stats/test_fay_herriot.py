import numpy as np
import pandas as pd
import pytest
from scipy import stats

from reference_data import expected_values, reference
from vra203.stats import benchmark, fit_fay_herriot, from_arcsine, mse_from_arcsine, to_arcsine

METHODS = ["ml", "reml", "fh", "pr"]


@pytest.mark.parametrize("method", METHODS)
def test_matches_r_on_the_milk_data(method):
    milk = pd.read_csv(reference("oracles/fh_milk_input.csv"))
    areas = pd.read_csv(reference("oracles/fh_milk_expected_areas.csv"))
    expected = expected_values("fh_milk_expected_params.csv", method.upper())
    names = ["intercept", "major2", "major3", "major4"]
    fit = fit_fay_herriot(milk.y, milk.vardir, milk[names[1:]], method=method)
    assert fit.tau2 == pytest.approx(expected["tau2"], rel=1e-8)
    assert fit.beta == pytest.approx([expected[f"beta_{name}"] for name in names], rel=1e-8)
    assert fit.beta_se == pytest.approx([expected[f"se_{name}"] for name in names], rel=1e-8)
    assert fit.eblup == pytest.approx(areas[f"eblup_{method}"].to_numpy(), rel=1e-8)
    if method != "pr":
        assert fit.mse == pytest.approx(areas[f"mse_{method}"].to_numpy(), rel=1e-8)
        assert (fit.aic, fit.bic) == pytest.approx((expected["aic"], expected["bic"]), rel=1e-8)


@pytest.mark.parametrize("method", METHODS)
def test_areas_on_the_regression_line_give_tau2_of_zero(method):
    x = np.arange(12.0)
    fit = fit_fay_herriot(1 + 2 * x, np.geomspace(0.01, 10, 12), x, method=method)
    assert fit.tau2 == 0
    assert fit.eblup == pytest.approx(1 + 2 * x)
    assert (fit.mse > 0).all()


@pytest.mark.parametrize("method", METHODS)
def test_mse_is_near_the_true_error_in_sampled_and_unsampled_areas(method):
    rng = np.random.default_rng(4)
    x, variance = rng.normal(size=(80_000, 2)), rng.uniform(0.2, 2, 40_000)
    truth = x @ [1, -1] + rng.normal(0, 0.7, 80_000)
    fit = fit_fay_herriot(rng.normal(truth[:40_000], np.sqrt(variance)), variance, x[:40_000], method=method)
    predicted, predicted_mse = fit.predict(x[40_000:])
    assert fit.mse.mean() == pytest.approx(np.mean((fit.eblup - truth[:40_000]) ** 2), rel=0.03)
    assert predicted_mse.mean() == pytest.approx(np.mean((predicted - truth[40_000:]) ** 2), rel=0.05)
    assert fit.normality_p_value > 0.01


def test_normality_check_notices_skewed_area_effects():
    assert fit_fay_herriot(np.random.default_rng(1).lognormal(size=500), np.full(500, 0.01)).normality_p_value < 0.001


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"covariates": np.outer(np.arange(6), [1, 2])}, "collinear"),
        ({"covariates": np.full(6, 0.1)}, "collinear"),
        ({"sampling_variance": [1, 1, 0, 1, 1, 1]}, "must be positive"),
        ({"covariates": np.eye(6)[:, :5]}, "fewer areas"),
        ({"y": [1, 2, np.nan, 4, 5, 6]}, "NaN"),
        ({"covariates": [1, 2, np.nan, 4, 5, 7]}, "NaN"),
        ({"sampling_variance": [1, 1]}, "2 values for 6 areas"),
        ({"method": "moments"}, "method must be"),
    ],
)
def test_bad_input_names_its_cause(changes, cause):
    with pytest.raises(ValueError, match=cause):
        fit_fay_herriot(**{"y": [1, 3, 2, 5, 4, 6], "sampling_variance": np.ones(6), "covariates": None} | changes)


def test_arcsine_round_trips_and_clips():
    rates = np.array([0, 0.05, 0.5, 1])
    assert from_arcsine(to_arcsine(rates)) == pytest.approx(rates)
    assert from_arcsine([-0.3, 3.5]).tolist() == [0, 1]


@pytest.mark.parametrize("rate", [0.0, 0.02, 0.4])
def test_mse_on_the_rate_scale_matches_simulation(rate):
    centre = to_arcsine(rate)
    drawn = np.sin(np.random.default_rng(2).normal(centre, 0.2, 400_000) / 2) ** 2
    assert mse_from_arcsine(centre, 0.04) == pytest.approx(np.mean((drawn - rate) ** 2), rel=0.02)


def test_benchmarked_rates_reach_each_target_and_stay_rates():
    rng = np.random.default_rng(3)
    rates, mse, sizes, regions = (
        rng.beta(1, 8, 40),
        rng.uniform(1e-6, 1e-2, 40),
        rng.uniform(1, 99, 40),
        np.arange(40) % 4,
    )
    targets = np.bincount(regions, sizes) * [0, 0.01, 0.3, 1]
    adjusted = benchmark(rates, mse, sizes, regions, targets)
    assert np.bincount(regions, sizes * adjusted) == pytest.approx(targets, abs=1e-8)
    assert ((adjusted >= 0) & (adjusted <= 1)).all()


def test_normality_check_is_scipys():
    fit = fit_fay_herriot(np.random.default_rng(1).gamma(4, size=90), np.ones(90))
    assert fit.normality_p_value == pytest.approx(
        stats.kstest(fit.standardized_residuals, "norm", method="asymp").pvalue
    )
