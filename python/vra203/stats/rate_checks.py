"""What a model's rates gain over the direct ones, and whether the two agree."""

import numpy as np
import pandas as pd
from scipy import special

from vra203.stats.arrays import divide
from vra203.stats.normality import normality_p_value


def compare_with_direct(sampled: pd.DataFrame, coefficients: int) -> dict[str, float]:
    """`sampled` has the direct and the model's columns for the areas with a sample."""
    shares, gaps = sampled.population / sampled.population.sum(), sampled.direct - sampled.estimate
    # Brown and others (2001), with the direct variance that the model expects: a rate of 0 states none.
    direct_variances = sampled.estimate * (1 - sampled.estimate) / sampled.effective_size
    wald = (gaps**2 / (direct_variances + sampled.se**2)).sum()
    bias_statistic = divide((shares @ gaps) ** 2, shares**2 @ gaps**2)
    # One person's direct variance is unknown, though replicates put it at 0.
    compared = sampled[sampled.sample_size > 1]
    does_vary = min(np.ptp(sampled.direct), np.ptp(sampled.regression)) > 1e-12
    return {
        "normality_p_value": normality_p_value(sampled.residual.to_numpy(), coefficients),
        "direct_mean": shares @ sampled.direct,
        "model_mean": shares @ sampled.estimate,
        "bias_p_value": special.chdtrc(1, bias_statistic),
        "brown_p_value": special.chdtrc(len(sampled), wald),
        "correlation": sampled.direct.corr(sampled.regression) if does_vary else np.nan,
        # Chand and Alexander, section 6.
        "variance_reduction": 1 - divide((compared.se**2).sum(), (compared.direct_se**2).sum(), np.nan),
    }
