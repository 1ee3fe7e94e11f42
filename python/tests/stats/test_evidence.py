"""The pieces of the forecast's anchor, and the tail chances, against simulation and scipy."""

import numpy as np
import pytest
from scipy import stats

from vra203.stats.evidence import Drift, blend_counts, count_given_below, estimate_drift, given_below, pool
from vra203.stats.tails import count_exceeds, rate_exceeds

PRIOR = Drift(trend=0.0, trend_variance=0.03**2, walk_variance=0.03**2)


def blend(mean, variance, other_mean, other_variance):
    """One step of a Kalman filter."""
    gain = variance / (variance + other_variance)
    return mean + gain * (other_mean - mean), variance * (1 - gain), gain


def test_drift_is_recovered_from_many_areas_and_is_the_prior_with_none():
    rng = np.random.default_rng(1)
    years, errors = np.full(4000, 8.0), rng.uniform(0.001, 0.05, 4000)
    drift = estimate_drift(rng.normal(-0.02 * years, np.sqrt(errors + 0.004 * years)), errors, years, PRIOR)
    assert (drift.trend, drift.walk_variance) == pytest.approx((-0.02, 0.004), rel=0.08)
    unknown = estimate_drift(np.empty(0), np.empty(0), np.empty(0), PRIOR)
    assert (unknown.trend, unknown.walk_variance) == pytest.approx((0, PRIOR.walk_variance), rel=1e-4)


def test_drift_from_few_areas_is_the_posterior_of_scipys_multivariate_normal():
    prior = Drift(trend=0.02, trend_variance=0.03**2, walk_variance=0.03**2)
    changes, errors, years = np.array([0.5, 0.1, -0.3]), np.array([0.01, 0.002, 0.004]), np.array([8.0, 5, -3])
    drift = estimate_drift(changes, errors, years, prior)

    def covariance(walk):
        return np.diag(errors + walk * abs(years)) + prior.trend_variance * np.outer(years, years)

    def height(walk):
        density = stats.multivariate_normal.logpdf(changes, prior.trend * years, covariance(walk))
        return density + stats.norm.logpdf(np.log(walk / prior.walk_variance))

    assert height(drift.walk_variance) > max(height(drift.walk_variance * factor) for factor in (0.99, 1.01))
    gains = np.linalg.solve(covariance(drift.walk_variance), prior.trend_variance * years)
    assert drift.trend == pytest.approx(prior.trend + gains @ (changes - prior.trend * years))
    assert drift.trend_variance == pytest.approx(prior.trend_variance * (1 - gains @ years))


def test_a_walk_grows_with_the_years_and_a_trend_with_their_square_in_either_direction():
    assert Drift(0.0, trend_variance=2.0, walk_variance=5.0).variance_over([3, -3]).tolist() == [33, 33]


@pytest.mark.parametrize("escape", [0.0, 0.2, 1.0])
def test_a_bound_updates_the_moments_as_rejection_sampling_does(escape):
    rng = np.random.default_rng(2)
    values = rng.normal(1, 0.5, 500_000)
    kept = values[(values < rng.normal(0.8, 0.2, len(values))) | (rng.random(len(values)) < escape)]
    assert given_below(1.0, 0.25, 0.8, 0.04, escape) == pytest.approx((kept.mean(), kept.var()), rel=0.01)


def test_a_bound_on_a_count_updates_the_moments_of_its_log():
    rng = np.random.default_rng(3)
    counts, bounds = rng.lognormal(6, 0.3, 500_000), rng.lognormal(6.1, 0.2, 500_000)
    logs = np.log(counts[counts < bounds])
    kept = stats.lognorm(logs.std(), scale=np.exp(logs.mean()))
    moments = count_given_below(counts.mean(), counts.var(), bounds.mean(), bounds.var(), 0)
    assert moments == pytest.approx((kept.mean(), kept.var()), rel=0.01)


def test_counts_from_samples_blend_as_the_pooled_sample_and_a_zero_counts():
    # Weights of 10 and 30: the pooled sample has 1/10 + 1/30 of the population, and 3,000 + 0 of its persons.
    mean, variance, weights = blend_counts([[30_000, 0, np.nan]], [[30_000 * 10, 30**2, np.nan]], 0)
    assert (mean[0], variance[0]) == pytest.approx((22_500, 22_500 * 7.5), rel=0.01)
    assert weights[0] == pytest.approx([0.75, 0.25, 0], abs=0.005)


def test_a_count_alone_keeps_its_own_variance():
    mean, variance, _ = blend_counts([[200.0], [0.0]], [[900], [49]], [[0.25], [0.25]], walks=[[-0.5], [0.5]])
    assert mean.tolist() == [200, 0] and variance == pytest.approx([900 + 0.75 * 200**2, 49])


