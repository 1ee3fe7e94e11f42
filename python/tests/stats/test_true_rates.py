"""Against simulated truth: clustered samples, areas that depart from the regression, and a regression that follows."""

import numpy as np
import pytest
from scipy import special

from vra203.stats.true_rates import SampledRates, estimate_true_rates, replicate_covariance

AREAS = 3000


def survey(seed, *, households=40, mean=0.2, spread=0.4, followed=0.0):
    """Households of two who are alike, so the design effect is 2. Returns the truth, the sample and the regression."""
    rng = np.random.default_rng(seed)
    truth = special.expit(special.logit(mean) + spread * rng.standard_normal(AREAS))
    is_counted = rng.random((households, AREAS)) < truth
    factors = np.vstack([np.ones(households), 1 + rng.choice([-1, 0, 0, 1], (80, households)) / np.sqrt(2)])
    rates = factors @ is_counted / factors.sum(axis=1, keepdims=True)
    sample = SampledRates(rates, np.full(AREAS, 2.0 * households), np.full(AREAS, 1e6))
    return truth, sample, truth.mean() + followed * (rates - truth)


def test_the_design_effect_is_recovered():
    _, sample, _ = survey(1)
    assert sample.effective_sizes.mean() == pytest.approx(40, rel=0.15)


@pytest.mark.parametrize("followed", [0.0, 0.5])
@pytest.mark.parametrize("spread", [0.2, 0.8])
def test_the_stated_variance_is_the_observed_error(followed, spread):
    truth, sample, means = survey(2, spread=spread, followed=followed)
    assert sample.followed_by(means) == pytest.approx(followed, abs=1e-9)
    rates = estimate_true_rates(sample, means[0], sample.followed_by(means))
    errors = rates.mean - truth
    assert rates.variance.mean() / (errors**2).mean() == pytest.approx(1, abs=0.15)
    assert np.mean(np.abs(errors) < 1.645 * np.sqrt(rates.variance)) == pytest.approx(0.9, abs=0.035)
    assert (errors**2).mean() < ((sample.rates[0] - truth) ** 2).mean()


def test_ignoring_that_the_regression_follows_the_sample_would_understate_the_error():
    truth, sample, means = survey(3, spread=0.3, followed=0.5)
    rates = estimate_true_rates(sample, means[0], np.zeros(AREAS))
    assert rates.variance.mean() < 0.7 * ((rates.mean - truth) ** 2).mean()


def test_a_large_sample_far_from_the_regression_is_believed():
    _, sample, means = survey(4, spread=0.05)
    sample.rates[:, 0] = 0.6 + (sample.rates[:, 1] - sample.rates[0, 1]) / 5
    sample.sample_sizes[0] = 2000
    assert estimate_true_rates(sample, means[0], np.zeros(AREAS)).mean[0] == pytest.approx(0.6, abs=0.03)


@pytest.mark.parametrize("fixed", [0.0, 1.0])
def test_a_rate_that_no_sampled_person_contradicts_is_still_uncertain(fixed):
    sample = SampledRates(np.full((81, 3), fixed), np.array([0.0, 5, 30]), np.array([0.0, 500, 3000]))
    rates = estimate_true_rates(sample, np.full(3, fixed), np.zeros(3))
    distance = np.abs(rates.mean - fixed)
    assert 0.001 < distance[2] < distance[1] < distance[0] < 0.05 and (rates.variance > 0).all()


def test_a_total_has_the_error_of_the_rate_and_of_its_factor():
    truth, sample, means = survey(5)
    rng = np.random.default_rng(6)
    totals = 1000 + 150 * rng.standard_normal(AREAS) + np.vstack([np.zeros(AREAS), rng.normal(0, 75, (80, AREAS))])
    assert np.sqrt(replicate_covariance(totals, totals).mean()) == pytest.approx(150, rel=0.01)
    mean, within, added, *_ = estimate_true_rates(sample, means[0], np.zeros(AREAS)).times(totals)
    observed = ((mean - 1000 * truth) ** 2).mean()
    assert (within + added).mean() / observed == pytest.approx(1, abs=0.1) and within.mean() < 0.8 * observed
