import numpy as np
import pandas as pd
import pytest
from scipy import optimize, special, stats

from model_data import TRUE_PARAMETERS, area_design, simulate_areas
from reference_data import expected_values, reference
from vra203.stats import batched_refit, fit_dirichlet_multinomial
from vra203.stats import nested_likelihood as likelihood
from vra203.stats.dirichlet_multinomial import maximize
from vra203.stats.rising_factorial import log_rising, log_rising_slope, quick_log_rising_slope


def fitted(areas, seed=1, **options):
    rng = np.random.default_rng(seed)
    sizes, covariates = area_design(rng, areas)
    counts, _ = simulate_areas(rng, sizes, covariates)
    if not options.get("stages", (True,) * 3)[0]:
        counts = np.column_stack([0 * sizes, counts[:, :2].sum(axis=1), counts[:, 2:].sum(axis=1), 0 * sizes])
    return fit_dirichlet_multinomial(counts, covariates[:, 0], covariates[:, 1], **options), counts


def test_constant_precision_reproduces_r_dirmult():
    counts = pd.read_csv(reference("oracles/dm_minn38_input.csv"))[["y1", "y2", "y3", "y4"]]
    expected = expected_values("dm_minn38_expected.csv", "intercept_only")
    fit = fit_dirichlet_multinomial(counts, precision="constant")
    assert fit.means[0] == pytest.approx([expected[f"mean_{k}"] for k in (1, 2, 3, 4)], rel=1e-7)
    assert fit.tau == pytest.approx(expected["concentration"], rel=1e-7)
    assert fit.log_likelihood == pytest.approx(expected["loglik"], rel=1e-10)


def test_known_parameters_are_recovered_with_covariates():
    fit, _ = fitted(4000)
    assert fit.has_converged
    assert fit.standard_errors.max() < 0.06
    assert np.abs((fit.parameters - TRUE_PARAMETERS) / fit.standard_errors).max() < 3


def test_likelihood_is_scipys_dirichlet_multinomial():
    fit, counts = fitted(40)
    sizes = counts.sum(axis=1)
    concentrations = fit.means * fit.tau * np.sqrt(sizes)[:, None]
    assert fit.log_likelihood == pytest.approx(stats.dirichlet_multinomial.logpmf(counts, concentrations, sizes).sum())


@pytest.mark.parametrize("stages", [(True, True, True), (False, True, False)])
def test_derivatives_match_finite_differences(stages):
    fit, counts = fitted(60, stages=stages)
    point, design = fit.parameters + 0.2, fit.design
    numeric = optimize.approx_fprime(point, lambda at: likelihood.log_likelihood_kernel(design, at, counts.T), 1e-6)
    assert likelihood.gradient(design, point, counts.T) == pytest.approx(numeric, abs=1e-3)
    numeric = optimize.approx_fprime(point, lambda at: likelihood.gradient(design, at, counts.T), 1e-6)
    assert likelihood.hessian(design, point, counts.T) == pytest.approx(numeric, abs=1e-3)


@pytest.mark.parametrize("a", [1e-9, 0.3, 50.0, 2e4, 1e19])
def test_rising_factorial_keeps_its_digits(a):
    terms = a + np.arange(7)
    assert log_rising(np.array(a), np.array(7.0)) == pytest.approx(np.log(terms).sum(), rel=1e-11)
    assert log_rising_slope(np.array(a), np.array(7.0)) == pytest.approx((a / terms).sum(), rel=1e-11)


def test_quick_slope_keeps_its_stated_error():
    a, y = np.meshgrid(np.geomspace(1e-6, 1e3, 300), [0, 0.2, 1, 2, 7, 500])
    assert np.abs(quick_log_rising_slope(a, y) - a * (special.digamma(a + y) - special.digamma(a))).max() < 1e-6


@pytest.mark.parametrize("areas", [60, 600])
def test_batched_refits_find_scipys_optimum(areas):
    fit, counts = fitted(areas)
    draws, _ = likelihood.draw(fit.design.rates(fit.parameters), counts.sum(axis=1), 20, np.random.default_rng(2))
    refits = batched_refit.refit(fit.design, fit.parameters, fit.information, draws)
    one_by_one = [maximize(fit.design, fit.parameters, draws[:, index])[0] for index in range(20)]
    assert refits.retried == 0
    assert refits.parameters == pytest.approx(np.array(one_by_one), abs=1e-4)


def test_a_refit_that_does_not_settle_is_retried_and_counted(monkeypatch):
    fit, counts = fitted(60)
    draws, _ = likelihood.draw(fit.design.rates(fit.parameters), counts.sum(axis=1), 5, np.random.default_rng(2))
    settled = batched_refit.refit(fit.design, fit.parameters, fit.information, draws)
    monkeypatch.setattr(batched_refit, "_MAXIMUM_STEPS", 1)
    retried = batched_refit.refit(fit.design, fit.parameters, fit.information, draws)
    assert (retried.retried, retried.failed) == (5, 0)
    assert retried.parameters == pytest.approx(settled.parameters, abs=1e-4)
    monkeypatch.setattr(batched_refit, "maximize", lambda design, start, counts: (start, False))
    failed = batched_refit.refit(fit.design, fit.parameters, fit.information, draws)
    assert (failed.failed, len(failed.parameters)) == (5, 5)


@pytest.mark.parametrize(
    ("counts", "options", "cause"),
    [
        ([[1, 2, 3]], {}, "four columns"),
        ([[1, 2, 3, np.nan]], {}, "NaN"),
        ([[0, 0, 0, 0]], {}, "positive count"),
        ([[1, 2, 3, 4]], {"stages": (False, True, True)}, "rules out"),
    ],
)
def test_bad_counts_are_refused(counts, options, cause):
    with pytest.raises(ValueError, match=cause):
        fit_dirichlet_multinomial(counts, **options)
