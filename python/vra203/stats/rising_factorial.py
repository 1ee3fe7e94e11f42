"""log Γ(a + y) − log Γ(a) and its derivatives in log a: the building block of both count likelihoods."""

import numpy as np
from scipy import special

from vra203.stats.arrays import Floats

# Above this, a difference of two log-gammas has lost more digits than Stirling's series leaves out.
_LARGE = 1e4


def log_rising(a: Floats, y: Floats) -> Floats:
    result = special.gammaln(a + y) - special.gammaln(a)
    if np.max(a, initial=0) <= _LARGE:
        return result
    large = np.maximum(a, _LARGE)
    stirling = (large - 0.5) * np.log1p(y / large) + y * (np.log(large + y) - 1) - y / (12 * large * (large + y))
    return np.where(a > _LARGE, stirling, result)


def log_rising_slope(a: Floats, y: Floats) -> Floats:
    """The first derivative in log a: a·(ψ(a + y) − ψ(a))."""
    result = a * (special.digamma(a + y) - special.digamma(a))
    if np.max(a, initial=0) <= _LARGE:
        return result
    large = np.maximum(a, _LARGE)
    total = large + y
    series = large * np.log1p(y / large) + y / (2 * total) + y * (large + total) / (12 * large * total**2)
    return np.where(a > _LARGE, series, result)


def log_rising_curvature(a: Floats, y: Floats) -> Floats:
    """The second derivative in log a."""
    # ψ′(a) = 1/a² + ψ′(a + 1), which keeps a tiny a from overflowing.
    difference = special.zeta(2, a + y + 1) - special.zeta(2, a + 1)
    return log_rising_slope(a, y) + a**2 * difference + (a / (a + y)) ** 2 - 1


def quick_log_rising_slope(a: Floats, y: Floats) -> Floats:
    """`log_rising_slope` to within 1e-6 and rounding, from operations that numpy vectorises in single precision.

    Two steps of the recurrence for ψ, then ψ(x + ½) = log x + `_digamma_excess`(x).
    """
    total = a + y
    low = a + 1.5
    result = np.log1p(y / low)
    result += y / ((a + 1) * (total + 1))
    result += _digamma_excess(total + 1.5)
    result -= _digamma_excess(low)
    result *= a
    result += np.divide(y, total, out=total)
    return result


def _digamma_excess(x: Floats) -> Floats:
    """The asymptotic series as a continued fraction, whose last constant is fitted for x from 1.5 up. Overwrites x."""
    x *= x
    x += 0.175
    x -= 0.06164 / (x + 0.83)
    return np.divide(1 / 24, x, out=x)
