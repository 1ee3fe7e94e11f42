"""The beta-binomial model of Joyce and others (2012, eq. 13 and 14), with a logit mean that is linear in covariates.

Rare outcomes often have their likelihood's peak at M = ∞, where every area would claim the regression's rate for
certain. So estimates are averaged over the posterior of the spread s = 1/√(M + 1), an area's standard deviation as a
share of the most that its mean allows. The prior on s is uniform (Gelman, 2006).
"""

from dataclasses import dataclass

import numpy as np
from scipy import optimize, special

from vra203.stats.arrays import Floats, standardizer
from vra203.stats.nested_likelihood import PREDICTOR_LIMIT
from vra203.stats.rising_factorial import log_rising, log_rising_curvature, log_rising_slope
from vra203.stats.spread_moments import moment_score

_FIRST_SPREADS = (1e-5, 0.03, 0.1, 0.3, 0.6, 0.99)
# The grid of spreads is refined until no step of it holds more of the posterior than this.
_LARGEST_STEP_MASS = 0.08


@dataclass(frozen=True)
class BetaBinomialRegression:
    """The posterior as weighted points: each a spread, and the mode and covariance of β at that spread."""

    weights: Floats
    spreads: Floats
    betas: Floats
    covariances: Floats

    @property
    def beta(self) -> Floats:
        return self.weights @ self.betas

    @property
    def beta_se(self) -> Floats:
        return np.sqrt(self.weights @ (np.einsum("kii->ki", self.covariances) + (self.betas - self.beta) ** 2))

    @property
    def concentration(self) -> float:
        """The M of the mean s². The mean of M itself is infinite."""
        return float(1 / (self.weights @ self.spreads**2) - 1)

    def direct_weight(self, trials: Floats) -> Floats:
        return self.weights @ (trials / (trials + self.spreads[:, None] ** -2 - 1))

    def posterior(self, successes: Floats, trials: Floats, design: Floats) -> tuple[Floats, Floats]:
        """The mean and variance of each area's rate, with the errors of β and M. An area may have no trials."""
        concentrations = self.spreads[:, None] ** -2 - 1
        means = special.expit((self.betas @ design.T).clip(-PREDICTOR_LIMIT, PREDICTOR_LIMIT))
        logit_variances = np.array([((design @ covariance) * design).sum(axis=1) for covariance in self.covariances])
        pooled = trials + concentrations
        from_beta = (concentrations / pooled) ** 2 * _mean_variances(means, logit_variances)
        rates = (successes + concentrations * means) / pooled  # eq. 13
        variances = from_beta + (rates * (1 - rates) - from_beta) / (pooled + 1)
        mean = self.weights @ rates
        return mean, self.weights @ (variances + (rates - mean) ** 2)


def fit_beta_binomial_regression(successes: Floats, trials: Floats, design: Floats) -> BetaBinomialRegression:
    """`design` has the intercept first, and full rank. Counts need not be whole, and some must be of each kind."""
    to_original = standardizer(design)
    posterior = _Posterior.of(successes, trials, design @ to_original)
    start = np.zeros(design.shape[1])
    start[0] = special.logit(successes.sum() / trials.sum())
    points: list[_Mode] = []
    for spread in _FIRST_SPREADS:
        points.append(posterior.mode(spread, points[-1].beta if points else start))
    tilt = 0.0 if np.allclose(posterior.counts, np.rint(posterior.counts), rtol=0) else _tilt(posterior, points)
    while True:
        spreads = np.array([point.spread for point in points])
        tilts = tilt * np.log(spreads**2 + 1 / trials.mean())
        heights, steps = special.softmax(tilts + [point.log_height for point in points]), np.diff(spreads)
        masses = steps * (heights[1:] + heights[:-1])
        if masses.max() <= _LARGEST_STEP_MASS * masses.sum():
            break
        left = int(masses.argmax())
        between = (points[left].beta + points[left + 1].beta) / 2
        points.insert(left + 1, posterior.mode(spreads[left] + steps[left] / 2, between))
    weights = heights * np.convolve(steps, [1, 1])  # the trapezoid rule
    return BetaBinomialRegression(
        weights / weights.sum(),
        spreads,
        np.array([to_original @ point.beta for point in points]),
        np.array([to_original @ point.covariance @ to_original.T for point in points]),
    )


