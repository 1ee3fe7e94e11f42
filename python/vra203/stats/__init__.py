"""Small-area fitters for any data: numbers in, frozen results out. Nothing here knows of dbt, DuckDB or voting."""

from vra203.stats.any_outcome import estimate_rates
from vra203.stats.arcsine import benchmark, from_arcsine, mse_from_arcsine, to_arcsine
from vra203.stats.beta_binomial import BetaBinomialFit, fit_beta_binomial, hyperparameter_posterior
from vra203.stats.count_ratios import RatioModel, fit_ratios, own_ratio
from vra203.stats.dirichlet_multinomial import (
    DirichletMultinomialFit,
    DirichletMultinomialPredictions,
    fit_dirichlet_multinomial,
)
from vra203.stats.fay_herriot import FayHerriotFit, fit_fay_herriot
from vra203.stats.heterogeneity import Heterogeneity, measure_heterogeneity
from vra203.stats.prediction_errors import PredictionErrors
from vra203.stats.rate_estimates import RateEstimates

__all__ = [
    "BetaBinomialFit",
    "DirichletMultinomialFit",
    "DirichletMultinomialPredictions",
    "FayHerriotFit",
    "Heterogeneity",
    "PredictionErrors",
    "RateEstimates",
    "RatioModel",
    "benchmark",
    "estimate_rates",
    "fit_beta_binomial",
    "fit_dirichlet_multinomial",
    "fit_fay_herriot",
    "fit_ratios",
    "from_arcsine",
    "hyperparameter_posterior",
    "measure_heterogeneity",
    "mse_from_arcsine",
    "own_ratio",
    "to_arcsine",
]
