"""The pieces of the forecast's anchor, and the tail chances, against simulation and scipy."""

import numpy as np
import pytest
from scipy import stats

from vra203.stats.evidence import Drift, blend, estimate_drift, given_below
from vra203.stats.tails import count_exceeds, rate_exceeds

PRIOR = Drift(trend=0.0, trend_variance=0.03**2, walk_variance=0.03**2)


def test_drift_is_recovered_from_many_areas_and_is_the_prior_with_none():
    rng = np.random.default_rng(1)
    years, errors = np.full(4000, 8.0), rng.uniform(0.001, 0.05, 4000)
    drift = estimate_drift(rng.normal(-0.02 * years, np.sqrt(errors + 0.004 * years)), errors, years, PRIOR)
    assert (drift.trend, drift.walk_variance) == pytest.approx((-0.02, 0.004), rel=0.08)
    unknown = estimate_drift(np.empty(0), np.empty(0), np.empty(0), PRIOR)
    assert (unknown.trend, unknown.walk_variance) == pytest.approx((0, PRIOR.walk_variance), rel=1e-4)


def test_blend_weighs_by_precision():
    assert blend(0.0, 3.0, 4.0, 1.0) == pytest.approx((3, 0.75, 0.75))


@pytest.mark.parametrize("escape", [0.0, 0.2, 1.0])
def test_a_bound_updates_the_moments_as_rejection_sampling_does(escape):
    rng = np.random.default_rng(2)
    values = rng.normal(1, 0.5, 500_000)
    kept = values[(values < rng.normal(0.8, 0.2, len(values))) | (rng.random(len(values)) < escape)]
    assert given_below(1.0, 0.25, 0.8, 0.04, escape) == pytest.approx((kept.mean(), kept.var()), rel=0.01)


def test_tail_chances_are_those_of_the_gamma_and_beta_with_the_same_moments():
    gamma, beta = stats.gamma(3, scale=40), stats.beta(0.8, 15)
    assert count_exceeds(np.array(gamma.mean()), np.array(gamma.std()), 200) == pytest.approx(gamma.sf(200))
    assert rate_exceeds(np.array(beta.mean()), np.array(beta.std()), 0.0131) == pytest.approx(beta.sf(0.0131))


@pytest.mark.parametrize("exceeds", [count_exceeds, rate_exceeds])
def test_without_error_the_estimate_decides_strictly_and_with_it_zero_is_not_certain(exceeds):
    assert exceeds(np.array([0, 0.05, 0.051]), np.zeros(3), 0.05).tolist() == [0, 0, 1]
    assert 0.01 < exceeds(np.zeros(1), np.array([0.1]), 0.05)[0] < 0.5
