"""Areas simulated from the Dirichlet-multinomial model, by numpy's own Dirichlet and multinomial."""

import numpy as np
from scipy.special import expit

from vra203.stats.arrays import Floats

TRUE_PARAMETERS = np.array([1.0, -0.6, -1.0, 0.5, -1.5, 1.5])


def simulate_areas(rng: np.random.Generator, sizes: Floats, covariates: Floats) -> tuple[Floats, Floats]:
    """Counts (area, category) and the true category shares."""
    b0, b1, g0, g1, logit_rho, log_tau = TRUE_PARAMETERS
    mu, nu, rho = expit(b0 + b1 * covariates[:, 0]), expit(g0 + g1 * covariates[:, 1]), expit(logit_rho)
    means = np.column_stack([1 - mu, mu * (1 - nu), mu * nu * (1 - rho), mu * nu * rho])
    gammas = rng.gamma(means * np.exp(log_tau) * np.sqrt(sizes)[:, None])
    shares = gammas / gammas.sum(axis=1, keepdims=True)
    return rng.multinomial(sizes.astype(int), shares).astype(float), shares


def area_design(rng: np.random.Generator, areas: int) -> tuple[Floats, Floats]:
    return np.ceil(rng.lognormal(2.5, 1.2, areas)), rng.normal(size=(areas, 2))
