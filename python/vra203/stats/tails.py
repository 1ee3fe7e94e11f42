"""The chance that a quantity lies above a threshold, given only an estimate and its error.

Small counts and rates near zero are skewed, so the normal curve would misjudge them. With no error, the estimate
decides; an estimate of exactly zero that has an error is read as half that error.
"""

import numpy as np
from scipy import special

from vra203.stats.arrays import Floats


def count_exceeds(estimate: Floats, error: Floats, threshold: Floats) -> Floats:
    """By the gamma distribution with this mean and standard deviation."""
    mean = np.where(estimate > 0, estimate, error / 2)
    with np.errstate(divide="ignore", invalid="ignore"):
        chance = special.gammaincc((mean / error) ** 2, threshold * mean / error**2)
    return np.where(error > 1e-9 * mean, chance, estimate > threshold)


def rate_exceeds(estimate: Floats, error: Floats, threshold: Floats) -> Floats:
    """By the beta distribution with this mean and standard deviation, or the widest sensible one."""
    margin = np.minimum(error / 2, 0.5)
    mean = np.where(estimate <= 0, margin, np.where(estimate >= 1, 1 - margin, estimate))
    with np.errstate(divide="ignore", invalid="ignore"):
        concentration = np.maximum(mean * (1 - mean) / error**2 - 1, 0.5)
        chance = special.betainc((1 - mean) * concentration, mean * concentration, 1 - threshold)
    return np.where(error > 1e-9, chance, estimate > threshold)
