"""Many Dirichlet-multinomial refits at once, for data sets that lie near one already fitted.

Each takes BFGS steps from the parent fit and its Hessian, all in one array and in single precision. Those that do not
settle go to scipy, one at a time.
"""

from dataclasses import dataclass

import numpy as np

from vra203.stats import nested_likelihood as likelihood
from vra203.stats.arrays import Booleans, Floats, divide
from vra203.stats.dirichlet_multinomial import maximize
from vra203.stats.nested_likelihood import NestedDesign
from vra203.stats.rising_factorial import quick_log_rising_slope

_MAXIMUM_STEPS = 80
_STEP_TOLERANCE = 5e-5
_LONGEST_STEP = 1.5
# Areas times data sets per gradient call: enough to hide numpy's overhead, few enough to stay in the cache.
_CELLS_PER_CALL = 16_000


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
    solutions, is_settled = _quasi_newton(standardized, start, covariance, counts, to_original)
    failed = 0
    for index in np.flatnonzero(~is_settled):
        solutions[index], has_converged = maximize(standardized, start, counts[:, index])
        failed += not has_converged
    return Refits(solutions @ to_original.T, retried=int((~is_settled).sum()), failed=failed)


def _quasi_newton(
    design: NestedDesign, start: Floats, covariance: Floats, counts: Floats, to_original: Floats
) -> tuple[Floats, Booleans]:
    design = design.astype(np.float32)
    counts = counts.astype(np.float32)
    data_sets = counts.shape[1]
    solutions = np.tile(start, (data_sets, 1))
    is_settled = np.zeros(data_sets, dtype=bool)
    active = np.arange(data_sets)
    inverses = np.tile(covariance, (data_sets, 1, 1))
    gradients = _gradients(design, solutions, counts, active)
    for _ in range(_MAXIMUM_STEPS):
        steps = np.einsum("dij,dj->di", inverses, gradients)
        lengths = np.abs(steps).max(axis=1)
        gains = np.einsum("di,di->d", steps, gradients)
        steps /= np.maximum(lengths / _LONGEST_STEP, 1)[:, None]
        solutions[active] += steps
        # Long steps that gain nothing are heading for a boundary (ρ = 0, τ = ∞), where predictions no longer move.
        is_done = (np.abs(steps @ to_original.T).max(axis=1) < _STEP_TOLERANCE) | ((gains < 1e-4) & (lengths > 0.2))
        is_settled[active[is_done]] = True
        if is_done.all():
            break
        active, steps, inverses, previous = (array[~is_done] for array in (active, steps, inverses, gradients))
        gradients = _gradients(design, solutions, counts, active)
        inverses = _bfgs_update(inverses, steps, previous - gradients)
    return solutions, is_settled


def _gradients(design: NestedDesign, solutions: Floats, counts: Floats, active: np.ndarray) -> Floats:
    per_call = max(1, _CELLS_PER_CALL // counts.shape[2])
    parts = [
        likelihood.gradient(design, solutions[part].astype(np.float32), counts[:, part], quick_log_rising_slope)
        for part in (active[first : first + per_call] for first in range(0, len(active), per_call))
    ]
    return np.concatenate(parts, dtype=float)


def _bfgs_update(inverses: Floats, steps: Floats, changes: Floats) -> Floats:
    """Nocedal and Wright (2006), eq. 6.17; skipped where the likelihood did not curve down along the step."""
    weights = divide(1.0, np.einsum("di,di->d", steps, changes))
    pulled = np.einsum("dij,dj->di", inverses, changes)
    factor = (1 + weights * np.einsum("di,di->d", changes, pulled)) / 2
    half = (weights[:, None] * steps)[:, :, None] * (factor[:, None] * steps - pulled)[:, None, :]
    return inverses + half + half.transpose(0, 2, 1)
