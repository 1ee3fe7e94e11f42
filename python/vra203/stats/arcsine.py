"""The variance-stabilizing scale 2·arcsin√p (Chand and Alexander, section 2), and benchmarking on it."""

import numpy as np
from numpy.typing import ArrayLike

from vra203.stats.arrays import Floats, Integers, finite_array


def to_arcsine(rates: ArrayLike) -> Floats:
    """2·arcsin√p. On this scale a rate's sampling variance is 1 over its effective sample size."""
    array = finite_array(rates, "rates", np.ndim(rates))
    if ((array < 0) | (array > 1)).any():
        raise ValueError("rates must lie between 0 and 1")
    return 2 * np.arcsin(np.sqrt(array))


def from_arcsine(values: ArrayLike) -> Floats:
    """The rate, after clipping to [0, π], beyond which the sine would fold back."""
    return np.sin(np.clip(values, 0, np.pi) / 2) ** 2


def mse_from_arcsine(values: ArrayLike, mse: ArrayLike) -> Floats:
    """The MSE of `from_arcsine(values)` when the error on the arcsine scale is normal with mean square `mse`.

    For a small `mse` this is the delta method's p(1 − p)·mse; unlike that, it does not vanish at p = 0 or 1.
    """
    cosine = np.cos(np.clip(values, 0, np.pi))
    mse = np.asarray(mse, dtype=float)
    # p = (1 − cos g)/2, and E cos(k·G) = exp(−k²·mse/2)·cos(k·g).
    return (np.expm1(-2 * mse) * (cosine**2 - 0.5) - 2 * np.expm1(-mse / 2) * cosine**2) / 4


def benchmark(rates: Floats, mse: Floats, sizes: Floats, regions: Integers, targets: Floats) -> Floats:
    """The modified estimator of section 3: Σ size·rate over each region's areas becomes that region's target.

    The paper leaves the weights open. Here each area takes a part of the gap in proportion to its MSE, and stays
    within [0, 1]; the common multiplier is found by bisection.
    """

    def shifted(multipliers: Floats) -> Floats:
        return np.clip(rates + np.sinh(multipliers)[regions] * mse, 0, 1)

    low, high = np.full(len(targets), -40.0), np.full(len(targets), 40.0)
    for _ in range(64):
        middle = (low + high) / 2
        is_short = np.bincount(regions, sizes * shifted(middle), len(targets)) < targets
        low, high = np.where(is_short, middle, low), np.where(is_short, high, middle)
    return np.where(np.bincount(regions, sizes, len(targets))[regions] > 0, shifted(high), rates)
