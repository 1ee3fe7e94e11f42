"""The Dirichlet-multinomial likelihood of three nested rates (Slud and others, 2018, eq. 6 and 7).

A person is outside the first set, in the first only, in the first two, or in all three: four categories with means
1 − μ, μ(1 − ν), μν(1 − ρ) and μνρ. The parameters are β, γ, logit ρ and log τ, in that order. Arrays of counts have
the category first and the area last; a batch of parameter vectors adds an axis between them.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from scipy import linalg, optimize, special

from vra203.stats.arrays import Floats, standardizer
from vra203.stats.rising_factorial import log_rising, log_rising_curvature, log_rising_slope

# Far outside any accepted fit, and small enough that no product of rates underflows in single precision.
PREDICTOR_LIMIT = 25.0


@dataclass(frozen=True)
class NestedDesign:
    """One design matrix per linear predictor: logit μ, logit ν, logit ρ and log τ.

    A matrix with no columns fixes its rate, as in the reduced models: μ = 1, ν = 0, ρ = 0. An area's precision is τ
    times its `precision_scale`.
    """

    matrices: tuple[Floats, ...]
    precision_scale: Floats

    @cached_property
    def blocks(self) -> list[slice]:
        ends = np.cumsum([matrix.shape[1] for matrix in self.matrices])
        return [slice(end - matrix.shape[1], end) for end, matrix in zip(ends, self.matrices, strict=True)]

    @cached_property
    def has_stage(self) -> tuple[bool, ...]:
        return tuple(matrix.shape[1] > 0 for matrix in self.matrices[:3])

    @cached_property
    def categories(self) -> slice:
        """The categories that can occur."""
        first, second, third = self.has_stage
        return slice(0 if first else 1, 2 + second + third)

    def subset(self, areas: Any) -> "NestedDesign":
        return NestedDesign(tuple(matrix[areas] for matrix in self.matrices), self.precision_scale[areas])

    def astype(self, dtype: type) -> "NestedDesign":
        return NestedDesign(tuple(matrix.astype(dtype) for matrix in self.matrices), self.precision_scale.astype(dtype))

    def standardized(self) -> tuple["NestedDesign", Floats]:
        """This design with standardized covariates, and the matrix that turns its parameters back into ours."""
        parts = [standardizer(matrix) if matrix.shape[1] else np.empty((0, 0)) for matrix in self.matrices]
        matrices = tuple(matrix @ part for matrix, part in zip(self.matrices, parts, strict=True))
        return replace(self, matrices=matrices), linalg.block_diag(*parts)

    def rates(self, parameters: Floats) -> "NestedRates":
        rates: list[Any] = []
        complements: list[Any] = []
        for stage, fixed in enumerate((1.0, 0.0, 0.0)):
            if self.has_stage[stage]:
                odds = self._exponential(parameters, stage)
                complement = 1 / (1 + odds)
                rates.append(odds * complement)
                complements.append(complement)
            else:
                rates.append(fixed)
                complements.append(1 - fixed)
        return NestedRates(rates, complements, self._exponential(parameters, 3) * self.precision_scale)

    def _exponential(self, parameters: Floats, predictor: int) -> Floats:
        coefficients = parameters[..., self.blocks[predictor]]
        # An intercept alone is the same in every area, and broadcasts.
        linear = coefficients if coefficients.shape[-1] == 1 else coefficients @ self.matrices[predictor].T
        return np.exp(np.maximum(np.minimum(linear, PREDICTOR_LIMIT), -PREDICTOR_LIMIT))


@dataclass(frozen=True)
class NestedRates:
    """μ, ν and ρ, their complements (kept apart for accuracy near 1), and the precision, in each area."""

    rates: list[Any]
    complements: list[Any]
    precision: Floats

    def concentrations(self) -> Floats:
        """The Dirichlet's four parameters."""
        result = np.empty((4, *self.precision.shape), dtype=self.precision.dtype)
        result[3] = self.precision
        for stage in range(3):
            np.multiply(result[3], self.complements[stage], out=result[stage])
            result[3] *= self.rates[stage]
        return result

    def means(self) -> Floats:
        """The marginal mean of each category (eq. 9)."""
        return self.concentrations() / self.precision

    def posterior_means(self, counts: Floats) -> Floats:
        """Eq. 10."""
        return (counts + self.concentrations()) / (counts.sum(axis=0) + self.precision)


def nested_sums(categories: Floats) -> Floats:
    """From the four categories to the three nested sets."""
    second = categories[2] + categories[3]
    return np.stack([categories[1] + second, second, categories[3]])


def log_likelihood_kernel(design: NestedDesign, parameters: Floats, counts: Floats) -> Floats:
    rates = design.rates(parameters)
    used = design.categories
    by_area = log_rising(rates.concentrations()[used], counts[used]).sum(axis=0)
    return (by_area - log_rising(rates.precision, counts.sum(axis=0))).sum(axis=-1)


def log_multinomial_coefficient(counts: Floats) -> float:
    return float(special.gammaln(counts.sum(axis=0) + 1).sum() - special.gammaln(counts + 1).sum())


def gradient(design: NestedDesign, parameters: Floats, counts: Floats) -> Floats:
    result = category_gradient(design, parameters, counts, log_rising_slope)
    precision = np.exp(np.clip(parameters[-1], -PREDICTOR_LIMIT, PREDICTOR_LIMIT)) * design.precision_scale
    result[-1] -= log_rising_slope(precision, counts.sum(axis=0)).sum()
    return result


