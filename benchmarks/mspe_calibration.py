"""The hybrid MSPE against the true MSPE, which repeated simulation from the model gives."""

import numpy as np
from scipy import linalg

from model_data import area_design, simulate_areas
from vra203.stats import fit_dirichlet_multinomial
from vra203.stats.arrays import Floats
from vra203.stats.hybrid_mspe import FittedModel, Form, HybridMspe, Weightings, combine, plan_tasks, run_task
from vra203.stats.nested_likelihood import nested_sums

AREAS, REGIONS, REPLICATES = 200, 20, 16
SIZES, COVARIATES = area_design(np.random.default_rng(5), AREAS)
REGION = np.arange(AREAS) % REGIONS
TRUE_TOTALS = 40 * SIZES


def survey(rng: np.random.Generator, total_noise: float) -> tuple[FittedModel, Weightings, Floats]:
    """One sample: its model, its weightings, and the error of each unit's four predictions."""
    counts, shares = simulate_areas(rng, SIZES, COVARIATES)
    spread = total_noise * TRUE_TOTALS / np.sqrt(SIZES + 10)
    totals = TRUE_TOTALS + spread * rng.normal(size=AREAS)
    signs = linalg.hadamard(REPLICATES)[:, rng.integers(1, REPLICATES, AREAS)] * rng.choice([-1, 1], AREAS)
    all_totals = np.vstack([totals, totals + signs * spread / 2])
    weightings = Weightings.from_totals(SIZES, (counts.T / SIZES)[:, None] * all_totals, np.arange(1, REPLICATES + 1))
    fit = fit_dirichlet_multinomial(counts, COVARIATES[:, 0], COVARIATES[:, 1])
    model = FittedModel(fit.design, fit.parameters, fit.information, np.ones(AREAS, dtype=bool), REGION)
    rates = nested_sums(fit.design.rates(fit.parameters).posterior_means(counts.T))

    def units(values: Floats) -> Floats:
        values = np.hstack([values, values @ model.aggregator().T])
        return np.vstack([values, values[2] / values[1]])

    predicted = nested_sums(counts.T) + (totals - SIZES) * rates
    return model, weightings, units(predicted) - units(TRUE_TOTALS * nested_sums(shares.T))


def estimate(model: FittedModel, weightings: Weightings, form: Form, bootstrap: int = 30, seed: int = 0) -> HybridMspe:
    plan = plan_tasks(model, weightings, form=form, bootstrap=bootstrap, seed=np.random.SeedSequence(seed))
    return combine(plan, [run_task(task) for task in plan.tasks])


def estimated_over_true(
    total_noise: float, form: Form, estimates: int, surveys_drawn: int = 300
) -> tuple[Floats, Floats]:
    """The mean ratio over areas, and over regions, of each quantity. `total_noise` scales the error in domain sizes."""
    rng = np.random.default_rng(11)
    surveys = [survey(rng, total_noise) for _ in range(surveys_drawn)]
    true = np.mean([errors**2 for _, _, errors in surveys], axis=0)
    estimated = np.mean([estimate(*surveys[i][:2], form, seed=i).mspe for i in range(estimates)], axis=0)
    ratios = estimated / true
    return ratios[:, :AREAS].mean(axis=1), ratios[:, AREAS:-1].mean(axis=1)
