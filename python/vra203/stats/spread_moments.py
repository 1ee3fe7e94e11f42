"""An estimating equation for the beta-binomial's spread that needs only the rates' means and variances to be right.

It is the optimal one of the first two moments (Ghosh and Maiti, 2004), with ρ = 1/(M + 1).
"""

import numpy as np

from vra203.stats.arrays import Floats


def moment_score(
    rho: float, rates: Floats, sizes: Floats, means: Floats, mean_variances: Floats
) -> tuple[float, float]:
    """The score and its information, as of a log likelihood in ρ. The score is positive where ρ is too small.

    `mean_variances` are those of the fitted `means`.
    """
    concentration, binomial, skew = 1 / rho - 1, means * (1 - means), 1 - 2 * means
    # The central moments of an area's true rate θ, and E θ²(1 − θ)².
    second = rho * binomial
    third = 2 * skew * second / (concentration + 2)
    fourth = 3 * (binomial * second + skew * third) / (concentration + 3)
    squared_binomial = concentration * (binomial * second + skew * third / 2 - fourth / 3)
    # The mean product of two different persons' residuals, times the share of all pairs that those are.
    residuals, pair_share = rates - means, 1 - 1 / sizes
    products = residuals**2 - (binomial + skew * residuals) / sizes
    surprises = products - pair_share * (second - mean_variances + third / second * residuals)
    pull = concentration / sizes
    between = fourth * (1 + 4 * pull / 3) - second**2 - third**2 / second * (1 + pull)
    variances = pair_share * between + 2 * squared_binomial / sizes**2
    weights = np.where(sizes > 1, binomial / variances, 0)
    return float(weights @ surprises), float(weights @ (pair_share * binomial))