def _tilt(posterior: "_Posterior", points: list["_Mode"]) -> float:
    """The power of s² + 1/n that moves the likelihood's peak toward the root of `moment_score`.

    Effective counts have a binomial's mean and variance, but more skew. Their likelihood takes that for too little
    spread, and more areas do not cure it.
    """
    successes, trials = posterior.counts[0], posterior.counts.sum(axis=0)

    def moments(point: _Mode) -> tuple[float, float]:
        means = posterior.shares(point.beta)[0]
        logit_variances = ((posterior.design @ point.covariance) * posterior.design).sum(axis=1)
        mean_variances = _mean_variances(means, logit_variances)
        return moment_score(point.spread**2, successes / trials, trials, means, mean_variances)

    above = next((place for place, point in enumerate(points) if moments(point)[0] <= 0), 0)
    if above == 0:
        return 0.0
    start, bracket = points[above].beta, (points[above - 1].spread, points[above].spread)
    spread = optimize.brentq(lambda spread: moments(posterior.mode(spread, start))[0], *bracket, rtol=1e-3)
    root = posterior.mode(spread, start)
    scale = root.spread**2 + 1 / trials.mean()
    step = 1e-3 * scale
    slope = (posterior.mode(np.sqrt(root.spread**2 + step), root.beta).log_height - root.log_height) / step
    # With few cases the root is far noisier than the peak. It counts by half when it is two standard errors from 0.
    squared_z = spread**4 * moments(root)[1]
    return float(-slope * scale * squared_z / (squared_z + 4))


def _mean_variances(means: Floats, logit_variances: Floats) -> Floats:
    """The delta method, bounded as the variance of a beta distribution is."""
    relative = means * (1 - means) * logit_variances
    return means * (1 - means) * relative / (1 + relative)


def quantile_residuals(successes: Floats, trials: Floats, means: Floats, concentration: float) -> Floats:
    """Dunn and Smyth's (1996) residuals of the rounded counts, which are standard normal even where most counts are 0.

    Ties are broken at random. The data give the seed, since one seed for all would put its pattern in every fit.
    """
    from scipy import stats

    sizes = np.rint(trials)
    counts = np.rint(successes / trials * sizes).astype(int)
    area = np.repeat(np.arange(len(counts)), counts + 1)
    last = np.cumsum(counts + 1) - 1
    values = np.arange(len(area)) - (last - counts)[area]
    chances = stats.betabinom.pmf(values, sizes[area], concentration * means[area], concentration * (1 - means[area]))
    chances[last] *= np.random.default_rng([counts.sum(), int(sizes.sum())]).random(len(counts))
    return special.ndtri(np.bincount(area, chances).clip(1e-10, 1 - 1e-10))


@dataclass(frozen=True)
class _Mode:
    spread: float
    beta: Floats
    covariance: Floats
    log_height: float


@dataclass(frozen=True)
class _Posterior:
    """The likelihood times a weak prior that keeps β finite where a whole category has no case.

    The prior is Firth's (1993) half of a success and of a failure for each unit of leverage. It is put on each logit's
    distance from the mean logit, so that it does not raise a rare outcome's overall rate.
    """

    counts: Floats
    design: Floats
    centred: Floats
    leverages: Floats

    @classmethod
    def of(cls, successes: Floats, trials: Floats, design: Floats) -> "_Posterior":
        leverages = (np.linalg.qr(design)[0] ** 2).sum(axis=1)
        centred = design - np.average(design, axis=0, weights=leverages)
        return cls(np.array([successes, trials - successes]), design, centred, leverages)

    def mode(self, spread: float, start: Floats) -> _Mode:
        """The best β at one spread, and that spread's height with β integrated out by Laplace's method."""
        concentration = spread**-2 - 1
        result = optimize.minimize(
            self._depth,
            start,
            args=(concentration,),
            jac=True,
            hess=self._information,
            method="trust-exact",
            options={"gtol": 1e-3, "max_trust_radius": 5.0},
        )
        whole = log_rising(np.array(concentration), self.counts.sum(axis=0)).sum()
        log_height = -result.fun - whole - np.linalg.slogdet(result.hess)[1] / 2
        return _Mode(spread, result.x, np.linalg.inv(result.hess), float(log_height))

    def shares(self, beta: Floats) -> Floats:
        logits = (self.design @ beta).clip(-PREDICTOR_LIMIT, PREDICTOR_LIMIT)
        return special.expit([logits, -logits])

    def _depth(self, beta: Floats, concentration: float) -> tuple[float, Floats]:
        """Minus the log posterior, less the terms without β, and its gradient."""
        shares, distances = self.shares(beta), self.centred @ beta
        hits, misses = log_rising_slope(concentration * shares, self.counts)
        prior = self.leverages @ (special.log_expit(distances) + special.log_expit(-distances)) / 2
        gradient = (shares[1] * hits - shares[0] * misses) @ self.design
        gradient += (self.leverages * (0.5 - special.expit(distances))) @ self.centred
        return -float(log_rising(concentration * shares, self.counts).sum() + prior), -gradient

    def _information(self, beta: Floats, concentration: float) -> Floats:
        shares, halves = self.shares(beta), special.expit(self.centred @ beta)
        slopes = log_rising_slope(concentration * shares, self.counts)
        curvatures = log_rising_curvature(concentration * shares, self.counts, slopes)
        weights = shares[0] * shares[1] * slopes.sum(axis=0) - (shares[::-1] ** 2 * curvatures).sum(axis=0)
        prior = (self.centred.T * (self.leverages * halves * (1 - halves))) @ self.centred
        return (self.design.T * weights) @ self.design + prior
