import numpy as np
import pandas as pd
import pytest
from scipy import special, stats

from reference_data import expected_values, reference
from vra203.stats import estimate_rates
from vra203.stats.beta_binomial_regression import fit_beta_binomial_regression, quantile_residuals
from vra203.stats.spread_moments import moment_score


def test_rs_litters_give_vgams_likelihood_and_nearly_its_coefficients():
    litters = pd.read_csv(reference("oracles/bb_lirat_input.csv"), index_col="unit_id")
    expected = expected_values("bb_lirat_expected.csv", "regression")
    pups = [(litter.Index, pup < litter.y) for litter in litters.itertuples() for pup in range(litter.n)]
    result = estimate_rates(pd.DataFrame(pups, columns=["litter", "died"]), "died", "litter", covariates=litters.hb)
    assert result.checks.log_likelihood == pytest.approx(expected["loglik"], rel=1e-8)
    assert result.checks.aic == pytest.approx(6 - 2 * expected["loglik"])
    # R gives the likelihood's peak, and these are posterior means.
    gaps = result.coefficients.estimate - [expected["beta_intercept"], expected["beta_hb"]]
    assert (gaps.abs() < result.coefficients.se / 3).all()


@pytest.mark.parametrize(("mean", "concentration", "size"), [(0.04, 40, 30), (0.3, 1e6, 20), (0.5, 3, 400)])
def test_the_posterior_is_that_of_a_fine_grid_over_scipys_likelihood(mean, concentration, size):
    trials = np.full(40, size)
    successes = stats.betabinom.rvs(trials, mean * concentration, (1 - mean) * concentration, random_state=1)
    logits = special.logit(mean) + np.linspace(-1.5, 1.5, 90)[:, None, None]
    means, concentrations = special.expit(logits), np.linspace(0.002, 0.8, 200)[:, None] ** -2 - 1
    a, b = means * concentrations, (1 - means) * concentrations
    weights = special.softmax(stats.betabinom.logpmf(successes, trials, a, b).sum(axis=2, keepdims=True))
    successes, trials = np.append(successes, 0), np.append(trials, 0)
    rates = stats.beta(a + successes, b + trials - successes)
    expected = (weights * rates.mean()).sum(axis=(0, 1))
    variance = (weights * (rates.var() + (rates.mean() - expected) ** 2)).sum(axis=(0, 1))
    logit_sd = np.sqrt((weights * logits**2).sum() - (weights * logits).sum() ** 2)

    fit = fit_beta_binomial_regression(1.0 * successes[:-1], 1.0 * trials[:-1], np.ones((40, 1)))
    estimates, variances = fit.posterior(successes, trials, np.ones((41, 1)))
    assert estimates == pytest.approx(expected, rel=0.02)
    assert np.sqrt(variances) == pytest.approx(np.sqrt(variance), rel=0.03)
    assert fit.beta_se[0] == pytest.approx(logit_sd, rel=0.03)


def test_coefficients_are_recovered_with_errors_that_match_their_scatter():
    rng = np.random.default_rng(2)
    design, trials = np.column_stack([np.ones(80), rng.normal(50, 10, 80)]), rng.integers(10, 50, 80)
    means, scores = special.expit(design @ [-4.5, 0.05]), []
    for _ in range(60):
        successes = rng.binomial(trials, rng.beta(20 * means, 20 * (1 - means)))
        fit = fit_beta_binomial_regression(1.0 * successes, 1.0 * trials, design)
        scores.append((fit.beta - [-4.5, 0.05]) / fit.beta_se)
    assert np.mean(scores, axis=0) == pytest.approx(0, abs=0.4)
    assert np.std(scores, axis=0) == pytest.approx(1, abs=0.25)


def test_a_category_with_no_case_gets_about_half_of_one_and_the_overall_rate_stays():
    successes, trials = np.append(np.tile([0.0, 1, 1, 2], 10), np.zeros(10)), np.full(50, 30.0)
    design = np.column_stack([np.ones(50), np.arange(50) >= 40])
    fit = fit_beta_binomial_regression(successes, trials, design)
    assert 0.3 < trials[40:] @ fit.posterior(successes, trials, design)[0][40:] < 0.6
    # With no spread this is logistic regression, whose fitted cases add up to the observed. Firth's would have 41.
    assert trials @ special.expit(design @ fit.betas[0]) == pytest.approx(40, rel=1e-4)


def test_quantile_residuals_are_standard_normal_where_most_counts_are_zero():
    rng = np.random.default_rng(3)
    trials, means = rng.integers(1, 50, 5000), rng.uniform(0.01, 0.05, 5000)
    successes = rng.binomial(trials, rng.beta(20 * means, 20 * (1 - means)))
    assert stats.kstest(quantile_residuals(successes, trials, means, 20), "norm").pvalue > 0.01


@pytest.mark.parametrize(("mean", "rho", "size"), [(0.03, 0.01, 20), (0.4, 0.3, 5), (0.9, 0.1, 200)])
def test_the_moment_score_has_mean_zero_and_its_information_as_variance_under_scipys_distribution(mean, rho, size):
    counts, concentration = np.arange(size + 1), 1 / rho - 1
    chances = stats.betabinom.pmf(counts, size, mean * concentration, (1 - mean) * concentration)
    scores, information = np.transpose([moment_score(rho, *np.c_[[y / size, size, mean, 0]]) for y in counts])
    assert chances @ scores == pytest.approx(0, abs=1e-9)
    assert chances @ scores**2 == pytest.approx(information[0])
