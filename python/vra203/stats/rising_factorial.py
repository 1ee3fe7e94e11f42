"""log Γ(a + y) − log Γ(a) and its derivatives in log a: the building block of both count likelihoods."""

from collections.abc import Callable

import numpy as np
from scipy import special

from vra203.stats.arrays import Floats

# Above this, a difference of two log-gammas has lost more digits than Stirling's series leaves out.
_LARGE = 1e4
_BERNOULLI = special.bernoulli(14)[2::2]
_Formula = Callable[[Floats, Floats], Floats]


def log_rising(a: Floats, y: Floats) -> Floats:
    return _where_counted(a, y, lambda a, y: special.gammaln(a + y) - special.gammaln(a), _stirling)


def log_rising_slope(a: Floats, y: Floats) -> Floats:
    """The first derivative in log a: a·(ψ(a + y) − ψ(a))."""
    return _where_counted(a, y, lambda a, y: a * (special.digamma(a + y) - special.digamma(a)), _stirling_slope)


def log_rising_curvature(a: Floats, y: Floats, slope: Floats | None = None) -> Floats:
    """The second derivative in log a. `slope` is the first, if that is at hand."""
    # ψ′(a) = 1/a² + ψ′(a + 1), which keeps a tiny a from overflowing.
    difference = _trigamma(a + y + 1) - _trigamma(a + 1)
    return (log_rising_slope(a, y) if slope is None else slope) + a**2 * difference + (a / (a + y)) ** 2 - 1


def _where_counted(a: Floats, y: Floats, exact: _Formula, for_large: _Formula) -> Floats:
    """The result is 0 where y is, as in most areas of a small group. scipy's functions are too slow to spend there."""
    a, y = np.broadcast_arrays(a, y)
    result, is_large = np.zeros(a.shape), a > _LARGE
    for used, formula in (((y != 0) & ~is_large, exact), (is_large, for_large)):
        if used.any():
            result[used] = formula(a[used], y[used])
    return result


def _stirling(a: Floats, y: Floats) -> Floats:
    return (a - 0.5) * np.log1p(y / a) + y * (np.log(a + y) - 1) - y / (12 * a * (a + y))


def _stirling_slope(a: Floats, y: Floats) -> Floats:
    total = a + y
    return a * np.log1p(y / a) + y / (2 * total) + y * (a + total) / (12 * a * total**2)


def _trigamma(x: Floats) -> Floats:
    """ψ′(x) for x ≥ 1, by the recurrence and then Abramowitz and Stegun's 6.4.12. scipy's takes five times as long."""
    terms = 1 / np.add.outer(np.arange(9.0), x)
    inverse, terms = terms[-1].copy(), np.square(terms, out=terms)
    series = _BERNOULLI[-1]
    for number in _BERNOULLI[-2::-1]:
        series = series * terms[-1] + number
    return terms[:-1].sum(axis=0) + inverse + terms[-1] * (0.5 + inverse * series)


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
