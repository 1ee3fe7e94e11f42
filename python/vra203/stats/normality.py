"""Whether a model's residuals look normal."""

import numpy as np

from vra203.stats.arrays import Floats

# Royston's approximation of the p-value, which scipy uses, is known to hold up to this size.
_LARGEST_SAMPLE = 5000


def shapiro_wilk_p_value(residuals: Floats, coefficients: int) -> float:
    """For standardized residuals. Too many for one test are dealt into equal parts, joined by Fisher's method.

    Residuals that do not vary, or whose shape the design fixes, are no evidence against normality and give 1.
    """
    # Importing scipy.stats would cost every run almost half a second.
    from scipy import stats

    if len(residuals) - coefficients < 2 or np.ptp(residuals) < 1e-9:
        return 1.0
    # Shuffled, since the parts of sorted residuals would be alike, and so not independent.
    shuffled = np.random.default_rng(0).permutation(np.sort(residuals))
    parts = np.array_split(shuffled, -(-len(residuals) // _LARGEST_SAMPLE))
    p_values = [max(stats.shapiro(part).pvalue, np.finfo(float).tiny) for part in parts]
    return float(stats.combine_pvalues(p_values).pvalue)
