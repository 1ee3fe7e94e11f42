"""Updating an estimate with other measurements of the same quantity, or with a bound on it."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize, special

from vra203.stats.arrays import Floats, area_vectors, check_not_negative, divide, elementwise

_BLEND_ROUNDS = 4
_LEAST_VARIANCE = 1e-8


@dataclass(frozen=True)
class Drift:
    """Change per year: a trend common to all areas (with its variance), and each area's own random walk."""

    trend: float
    trend_variance: float
    walk_variance: float

    def variance_over(self, years: ArrayLike) -> Floats:
        (years,) = elementwise(years=years)
        return self.walk_variance * np.abs(years) + self.trend_variance * years**2


def estimate_drift(changes: ArrayLike, error_variances: ArrayLike, years: ArrayLike, prior: Drift) -> Drift:
    """From areas measured twice, `years` apart. With few of them the prior prevails.

    The trend has the normal prior given. The walk's variance is the posterior mode under a log-normal prior whose
    one standard deviation is a factor e.
    """
    changes, error_variances, years = area_vectors(changes=changes, error_variances=error_variances, years=years)
    check_not_negative(error_variances=error_variances)

    def given_walk(log_walk: float) -> tuple[Drift, float]:
        variances = error_variances + np.exp(log_walk) * np.abs(years)
        departures = changes - prior.trend * years
        precision = 1 / prior.trend_variance + (years**2 / variances).sum()
        shift = (years * departures / variances).sum() / precision
        misfit = (departures**2 / variances).sum() - shift**2 * precision
        deviance = misfit + np.log(variances).sum() + np.log(precision) + (log_walk - np.log(prior.walk_variance)) ** 2
        return Drift(prior.trend + shift, 1 / precision, float(np.exp(log_walk))), deviance

    centre = np.log(prior.walk_variance)
    best = optimize.minimize_scalar(
        lambda log_walk: given_walk(log_walk)[1], bounds=(centre - 8, centre + 8), method="bounded"
    )
    return given_walk(best.x)[0]


def pool(estimates: ArrayLike, variances: ArrayLike) -> tuple[Floats, Floats]:
    """The precision-weighted mean of each row's independent estimates, and its variance. A NaN variance marks none."""
    estimates, variances = elementwise(estimates=estimates, variances=variances)
    check_not_negative(variances=variances)
    precisions = 1 / np.maximum(variances, _LEAST_VARIANCE)
    total = np.nansum(precisions, axis=-1)
    return np.nansum(precisions * estimates, axis=-1) / total, 1 / total


def given_below(
    mean: ArrayLike, variance: ArrayLike, bound: ArrayLike, bound_variance: ArrayLike, escape: ArrayLike
) -> tuple[Floats, Floats]:
    """The mean and variance, given an event that is sure below a noisy bound and has chance `escape` above it."""
    mean, variance, bound, bound_variance, escape = elementwise(
        mean=mean, variance=variance, bound=bound, bound_variance=bound_variance, escape=escape
    )
    spread = np.sqrt(variance + bound_variance)
    distance = (bound - mean) / spread
    pull = (
        (1 - escape)
        * np.exp(-(distance**2) / 2)
        / np.sqrt(2 * np.pi)
        / (escape + (1 - escape) * special.ndtr(distance))
    )
    return mean - variance * pull / spread, variance - variance**2 * pull * (pull + distance) / spread**2


def count_given_below(
    mean: ArrayLike, variance: ArrayLike, bound: ArrayLike, bound_variance: ArrayLike, escape: ArrayLike
) -> tuple[Floats, Floats]:
    """The same for a positive count and bound, each taken as log-normal with the given mean and variance."""
    mean, variance, bound, bound_variance = elementwise(
        mean=mean, variance=variance, bound=bound, bound_variance=bound_variance
    )
    own, other = np.log1p(variance / mean**2), np.log1p(bound_variance / bound**2)
    centre, own = given_below(np.log(mean) - own / 2, own, np.log(bound) - other / 2, other, escape)
    mean = np.exp(centre + own / 2)
    return mean, mean**2 * np.expm1(own)


def blend_counts(
    counts: ArrayLike,
    sampling_variances: ArrayLike,
    relative_variances: ArrayLike,
    *,
    walks: ArrayLike = 0.0,
    trend_errors: ArrayLike = 0.0,
    target_dispersions: ArrayLike = 0.0,
    nested: ArrayLike = 0.0,
) -> tuple[Floats, Floats, Floats]:
    """Generalized least squares over each row's counts, of which NaN is none: the mean, its variance and the weights.

    A count that is low by chance shows a low variance too, so all are judged at the size of their blend. Four errors
    are shared within a row, and no blend averages them away.

    - `walks` are the relative variances that a random walk has gained since each count's date, negative for a later
      date. Two counts from the same side share the smaller.
    - `trend_errors` are the relative errors that one standard error of the trend makes, with the same signs.
    - `target_dispersions` are the target's own sampling variance per person, as far as each count's sample is another.
    - `nested` is the part of each count's sample that comes from one survey. A subsample has all the error of the whole
      sample and more, so two counts share the smaller sampling variance. That widens the error and leaves the weights,
      since a smoothed subsample also knows of other areas, and a zero in the whole sample would silence it.
    """
    counts, *errors = elementwise(
        counts=counts,
        sampling_variances=sampling_variances,
        relative_variances=relative_variances,
        walks=walks,
        trend_errors=trend_errors,
        target_dispersions=target_dispersions,
        nested=nested,
    )
    is_given = ~np.isnan(counts)
    counts, sampling, relative, walks, trend_errors, target, nested = (
        np.where(is_given, each, 0) for each in (counts, *errors)
    )
    check_not_negative(
        counts=counts, sampling_variances=sampling, relative_variances=relative, target_dispersions=target
    )
    drifts, target = _overlaps(walks) + trend_errors[:, :, None] * trend_errors[:, None, :], _overlaps(target)
    # A sampling variance grows with the count, from that of a zero.
    margins = np.sqrt(sampling)
    dispersions, identity = divide(sampling, counts + margins), np.eye(counts.shape[1])
    weights = is_given / is_given.sum(axis=1, keepdims=True)
    for _ in range(_BLEND_ROUNDS):
        size = (weights * counts).sum(axis=1, keepdims=True)
        sampled = dispersions * (size + margins)
        own = sampled + (relative + 1e-12) * size**2 + 1e-12
        covariance = (drifts * size[..., None] + target) * size[..., None] + own[..., None] * identity
        # A negative weight would lean on a correlation that is only assumed.
        weights = np.linalg.solve(covariance, is_given[..., None])[..., 0].clip(0)
        weights /= weights.sum(axis=1, keepdims=True)
    covariance += _overlaps(nested * sampled) * (1 - identity)
    return (weights * counts).sum(axis=1), np.einsum("ri,rij,rj->r", weights, covariance, weights), weights


def _overlaps(lengths: Floats) -> Floats:
    """For each pair in a row, what two stretches that start at zero have in common."""
    one, other = lengths[:, :, None], lengths[:, None, :]
    return np.where(one * other > 0, np.minimum(np.abs(one), np.abs(other)), 0)