def test_dated_counts_blend_as_a_kalman_filter_and_smoother_do():
    older, newer, later = 0.04, 0.02, 0.05  # their own relative variances
    mean, variance, _ = blend_counts([[90, 120, 100]], 0, [[older, newer, later]], walks=[[0.09, 0.03, -0.01]])
    filtered, filtered_variance, _ = blend(90, older + 0.06, 120, newer)
    smoothed, smoothed_variance, _ = blend(filtered, filtered_variance + 0.03, 100, later + 0.01)
    assert (mean[0], variance[0]) == pytest.approx((smoothed, smoothed_variance * smoothed**2))


def test_a_trends_error_cancels_between_an_earlier_and_a_later_count_and_not_between_two_earlier_ones():
    _, variance, weights = blend_counts([[100, 100]] * 2, 0, 1e-6, trend_errors=[[0.1, -0.3], [0.1, 0.3]])
    assert weights == pytest.approx(np.array([[0.75, 0.25], [1, 0]]), abs=1e-4), "a line's interpolation, or the nearer"
    assert variance == pytest.approx([0, 100], abs=0.02)


def test_the_blends_variance_is_its_squared_error_against_a_target_that_is_sampled_too():
    rng, size = np.random.default_rng(4), (40_000, 1)
    ages, dispersions, walk, trend = np.array([7, 5, -2]), np.array([10, 30, 90]), 0.02**2, 0.01
    steps = rng.normal(0, np.sqrt(walk * np.array([2, 5, 2])), (size[0], 3))
    drifts = steps @ [[1, 0, 0], [1, 1, 0], [0, 0, 1]] + rng.normal(0, trend, size) * ages
    counts = rng.poisson(5000 * (1 + drifts) / dispersions) * dispersions
    target = rng.poisson(5000 / 20, size[0]) * 20
    errors = {"walks": walk * ages, "trend_errors": trend * ages, "target_dispersions": 20}
    mean, variance, _ = blend_counts(counts, counts * dispersions, 0, **errors)
    assert variance.mean() == pytest.approx(((mean - target) ** 2).mean(), rel=0.03)


def test_the_error_of_a_sample_blended_with_a_part_of_itself_is_that_of_a_simulation():
    part, rest = np.random.default_rng(5).poisson([100, 400], (40_000, 2)).T
    counts = np.column_stack([10 * (part + rest), 50 * part])
    mean, variance, _ = blend_counts(counts, counts * [10, 50], 0, nested=1)
    assert variance.mean() == pytest.approx(((mean - 5000) ** 2).mean(), rel=0.03)


def test_pooling_is_blending_in_turn_and_passes_over_what_is_absent():
    mean, variance, _ = blend(*blend(1.0, 2.0, 5.0, 3.0)[:2], 9.0, 7.0)
    assert pool([1, 5, 99, 9], [2, 3, np.nan, 7]) == pytest.approx((mean, variance))


def test_tail_chances_are_those_of_the_gamma_and_beta_with_the_same_moments():
    gamma, beta = stats.gamma(3, scale=40), stats.beta(0.8, 15)
    assert count_exceeds(np.array(gamma.mean()), np.array(gamma.std()), 200) == pytest.approx(gamma.sf(200))
    assert rate_exceeds(np.array(beta.mean()), np.array(beta.std()), 0.0131) == pytest.approx(beta.sf(0.0131))


@pytest.mark.parametrize("exceeds", [count_exceeds, rate_exceeds])
def test_without_error_the_estimate_decides_strictly_and_with_it_zero_is_not_certain(exceeds):
    assert exceeds(np.array([0, 0.05, 0.051]), np.zeros(3), 0.05).tolist() == [0, 0, 1]
    assert 0.01 < exceeds(np.zeros(1), np.array([0.1]), 0.05)[0] < 0.5


def test_an_estimate_at_its_limit_is_read_as_half_an_error_inside_it():
    assert count_exceeds(0, 10, 8) == pytest.approx(stats.gamma(0.25, scale=20).sf(8))
    beta = stats.beta(0.05 * 3.75, 0.95 * 3.75)
    assert (beta.mean(), beta.std()) == pytest.approx((0.05, 0.1))
    assert rate_exceeds([0, 1], 0.1, [0.2, 0.8]) == pytest.approx([beta.sf(0.2), beta.cdf(0.2)])


def test_an_error_too_wide_for_any_rate_gets_the_widest_beta():
    assert rate_exceeds(0.2, 0.9, 0.3) == pytest.approx(stats.beta(0.1, 0.4).sf(0.3))


@pytest.mark.parametrize("exceeds", [count_exceeds, rate_exceeds])
def test_a_missing_figure_gives_no_chance_and_a_threshold_out_of_range_a_sure_one(exceeds):
    assert np.isnan(exceeds([np.nan, 0.2, 0.2], [0.1, np.nan, 0], [0.1, 0.1, np.nan])).all()
    assert exceeds(0.2, 0.1, [-1, 1e6]).tolist() == [1, 0]
    with pytest.raises(ValueError, match="error must not be negative"):
        exceeds(0.2, -0.1, 0.1)