def category_gradient(
    design: NestedDesign, parameters: Floats, counts: Floats, slope: Callable[[Floats, Floats], Floats]
) -> Floats:
    """The gradient less the term in each area's whole size, which involves τ alone."""
    scores = _category_scores(design, design.rates(parameters), counts, slope)
    result = np.empty((*scores[3].shape[:-1], parameters.shape[-1]))
    result[..., -1] = scores.pop(3).sum(axis=-1, dtype=float)
    for stage, score in scores.items():
        result[..., design.blocks[stage]] = score @ design.matrices[stage]
    return result


def gradients_of_samples(design: NestedDesign, parameters: Floats, counts: Floats) -> Floats:
    """One gradient per sample. `counts` is (category, sample, area), and `design` has each sample's areas in turn."""
    samples, areas = counts.shape[1:]
    rates, counts = design.rates(parameters), counts.reshape(4, -1)
    scores = _category_scores(design, rates, counts, log_rising_slope)
    scores[3] -= log_rising_slope(rates.precision, counts.sum(axis=0))
    result = np.empty((samples, len(parameters)))
    for stage, score in scores.items():
        matrices = design.matrices[stage].reshape(samples, areas, -1)
        result[:, design.blocks[stage]] = (score.reshape(samples, 1, areas) @ matrices)[:, 0]
    return result


def _category_scores(
    design: NestedDesign, rates: NestedRates, counts: Floats, slope: Callable[[Floats, Floats], Floats]
) -> dict[int, Floats]:
    """Each area's derivative in each linear predictor that the design has, without the term in its whole size."""
    used = design.categories
    slopes = slope(rates.concentrations()[used], counts[used])
    inside, scores = slopes[-1], {}
    for stage in (2, 1, 0):
        if design.has_stage[stage]:
            outside = slopes[stage - used.start]
            scores[stage] = rates.complements[stage] * inside
            scores[stage] -= rates.rates[stage] * outside
            inside += outside
    return scores | {3: inside}


def hessian(design: NestedDesign, parameters: Floats, counts: Floats) -> Floats:
    """The matrix of second derivatives at one parameter vector."""
    rates = design.rates(parameters)
    # A log concentration is log τ plus one log rate or log complement per stage that its category reaches. These are
    # its derivatives, as (category, area, linear predictor). The fifth category is the area's whole size.
    factors = np.zeros((5, counts.shape[1], 4))
    factors[..., 3] = 1
    for stage in range(3):
        factors[stage, :, stage] = -rates.rates[stage]
        factors[stage + 1 : 4, :, stage] = rates.complements[stage]
    all_counts = np.zeros(factors.shape[:2])
    all_counts[design.categories], all_counts[4] = counts[design.categories], counts.sum(axis=0)
    # An area adds nothing for a category that it did not sample, and most areas have such a one.
    category, area = sampled = np.nonzero(all_counts)
    concentration, count = np.vstack([rates.concentrations(), rates.precision])[sampled], all_counts[sampled]
    slope = log_rising_slope(concentration, count)
    curvature = np.where(category == 4, -1, 1) * log_rising_curvature(concentration, count, slope)
    widths = [matrix.shape[1] for matrix in design.matrices]
    jacobian = np.hstack(design.matrices)[area] * np.repeat(factors[sampled], widths, axis=1)
    result = (jacobian.T * curvature) @ jacobian
    for stage in range(3):
        matrix, block = design.matrices[stage], design.blocks[stage]
        reaching = np.bincount(area, slope * ((stage <= category) & (category < 4)), len(matrix))
        result[block, block] -= (matrix.T * (reaching * rates.rates[stage] * rates.complements[stage])) @ matrix
    return result


def maximize(design: NestedDesign, start: Floats, counts: Floats) -> tuple[Floats, bool]:
    """The maximum by scipy's trust-region Newton method, and whether it converged."""
    result = optimize.minimize(
        lambda parameters: -log_likelihood_kernel(design, parameters, counts),
        start,
        jac=lambda parameters: -gradient(design, parameters, counts),
        hess=lambda parameters: -hessian(design, parameters, counts),
        method="trust-exact",
        options={"gtol": 1e-7, "maxiter": 80, "max_trust_radius": 5.0},
    )
    # In a large sample the function runs out of digits before the gradient reaches gtol, and scipy calls that failure.
    gain = abs(result.jac @ np.linalg.pinv(result.hess, hermitian=True) @ result.jac)
    return result.x, bool(result.success or gain < 1e-6)


def draw(rates: NestedRates, sizes: Floats, draws: int, rng: np.random.Generator) -> tuple[Floats, Floats]:
    """Counts and each area's own three conditional rates: the Dirichlet-multinomial as a chain of beta-binomials."""
    concentrations = rates.concentrations()
    inside = nested_sums(concentrations)
    counts = np.zeros((4, draws, len(sizes)))
    conditional = np.empty((3, draws, len(sizes)))
    remaining = np.broadcast_to(np.rint(sizes).astype(np.int64), counts.shape[1:])
    for stage in range(3):
        if isinstance(rates.rates[stage], float):
            conditional[stage] = rates.rates[stage]
            kept = remaining * int(rates.rates[stage])
        else:
            conditional[stage] = rng.beta(inside[stage], concentrations[stage], size=remaining.shape)
            kept = rng.binomial(remaining, conditional[stage])
        counts[stage] = remaining - kept
        remaining = kept
    counts[3] = remaining
    return counts, conditional
