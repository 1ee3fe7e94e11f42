"""Whether a model's residuals look normal."""

import numpy as np

from vra203.stats.arrays import Floats

# Royston's approximation of the p-value, which scipy uses, is known to hold up to this size.
_LARGEST_SAMPLE = 5000


def normality_p_value(residuals: Floats, coefficients: int) -> float:
    """Shapiro and Wilk's test of standardized residuals, or D'Agostino and Pearson's where they are too many for it.

    Residuals that do not vary, or whose shape the design fixes, are no evidence against normality and give 1.
    """
    # Importing scipy.stats would cost every run almost half a second.
    from scipy import stats

    if len(residuals) - coefficients < 2 or np.ptp(residuals) < 1e-9:
        return 1.0
    test = stats.shapiro if len(residuals) <= _LARGEST_SAMPLE else stats.normaltest
    return float(test(residuals).pvalue)
