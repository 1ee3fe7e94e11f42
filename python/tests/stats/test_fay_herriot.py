import numpy as np
import pandas as pd
import pytest
from scipy import stats

from reference_data import expected_values, reference
from vra203.stats import fit_fay_herriot, from_arcsine, mse_from_arcsine, to_arcsine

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


@pytest.mark.parametrize("sign", [1, -1])
def test_normality_check_is_scipys(sign):
    fit = fit_fay_herriot(sign * np.random.default_rng(1).gamma(4, size=90), np.ones(90))
    assert fit.normality_p_value == pytest.approx(stats.shapiro(fit.standardized_residuals).pvalue)


def test_normality_check_has_shapiro_wilks_power_against_heavy_tails():
    rng = np.random.default_rng(2)
    fits = [fit_fay_herriot(rng.standard_t(3, 100), np.full(100, 0.01), method="pr") for _ in range(200)]
    # At this size, Shapiro-Wilk rejects t(3) in about 87% of samples.
    assert np.mean([fit.normality_p_value < 0.05 for fit in fits]) > 0.8


@pytest.mark.parametrize("areas", [3, 8, 100, 12_000])
def test_normality_check_holds_its_size(areas):
    rng = np.random.default_rng(3)
    samples = (rng.normal(size=areas) for _ in range(300))
    p_values = [fit_fay_herriot(y, np.full(areas, 0.5), method="pr").normality_p_value for y in samples]
    assert 0.02 < np.mean(np.less(p_values, 0.05)) < 0.085
    assert 0.4 < np.mean(p_values) < 0.6


def test_residuals_that_cannot_show_a_shape_are_no_evidence_against_normality():
    x = np.arange(12.0)
    assert fit_fay_herriot(0.1 + 0.7 * x, np.ones(12), x).normality_p_value == 1
    assert fit_fay_herriot([1, 5, 2], np.ones(3), [0, 1, 2]).normality_p_value == 1


def test_arcsine_mse_is_taken_at_the_clipped_value_and_bad_values_are_refused():
    assert mse_from_arcsine([-0.5, 3.7], [0.04, 0.04]) == pytest.approx(mse_from_arcsine([0, np.pi], 0.04))
    with pytest.raises(ValueError, match="mse must not be negative"):
        mse_from_arcsine([1, 1], [0.1, -0.1])
    for rates, cause in [(1.2, "between 0 and 1"), ([-0.1], "between 0 and 1"), (np.nan, "NaN")]:
        with pytest.raises(ValueError, match=cause):
            to_arcsine(rates)


@pytest.mark.parametrize("method", METHODS)
def test_equal_sampling_variances_give_least_squares_and_its_prediction_error(method):
    rng = np.random.default_rng(5)
    x, new = rng.normal(3, 2, 15), np.array([3.0, 12.0])
    y = rng.normal(x, 2)
    line, fit = stats.linregress(x, y), fit_fay_herriot(y, np.full(15, 0.5), x, method=method)
    residuals = y - line.intercept - line.slope * x
    total = residuals @ residuals / (15 if method == "ml" else 13)
    assert (fit.tau2, fit.tau2_variance) == pytest.approx((total - 0.5, 2 * total**2 / 15))
    assert fit.standardized_residuals == pytest.approx(residuals / np.sqrt(total))
    # Maximum likelihood falls short by the share of the areas that the coefficients use up.
    area_variance = total * (1 + 2 / 15 if method == "ml" else 1) - 0.5
    estimates, mse = fit.predict(new)
    assert estimates == pytest.approx(line.intercept + line.slope * new)
    assert mse == pytest.approx(area_variance + total * (1 / 15 + (new - x.mean()) ** 2 / (15 * x.var())))


@pytest.mark.parametrize("method", METHODS)
def test_with_fifteen_areas_the_mse_of_unsampled_ones_is_near_the_true_error(method):
    rng = np.random.default_rng(6)
    x, variance = rng.normal(size=(45, 3)), np.geomspace(0.1, 0.6, 15)
    stated, true = [], []
    for _ in range(400):
        fit = fit_fay_herriot(rng.normal(0, np.sqrt(1 + variance)), variance, x[:15], method=method)
        estimates, mse = fit.predict(x[15:])
        stated.append(mse)
        true.append(1 + estimates**2)
    # Maximum likelihood's x′Var(β)x is still taken at a τ² that is too small, and its correction is of first order.
    assert np.mean(stated) == pytest.approx(np.mean(true), rel=0.2 if method == "ml" else 0.08)


def test_prasad_and_raos_variance_is_that_of_their_estimator():
    rng = np.random.default_rng(7)
    variance = np.geomspace(0.1, 4, 100)
    fits = [fit_fay_herriot(rng.normal(0, np.sqrt(2 + variance)), variance, method="pr") for _ in range(1500)]
    assert np.mean([fit.tau2_variance for fit in fits]) == pytest.approx(np.var([fit.tau2 for fit in fits]), rel=0.12)


@pytest.mark.parametrize("method", ["ml", "reml"])
@pytest.mark.parametrize("spread", [2.0, 2.4, 2.8, 3.2])
def test_the_higher_of_two_likelihood_peaks_is_chosen(method, spread):
    y, variance = np.array([0, 0, 0, *(spread * np.array([1, -1] * 3))]), np.array([1e-3] * 3 + [1] * 6)
    grid = np.concatenate([[0], np.geomspace(1e-4, 30, 4000)])
    totals = grid[:, None] + variance
    heights = stats.norm.logpdf(y, 0, np.sqrt(totals)).sum(axis=1)
    heights -= np.log((1 / totals).sum(axis=1)) / 2 if method == "reml" else 0
    assert fit_fay_herriot(y, variance, method=method).tau2 == pytest.approx(grid[heights.argmax()], rel=0.01)


def test_the_bias_term_never_takes_the_mse_below_the_error_of_the_regression():
    variance = np.array([0.01] + [10.0] * 9)
    fit = fit_fay_herriot(np.zeros(10), variance, method="fh")
    assert fit.mse[1:] == pytest.approx(1 / (1 / variance).sum())
    assert fit.predict()[1] == pytest.approx(1 / (1 / variance).sum())


def test_a_fit_of_the_intercept_alone_predicts_the_mean():
    fit = fit_fay_herriot([1, 3, 2, 5, 4, 6], np.ones(6))
    for covariates, areas in [(None, 1), (np.empty((3, 0)), 3), (pd.DataFrame(index=["a", "b"]), 2), ([], 0)]:
        assert np.array(fit.predict(covariates)) == pytest.approx(np.outer([3.5, 2.5 + 3.5 / 6], np.ones(areas)))
    with pytest.raises(ValueError, match="0 columns, and the fit has 1"):
        fit_fay_herriot([1, 3, 2, 5, 4, 6], np.ones(6), range(6)).predict()
