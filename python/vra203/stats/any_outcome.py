"""From a frame of persons to a table of areas' rates, in one call."""

import warnings
from collections.abc import Hashable, Iterable

import numpy as np
import pandas as pd
from scipy import special

from vra203.stats import area_models
from vra203.stats.direct_rates import direct_rates
from vra203.stats.formulas import area_terms
from vra203.stats.rate_checks import compare_with_direct
from vra203.stats.rate_estimates import RateEstimates

_MODELS = {"beta_binomial": area_models.beta_binomial, "fay_herriot": area_models.fay_herriot}
_TABLE = ["sample_size", "direct", "direct_se", "estimate", "se", "cv", "lower", "upper"]
_DETAILS = ["population", "effective_size", "design_effect", "regression", "direct_weight", "residual"]
# The usual condition for treating a count as normal.
_FEWEST_EXPECTED_CASES = 5


def estimate_rates(
    persons: pd.DataFrame,
    outcome: Hashable,
    area: Hashable,
    *,
    weight: Hashable | None = None,
    replicates: Iterable[Hashable] | None = None,
    covariates: pd.DataFrame | pd.Series | None = None,
    formula: str | None = None,
    method: str = "beta_binomial",
) -> RateEstimates:
    """Each area's rate of a 0/1 `outcome`, drawn from its own sample toward a regression on `covariates`.

    `outcome`, `area`, `weight` and `replicates` name columns of `persons`. The replicates are successive difference
    weights, as the American Community Survey's are. `covariates` is indexed by area, and may have unsampled areas.
    `formula` is a right-hand side such as "income + C(region)"; without one, every covariate is a term.

    `method` is "beta_binomial", or "fay_herriot", which needs several cases in most areas.
    """
    if method not in list(_MODELS):
        raise ValueError(f"method must be one of {', '.join(_MODELS)}, not {method!r}")
    direct = direct_rates(persons, outcome, area, weight, replicates)
    terms = area_terms(covariates, formula, direct.index)
    areas = direct.reindex(terms.index).fillna({"sample_size": 0, "effective_size": 0}).astype({"sample_size": int})
    model = _MODELS[method](areas.fillna(0), terms)
    areas = areas.join(model.areas).assign(
        cv=model.areas.se / model.areas.estimate, design_effect=areas.sample_size / areas.effective_size
    )
    sampled = areas[areas.sample_size > 0]
    counts = {
        "persons": sampled.sample_size.sum(),
        "sampled_areas": len(sampled),
        "unsampled_areas": len(areas) - len(sampled),
        "areas_at_0_or_1": sampled.direct.isin([0, 1]).sum(),
        "design_effect": sampled.sample_size.sum() / sampled.effective_size.sum(),
    }
    checks = pd.Series(counts | model.criteria | compare_with_direct(sampled, len(model.beta)), dtype=float)
    cases = min(checks.direct_mean, 1 - checks.direct_mean) * sampled.effective_size.median()
    if method == "fay_herriot" and cases < _FEWEST_EXPECTED_CASES:
        warnings.warn(
            f"a typical area expects {cases:.2g} effective persons with the rarer outcome. Below "
            f"{_FEWEST_EXPECTED_CASES}, Fay-Herriot's rates lean toward 0 or 1: use method='beta_binomial'",
            stacklevel=2,
        )
    z = model.beta / model.beta_se
    coefficients = pd.DataFrame(
        {"estimate": model.beta, "se": model.beta_se, "z": z, "p_value": 2 * special.ndtr(-np.abs(z))},
        index=["Intercept", *terms.columns],
    )
    return RateEstimates(str(outcome), method, areas[_TABLE], areas[_DETAILS], coefficients, checks)
