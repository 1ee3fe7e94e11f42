"""Many Dirichlet-multinomial refits at once, for data sets that lie near one already fitted.

Each takes BFGS steps from the parent fit and its Hessian, all in one array. Those that do not
settle go to scipy, one at a time.
"""

from dataclasses import dataclass

import numpy as np

from vra203.stats import nested_likelihood as likelihood
from vra203.stats.arrays import Booleans, Floats, Integers, divide
from vra203.stats.nested_likelihood import PREDICTOR_LIMIT, NestedDesign, maximize
from vra203.stats.rising_factorial import quick_log_rising_slope

_MAXIMUM_STEPS = 80
_TOLERANCE = 2e-5
_LONGEST_STEP = 1.5
_VAGUE_VARIANCE = 0.2
# Areas times data sets per gradient call: enough to hide numpy's overhead, few enough to stay in the cache.
_CELLS_PER_CALL = 24_000


@dataclass(frozen=True)
class Refits:
    """One row of `parameters` per data set. A refit that failed twice keeps the best value found."""

    parameters: Floats
    retried: int
    failed: int


def refit(design: NestedDesign, parent: Floats, information: Floats, counts: Floats) -> Refits:
    """Maximize the likelihood of each data set in `counts` (category, data set, area)."""
    standardized, to_original = design.standardized()
    start = np.linalg.solve(to_original, parent)
    covariance = np.linalg.inv(to_original.T @ information @ to_original)
    # Single precision blurs the slope in log τ, a small difference of large terms. That matters only if τ is vague.
    dtype = np.float64 if covariance[-1, -1] > _VAGUE_VARIANCE else np.float32
    solutions, is_settled = _quasi_newton(_Gradients(standardized, counts, dtype), start, covariance, to_original)
    failed = 0
    for index in np.flatnonzero(~is_settled):
        solutions[index], has_converged = maximize(standardized, start, counts[:, index])
        failed += not has_converged
    return Refits(solutions @ to_original.T, retried=int((~is_settled).sum()), failed=failed)


class _Gradients:
    """The gradients of many data sets, arranged for speed."""

    def __init__(self, design: NestedDesign, counts: Floats, dtype: type) -> None:
        self.design = design.astype(dtype)
        self.counts: Floats = counts.astype(dtype)
        sizes = counts.sum(axis=0)
        self.data_sets = len(sizes)
        # An area has its one size, or none in a replicate, and many areas have the same.
        pairs, pair_of_area = np.unique(
            sizes.max(axis=0).round(9) + 1j * self.design.precision_scale, return_inverse=True
        )
        self.sizes, self.scales = pairs.real, pairs.imag
        self.repeats = np.tile(np.bincount(pair_of_area).astype(float), (self.data_sets, 1))
        data_set, area = np.nonzero(sizes == 0)
        np.subtract.at(self.repeats, (data_set, pair_of_area[area]), 1)

    def __call__(self, parameters: Floats, active: Integers) -> Floats:
        """For the data sets `active`, each at its row of `parameters`, or all at its one row."""
        parameters = parameters.astype(self.counts.dtype)
        result = np.empty((len(active), parameters.shape[1]))
        per_call = max(1, _CELLS_PER_CALL // self.counts.shape[2])
        for first in range(0, len(active), per_call):
            rows = slice(first, first + per_call)
            counts = self.counts[:, rows if len(active) == self.data_sets else active[rows]]
            at = parameters[rows] if len(parameters) > 1 else parameters
            result[rows] = likelihood.category_gradient(self.design, at, counts, quick_log_rising_slope)
        # τ is rounded as it was above, or the difference would pass for a slope.
        precisions = np.exp(parameters[:, -1:].clip(-PREDICTOR_LIMIT, PREDICTOR_LIMIT)) * self.scales
        result[:, -1] -= (quick_log_rising_slope(precisions, self.sizes) * self.repeats[active]).sum(axis=1)
        return result


def _quasi_newton(
    gradients_at: _Gradients, start: Floats, covariance: Floats, to_original: Floats
) -> tuple[Floats, Booleans]:
    data_sets = gradients_at.data_sets
    solutions = np.tile(start, (data_sets, 1))
    is_settled = np.zeros(data_sets, dtype=bool)
    active = np.arange(data_sets)
    inverses = np.tile(covariance, (data_sets, 1, 1))
    gradients = gradients_at(start[None], active)
    last_moves: Floats = np.zeros(data_sets)
    for _ in range(_MAXIMUM_STEPS):
        steps = np.einsum("dij,dj->di", inverses, gradients)
        lengths = np.abs(steps).max(axis=1)
        gains = np.einsum("di,di->d", np.minimum(np.abs(steps), _LONGEST_STEP), np.abs(gradients))
        steps /= np.maximum(lengths / _LONGEST_STEP, 1)[:, None]
        solutions[active] += steps
        # Steps shrink ever faster, so this one times its ratio to the last bounds what is left.
        moves = np.abs(steps @ to_original.T).max(axis=1)
        is_done = moves * np.clip(divide(moves, last_moves, 1.0), 0.2, 1) < _TOLERANCE
        # Long steps that gain nothing are heading for a boundary (ρ = 0, τ = ∞), where predictions no longer move.
        is_done |= (gains < 1e-3) & (lengths > 0.2)
        is_settled[active[is_done]] = True
        if is_done.all():
            break
        if is_done.any():
            active, steps, moves, inverses, gradients = (
                array[~is_done] for array in (active, steps, moves, inverses, gradients)
            )
        previous, last_moves = gradients, moves
        gradients = gradients_at(solutions[active], active)
        inverses = _bfgs_update(inverses, steps, previous - gradients)
    return solutions, is_settled


def _bfgs_update(inverses: Floats, steps: Floats, changes: Floats) -> Floats:
    """The BFGS update of each inverse Hessian, skipped where the likelihood did not curve down along the step."""
    weights = divide(1.0, np.einsum("di,di->d", steps, changes))
    pulled = np.einsum("dij,dj->di", inverses, changes)
    factor = (1 + weights * np.einsum("di,di->d", changes, pulled)) / 2
    half = (weights[:, None] * steps)[:, :, None] * (factor[:, None] * steps - pulled)[:, None, :]
    return inverses + half + half.transpose(0, 2, 1)
