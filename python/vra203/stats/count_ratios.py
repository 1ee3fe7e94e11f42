"""How a count that is published for every area becomes a related count that is known for some.

A count with mean m has the variance `dispersion * m + (spread * m) ** 2`: that of sampling, and that of the area's own
ratio. Nothing takes the log of a count, so a zero is evidence like any other.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize, special

from vra203.stats.arrays import Floats, area_vectors, check_not_negative, elementwise, finite_array

_ROUNDS, _STEPS = 2, 25
_GRID = np.arange(-6.0, 7)  # in posterior standard deviations


@dataclass(frozen=True)
class RatioModel:
    """The log of the ratio is linear in the design. `noise` multiplies each area's dispersion."""

    coefficients: Floats
    covariance: Floats
    noise: float
    spread: float


def own_ratio(
    observed: ArrayLike, expected: ArrayLike, dispersion: ArrayLike, spread: ArrayLike
) -> tuple[Floats, Floats]:
    """An area's posterior mean of true over expected, and the weight of its own count in that.

    The ratio is gamma with mean 1, and `observed / dispersion` is Poisson (Clayton and Kaldor, 1987, section 2).
    """
    observed, expected, dispersion, spread = elementwise(
        observed=observed, expected=expected, dispersion=dispersion, spread=spread
    )
    prior = dispersion / spread**2
    return (observed + prior) / (expected + prior), expected / (expected + prior)


def smooth_ratios(
    observed: ArrayLike, expected: ArrayLike, dispersions: ArrayLike, usual_spread: float
) -> tuple[Floats, Floats, Floats]:
    """`own_ratio` where the spread is unknown: each area's posterior mean, its variance, and its own count's weight.

    A few small counts can look even by chance, and their best-fitting spread would then claim a precision that they
    lack. So the posterior is averaged over the spread, whose prior is log-normal within a factor e of the usual one.
    """
    observed, expected, dispersions = area_vectors(observed=observed, expected=expected, dispersions=dispersions)
    check_not_negative(observed=observed, expected=expected)
    counts, means = observed / dispersions, expected / dispersions
    seen = counts[counts > 0]

    def log_height(step: float) -> float:
        """The negative binomial likelihood, without the terms that lack the shape, times the prior."""
        shape = (usual_spread * np.exp(step)) ** -2
        rising = (special.gammaln(seen + shape) - special.gammaln(shape)).sum()
        return (
            float(rising + len(counts) * shape * np.log(shape) - (counts + shape) @ np.log(means + shape)) - step**2 / 2
        )

    # The grid follows the peak, which is narrow where the areas are many.
    peak = optimize.minimize_scalar(lambda step: -log_height(step), bounds=(-5, 5), method="bounded").x
    curvature = (2 * log_height(peak) - log_height(peak - 0.05) - log_height(peak + 0.05)) / 0.05**2
    steps = peak + _GRID / np.sqrt(max(curvature, 1))
    moments = np.zeros((3, len(counts)))
    for step, chance in zip(steps, special.softmax([log_height(step) for step in steps]), strict=True):
        spread = usual_spread * np.exp(step)
        ratios, weights = own_ratio(counts, means, 1, spread)
        moments += chance * np.array([ratios, ratios**2 + ratios * spread**2 * (1 - weights), weights])
    return moments[0], moments[1] - moments[0] ** 2, moments[2]


def fit_ratios(
    counts: ArrayLike,
    exposures: ArrayLike,
    dispersions: ArrayLike,
    design: ArrayLike,
    prior: RatioModel,
    *,
    keep_variances: bool = False,
) -> RatioModel:
    """The posterior mode under a normal prior, by quasi-likelihood (McCullagh and Nelder, 1989, chapter 9).

    The noise and the spread maximize a gamma likelihood, each with a prior within a factor e of its present value.
    """
    counts, exposures, dispersions = area_vectors(counts=counts, exposures=exposures, dispersions=dispersions)
    check_not_negative(counts=counts)
    if (exposures <= 0).any() or (dispersions <= 0).any():
        raise ValueError("exposures and dispersions must be positive")
    design = finite_array(design, "design", 2)
    precision, coefficients = np.linalg.inv(prior.covariance), prior.coefficients
    noise, spread = prior.noise, prior.spread
    for remaining in reversed(range(1 if keep_variances else _ROUNDS + 1)):
        for _ in range(_STEPS):
            means = exposures * np.exp(design @ coefficients)
            weights = means / (noise * dispersions + spread**2 * means)
            information = design.T @ (weights[:, None] * design) + precision
            score = design.T @ (weights * (counts / means - 1)) - precision @ (coefficients - prior.coefficients)
            step = np.linalg.solve(information, score)
            coefficients = coefficients + step / max(1.0, np.abs(step).max())
            if np.abs(step).max() < 1e-8:
                break
        if remaining:
            noise, spread = _variances(counts, means, dispersions, prior)
    return RatioModel(coefficients, np.linalg.inv(information), noise, spread)


def _variances(counts: Floats, means: Floats, dispersions: Floats, prior: RatioModel) -> tuple[float, float]:
    """A count below one stands for anything below one."""
    centre, is_zero = np.log([prior.noise, prior.spread]), counts < 1

    def deviance(logs: Floats) -> float:
        scale = np.exp(logs[0]) * dispersions + np.exp(2 * logs[1]) * means
        shape, scaled = means / scale, np.maximum(counts, 1) / scale
        heights = shape * np.log(scaled) - scaled - special.gammaln(shape)
        heights[is_zero] = np.log(np.maximum(special.gammainc(shape[is_zero], scaled[is_zero]), 1e-12))
        return float(((logs - centre) ** 2).sum() - 2 * heights.sum()) / (len(counts) + 1)

    # With scipy's own small step, the rounding of the sums would show in the sixth digit of a result.
    best = optimize.minimize(deviance, centre, method="L-BFGS-B", bounds=[(-6, 3)] * 2, options={"eps": 1e-5})
    noise, spread = np.exp(best.x)
    return float(noise), float(spread)
