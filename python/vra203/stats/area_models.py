"""The two models of `estimate_rates`, each from the same inputs to the same outputs."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import special

from vra203.stats.arcsine import from_arcsine, mse_from_arcsine, to_arcsine
from vra203.stats.arrays import Floats, design_matrix
from vra203.stats.beta_binomial_regression import fit_beta_binomial_regression, quantile_residuals
from vra203.stats.dirichlet_multinomial import fit_dirichlet_multinomial
from vra203.stats.fay_herriot import fit_fay_herriot

_LIMITS = np.array([[0.05], [0.95]])


@dataclass(frozen=True)
class AreaModel:
    """`areas` has `estimate`, `se`, `lower`, `upper`, `regression`, `direct_weight` and `residual` for every area."""

    areas: pd.DataFrame
    beta: Floats
    beta_se: Floats
    criteria: dict[str, float]


def beta_binomial(direct: pd.DataFrame, terms: pd.DataFrame) -> AreaModel:
    """`direct` is `direct_rates` with the rows of `terms`, and zeros for an unsampled area."""
    rates, sizes = direct[["direct", "effective_size"]].to_numpy().T
    sampled, successes, design = sizes > 0, rates * sizes, design_matrix(terms, len(terms))
    fit = fit_beta_binomial_regression(successes[sampled], sizes[sampled], design[sampled])
    estimates, variances = fit.posterior(successes, sizes, design)
    # The limits are those of the beta distribution with the posterior's mean and variance.
    concentrations = estimates * (1 - estimates) / variances - 1
    lower, upper = special.betaincinv(concentrations * estimates, concentrations * (1 - estimates), _LIMITS)
    regression, _ = fit.posterior(0 * sizes, 0 * sizes, design)
    residuals = np.full(len(sizes), np.nan)
    residuals[sampled] = quantile_residuals(successes[sampled], sizes[sampled], regression[sampled], fit.concentration)
    # Criteria need the likelihood's own peak. Two categories of a Dirichlet-multinomial are a beta-binomial.
    counts = np.column_stack([sizes - successes, successes, 0 * sizes, 0 * sizes])
    peak = fit_dirichlet_multinomial(counts, terms, precision="constant", stages=(True, False, False))
    means = regression[sampled]
    columns = {
        "estimate": estimates,
        "se": np.sqrt(variances),
        "lower": lower,
        "upper": upper,
        "regression": regression,
        "direct_weight": fit.direct_weight(sizes),
        "residual": residuals,
    }
    criteria = {
        "concentration": fit.concentration,
        "log_likelihood": peak.log_likelihood,
        "aic": peak.aic,
        "bic": peak.bic,
        "r_squared": _explained(means, float(np.mean(means * (1 - means))) / (fit.concentration + 1)),
    }
    return AreaModel(pd.DataFrame(columns, terms.index), fit.beta, fit.beta_se, criteria)


def fay_herriot(direct: pd.DataFrame, terms: pd.DataFrame) -> AreaModel:
    """Chand and Alexander's model, by REML on the scale 2·arcsin√p, where the sampling variance is 1 over the size."""
    rates, sizes = direct[["direct", "effective_size"]].to_numpy().T
    sampled = sizes > 0
    fit = fit_fay_herriot(to_arcsine(rates[sampled]), 1 / sizes[sampled], terms[sampled], method="reml")
    regression, mse = fit.predict(terms)
    estimates, residuals = regression.copy(), np.full(len(sizes), np.nan)
    estimates[sampled], mse[sampled], residuals[sampled] = fit.eblup, fit.mse, fit.standardized_residuals
    # Centred within [0, π], or both limits of an area predicted beyond it would be the same.
    lower, upper = from_arcsine(estimates.clip(0, np.pi) + special.ndtri(_LIMITS) * np.sqrt(mse))
    columns = {
        "estimate": from_arcsine(estimates),
        "se": np.sqrt(mse_from_arcsine(estimates, mse)),
        "lower": lower,
        "upper": upper,
        "regression": from_arcsine(regression),
        "direct_weight": fit.tau2 * sizes / (fit.tau2 * sizes + 1),
        "residual": residuals,
    }
    criteria = {
        "tau2": fit.tau2,
        "log_likelihood": fit.log_likelihood,
        "aic": fit.aic,
        "bic": fit.bic,
        "r_squared": _explained(regression[sampled], fit.tau2),
    }
    return AreaModel(pd.DataFrame(columns, terms.index), fit.beta, fit.beta_se, criteria)


def _explained(regression: Floats, area_variance: float) -> float:
    """The regression's share of the variance between the areas' true values."""
    return float(regression.var() / (regression.var() + area_variance)) if np.ptp(regression) > 1e-12 else 0.0
