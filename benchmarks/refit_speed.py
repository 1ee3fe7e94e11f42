"""Batched bootstrap refits against one scipy call each, over every accepted model of a build."""

import time
from dataclasses import dataclass
from pathlib import Path

import duckdb
import numpy as np
from scipy import optimize

from vra203.methods.dirichlet_multinomial.domains import accepted_models
from vra203.methods.dirichlet_multinomial.ladder import LARGEST_STANDARD_ERROR
from vra203.methods.dirichlet_multinomial.mspe import plan_for
from vra203.options import RunOptions
from vra203.stats import nested_likelihood as likelihood
from vra203.stats.arrays import Floats
from vra203.stats.nested_likelihood import maximize

_SINGLE_REFITS_PER_MODEL = 5


@dataclass(frozen=True)
class RefitSpeed:
    """Seconds for one refit of every model; and how far each compared refit lies from scipy's exact optimum."""

    batched_seconds: float
    scipy_seconds: float
    differences: Floats
    shortfalls: Floats


def measure(built: Path) -> RefitSpeed:
    batched = single = 0.0
    differences, shortfalls = [], []
    rng = np.random.default_rng(1)
    with duckdb.connect(built, read_only=True) as connection:
        fits = connection.table("work.dirichlet_multinomial_fits").df()
        for group, fit in accepted_models(
            connection.table("work.dirichlet_multinomial_domains"),
            fits,
            with_replicates=True,
            totals=connection.sql("from work.group_totals"),
        ):
            task = plan_for(group, fit, RunOptions()).tasks[0]
            model = task.model
            counts, _ = likelihood.draw(model.design.rates(model.parameters), task.sizes, task.draws, rng)
            started = time.perf_counter()
            refits = model.refit(counts)
            batched += (time.perf_counter() - started) / task.draws
            design = model.design.subset(model.is_in_fit)
            for index in range(_SINGLE_REFITS_PER_MODEL):
                data = counts[:, index, model.is_in_fit]
                started = time.perf_counter()
                found = _one_scipy_call(design, model.parameters, data)
                single += (time.perf_counter() - started) / _SINGLE_REFITS_PER_MODEL
                exact, _ = maximize(design, found, data)
                # Where the likelihood is flat, as on the way to ρ = 0 or τ = ∞, only its height can be compared.
                if np.linalg.eigvalsh(-likelihood.hessian(design, exact, data))[0] < 1 / LARGEST_STANDARD_ERROR**2:
                    heights = [
                        likelihood.log_likelihood_kernel(design, at, data) for at in (exact, refits.parameters[index])
                    ]
                    shortfalls.append(heights[0] - heights[1])
                else:
                    differences.append(np.abs(refits.parameters[index] - exact).max())
    return RefitSpeed(batched, single, np.array(differences), np.array(shortfalls))


def _one_scipy_call(design: likelihood.NestedDesign, start: Floats, counts: Floats) -> Floats:
    """BFGS with the analytic gradient, from the parent fit."""
    return optimize.minimize(
        lambda parameters: -likelihood.log_likelihood_kernel(design, parameters, counts),
        start,
        jac=lambda parameters: -likelihood.gradient(design, parameters, counts),
        method="BFGS",
    ).x
