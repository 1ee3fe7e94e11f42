"""Where an area's true rate lies, given its own sample and a regression that was fitted to the same survey.

With the direct rate p, its sampling error e and the regression's mean m, the residual is p − m = u + (1 − c)·e. Here u
is the area's real departure from the regression, and c is the part of e that m follows, because the covariates and the
coefficients come from the same sample. The replicate weights give c and the design effect, and the residuals then give
the spread of u. docs/methods/design-error.md has the derivation.

Arrays "under all weights" have the full sample in row 0, a replicate in each further row, and a column per area.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import special

from vra203.stats.arrays import Floats, divide
from vra203.stats.rising_factorial import log_rising

# About that of LEP rates in the PUMAs of the American Community Survey. It matters only where a group has no sample
# to show its own.
TYPICAL_DESIGN_EFFECT = 1.8
# An area's own replicates count as much as the pooled figure when it has this many persons on the rarer side.
_PERSONS_FOR_HALF_WEIGHT = 20
_MOST_FOLLOWED = 0.95
# Standard deviations of the true rates' logits around the regression. Their prior is half-normal with scale 1.
_SPREADS = np.geomspace(0.01, 3, 24)
# The standard deviation of the log of an area's own spread around the shared one.
_SCATTER_OF_SPREADS = 0.5


def replicate_covariance(first: Floats, second: Floats) -> Floats:
    """Slud and others (2018), eq. 1, for two figures under all weights."""
    return 4 * ((first[1:] - first[0]) * (second[1:] - second[0])).mean(axis=0)


@dataclass(frozen=True)
class SampledRates:
    """The direct rate of each area under all weights, and the sampled and all persons in its denominator."""

    rates: Floats
    sample_sizes: Floats
    populations: Floats

    @cached_property
    def variance(self) -> Floats:
        return replicate_covariance(self.rates, self.rates)

    @cached_property
    def own_weight(self) -> Floats:
        """How far an area's own replicates can be trusted: they show nothing where all its persons are alike."""
        rarer = self.sample_sizes * np.minimum(self.rates[0], 1 - self.rates[0]).clip(0)
        return rarer / (rarer + _PERSONS_FOR_HALF_WEIGHT)

    @cached_property
    def effective_sizes(self) -> Floats:
        """The sample size over a design effect that lies between the area's own and that of all areas."""
        binomial = (self.rates[0] * (1 - self.rates[0])).clip(0)
        scaled, used = self.sample_sizes * self.variance, self.sample_sizes >= 10
        # One more area, with a rate of a tenth, carries the typical effect.
        pooled = (scaled[used].sum() + 0.09 * TYPICAL_DESIGN_EFFECT) / (binomial[used].sum() + 0.09)
        effect = max(pooled, 1) + self.own_weight * (divide(scaled, binomial) - max(pooled, 1))
        # One person is a sample of one under any design.
        return self.sample_sizes / (1 + (effect - 1) * (1 - 1 / self.sample_sizes.clip(1)))

    def followed_by(self, means: Floats) -> Floats:
        """c: the slope of the regression's `means`, under the same weights, on each area's sampling error."""
        covariance = replicate_covariance(self.rates, means)
        pooled = divide(self.sample_sizes @ covariance, self.sample_sizes @ self.variance)
        own = divide(covariance, self.variance)
        return np.clip(pooled + self.own_weight * (own - pooled), 0, _MOST_FOLLOWED)


@dataclass(frozen=True)
class TrueRates:
    """The posterior of each area's rate. `departure_variance` is that of u, before the area's sample is seen."""

    sample: SampledRates
    mean: Floats
    variance: Floats
    departure_variance: Floats

    def covariance_with(self, factor: Floats) -> Floats:
        """Of the true rate and an estimated `factor` under all weights, such as a total."""
        sample, factor_variance = self.sample, replicate_covariance(factor, factor)
        correlation = divide(replicate_covariance(factor, sample.rates), np.sqrt(factor_variance * sample.variance))
        # Only the part of the sampling error that the regression leaves unresolved goes with the factor's.
        unresolved = np.sqrt(np.minimum(divide(self.variance * sample.effective_sizes, self.mean * (1 - self.mean)), 1))
        return sample.own_weight * correlation * unresolved * np.sqrt(factor_variance * self.variance)

    def times(self, factor: Floats) -> "Product":
        variance, covariance = replicate_covariance(factor, factor), self.covariance_with(factor)
        added = (self.mean**2 + self.variance) * variance + 2 * self.mean * factor[0] * covariance
        return Product(factor[0] * self.mean, factor[0] ** 2 * self.variance, added, factor[0], variance, covariance)


class Product(NamedTuple):
    """A rate times a factor: its mean, its variance if the factor were known, and what estimating the factor adds."""

    expected: Floats
    within: Floats
    total_term: Floats
    factor: Floats
    factor_variance: Floats
    covariance: Floats


def estimate_true_rates(
    sample: SampledRates, means: Floats, followed: Floats, known_variance: Floats | float = 0.0
) -> TrueRates:
    """`means` are the regression's, and `followed` is c. `known_variance` is a part of Var u that is already known."""
    sizes, rates = sample.effective_sizes, sample.rates[0].clip(0, 1)
    # A regression that is fixed at 0 or 1 saw no one on the other side. Laplace's rule adds one person to each.
    margin = 1 / (sizes.sum() + 2)
    means = np.where(means <= 0, margin, np.where(means >= 1, 1 - margin, means))
    binomial = means * (1 - means)
    typical = np.average(binomial, weights=sizes + 1e-9)
    # However alike the areas are, the regression is known only from their samples, and each has only so many persons.
    least = known_variance / binomial + margin + 1 / (sample.populations.clip(0) + 2)
    concentrations = 1 / (least + _SPREADS[:, None] ** 2 * typical)

    # The residual varies as that of a beta-binomial sample of this size would.
    trials = sizes / (1 - followed) ** 2
    successes = rates * trials
    log_likelihood = (
        log_rising(means * concentrations, successes)
        + log_rising((1 - means) * concentrations, trials - successes)
        - log_rising(concentrations, trials)
    )
    weights = _spread_weights(log_likelihood)

    pull = concentrations / (concentrations + trials)
    plain = rates + pull * (means - rates)
    # The regression has already moved toward the direct rate, so more of the residual than that is sampling error.
    posterior = np.clip(rates + pull * (means - rates) / (1 - followed), plain / 2, (1 + plain) / 2)
    variances = posterior * (1 - posterior) / (sizes + concentrations * (1 - followed) ** 2 + 1)
    mean = (weights * posterior).sum(axis=0)
    variance = (weights * (variances + (posterior - mean) ** 2)).sum(axis=0)
    return TrueRates(sample, mean, variance, binomial * (weights / (concentrations + 1)).sum(axis=0))


def _spread_weights(log_likelihood: Floats) -> Floats:
    """Each area's posterior over the spreads, from the log-likelihood of each (spread, area).

    Real departures have heavy tails, so an area's own spread scatters around the one that all areas share.
    """
    logs = np.log(_SPREADS)
    scatter = special.softmax(-(((logs[:, None] - logs) / _SCATTER_OF_SPREADS) ** 2) / 2, axis=1)
    likelihood = np.exp(log_likelihood - log_likelihood.max(axis=0))
    given_shared = scatter @ likelihood + 1e-300
    shared = special.softmax(np.log(given_shared).sum(axis=1) + logs - _SPREADS**2 / 2)
    return likelihood * (scatter.T @ (shared[:, None] / given_shared))
