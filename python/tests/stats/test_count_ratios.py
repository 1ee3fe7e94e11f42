"""The ratio of two counts, against theory and simulation with known truth."""

import numpy as np
import pytest
from scipy import integrate, special, stats

from vra203.stats import RatioModel, fit_ratios, own_ratio
from vra203.stats.count_ratios import smooth_ratios

VAGUE = RatioModel(np.zeros(2), 100 * np.eye(2), noise=0.5, spread=0.2)


def test_an_areas_own_ratio_is_the_mean_of_the_gamma_poisson_posterior():
    def height(ratio, power):
        return ratio**power * stats.gamma.pdf(ratio, 1 / 0.4**2, scale=0.4**2) * stats.poisson.pmf(7, ratio * 3)

    mean = integrate.quad(height, 0, 20, args=1)[0] / integrate.quad(height, 0, 20, args=0)[0]
    ratio, weight = own_ratio(7 * 20, 3 * 20, 20, 0.4)
    assert ratio == pytest.approx(mean) == weight * 7 / 3 + (1 - weight)


def test_a_zero_lowers_the_ratio_by_as_much_as_was_expected():
    assert own_ratio([0, 0], [0, 80], 20, 0.5)[0].tolist() == [1, 0.5]


@pytest.mark.parametrize("counts", [[0, 1, 1, 2], [0, 0, 0, 19], [0, 7, 1, 2] * 50])
def test_smoothed_ratios_are_the_posterior_moments_with_the_spread_integrated_out(counts):
    counts, means = np.array(counts), np.resize([0.5, 1, 2, 3], len(counts))
    logs = np.linspace(-7, 7, 4001)[:, None]
    shapes = (0.8 * np.exp(logs)) ** -2
    heights = stats.nbinom.logpmf(counts, shapes, shapes / (shapes + means)).sum(axis=1) + stats.norm.logpdf(logs[:, 0])
    chances, given = special.softmax(heights), stats.gamma(counts + shapes, scale=1 / (means + shapes))
    mean = chances @ given.mean()
    expected = mean, chances @ given.moment(2) - mean**2, chances @ (means / (means + shapes))
    dispersions = np.resize([10, 40], len(counts))
    found = smooth_ratios(counts * dispersions, means * dispersions, dispersions, 0.8)
    assert np.array(found) == pytest.approx(np.array(expected), rel=0.02)


def test_the_coefficients_and_both_variances_are_recovered():
    rng = np.random.default_rng(1)
    exposures, design = np.exp(rng.uniform(3, 10, 6000)), np.column_stack([np.ones(6000), rng.normal(size=6000)])
    means = exposures * np.exp(design @ [-1, 0.3])
    scale = 0.7 * 20 + 0.3**2 * means
    fit = fit_ratios(rng.gamma(means / scale, scale).round(), exposures, np.full(6000, 20), design, VAGUE)
    assert np.abs(fit.coefficients - [-1, 0.3]).max() < 3 * np.sqrt(fit.covariance.diagonal()).min() < 0.02
    assert (fit.noise, fit.spread) == pytest.approx((0.7, 0.3), rel=0.08)


def test_without_a_spread_it_is_the_poisson_estimate_which_counts_zeros():
    prior = RatioModel(np.zeros(1), np.array([[1e9]]), noise=1, spread=0)
    fit = fit_ratios([0, 30, 0], [100, 100, 100], [2, 2, 2], np.ones((3, 1)), prior, keep_variances=True)
    assert (np.exp(fit.coefficients[0]), fit.covariance[0, 0]) == pytest.approx((30 / 300, 2 / 30))


def test_a_coefficient_that_no_area_speaks_of_keeps_its_prior():
    prior = RatioModel(np.array([0.0, 0.7]), np.diag([1.0, 0.09]), noise=1, spread=0.1)
    fit = fit_ratios([50, 60], [100, 100], [5, 5], [[1, 0], [1, 0]], prior)
    assert (fit.coefficients[1], fit.covariance[1, 1]) == pytest.approx((0.7, 0.09))


def test_an_exposure_of_zero_is_refused():
    with pytest.raises(ValueError, match="must be positive"):
        fit_ratios([1], [0], [1], [[1, 0]], VAGUE)
