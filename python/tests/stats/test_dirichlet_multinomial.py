from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy import optimize, special, stats

from model_data import TRUE_PARAMETERS, area_design, simulate_areas
from reference_data import expected_values, reference
from vra203.stats import batched_refit, fit_dirichlet_multinomial
from vra203.stats import nested_likelihood as likelihood
from vra203.stats.nested_likelihood import maximize
from vra203.stats.rising_factorial import log_rising, log_rising_curvature, log_rising_slope, quick_log_rising_slope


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


@pytest.mark.parametrize("precision", ["root_size", "constant"])
def test_an_empty_row_adds_nothing_and_gets_the_regressions_means(precision):
    rng = np.random.default_rng(1)
    sizes, covariates = area_design(rng, 40)
    counts, _ = simulate_areas(rng, sizes, covariates)
    plain = fit_dirichlet_multinomial(counts, *covariates.T, precision=precision)
    padded = fit_dirichlet_multinomial(
        np.vstack([np.zeros(4), counts]), *np.vstack([covariates[7], covariates]).T, precision=precision
    )
    for name in ("parameters", "standard_errors", "log_likelihood", "aic", "bic"):
        assert getattr(padded, name) == pytest.approx(getattr(plain, name))
    assert padded.means == pytest.approx(plain.means[[7, *range(40)]])


def test_errors_and_criteria_follow_their_definitions():
    fit, _ = fitted(60)
    assert fit.standard_errors == pytest.approx(np.sqrt(np.diag(np.linalg.inv(fit.information))))
    assert (fit.aic, fit.bic) == pytest.approx(np.array([12, 6 * np.log(60)]) - 2 * fit.log_likelihood)
    saddle = replace(fit, information=np.diag([5.0, 4, -1, 3, 2, 1]))
    assert saddle.minimum_eigenvalue == -1
    assert np.isinf(saddle.standard_errors).all()


def test_a_search_cut_short_has_not_converged(monkeypatch):
    whole = optimize.minimize
    monkeypatch.setattr(optimize, "minimize", lambda *args, **rest: whole(*args, **rest | {"options": {"maxiter": 1}}))
    assert not fitted(60)[0].has_converged


@pytest.mark.parametrize("stages", [(True, True, True), (False, True, False)])
def test_draws_have_the_moments_of_scipys_dirichlet_multinomial(stages):
    fit, _ = fitted(60, stages=stages)
    rates, used = fit.design.subset([0]).rates(fit.parameters), fit.design.categories
    counts, _ = likelihood.draw(rates, np.array([25.0]), 100_000, np.random.default_rng(3))
    expected = stats.dirichlet_multinomial(rates.concentrations()[used, 0], 25)
    assert counts[used, :, 0].mean(axis=1) == pytest.approx(expected.mean(), rel=0.02)
    assert counts[used, :, 0].var(axis=1) == pytest.approx(expected.var(), rel=0.04)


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


@pytest.mark.parametrize("y", [0, 1, 7, 300])
def test_rising_factorial_and_its_derivatives_are_their_finite_sums(y):
    a, steps = np.geomspace(1e-6, 1e5, 60), np.arange(y)[:, None]
    assert log_rising(a, np.full(60, y)) == pytest.approx(np.log(a + steps).sum(axis=0), rel=1e-10)
    assert log_rising_slope(a, np.full(60, y)) == pytest.approx((a / (a + steps)).sum(axis=0), rel=1e-10)
    curvature = (a * steps / (a + steps) ** 2).sum(axis=0)
    assert log_rising_curvature(a, np.full(60, y)) == pytest.approx(curvature, abs=1e-10)


def test_the_series_for_large_arguments_keeps_its_last_terms():
    terms = 10_001.0 + np.arange(3000)
    assert log_rising(terms[0], np.array(3000.0)) == pytest.approx(np.log(terms).sum(), rel=1e-13)
    assert log_rising_slope(terms[0], np.array(3000.0)) == pytest.approx((terms[0] / terms).sum(), rel=1e-13)


def test_quick_slope_keeps_its_stated_error():
    a, y = np.meshgrid(np.geomspace(1e-6, 1e3, 300), [0, 0.2, 1, 2, 7, 500])
    assert np.abs(quick_log_rising_slope(a, y) - a * (special.digamma(a + y) - special.digamma(a))).max() < 1e-6


@pytest.mark.parametrize("areas", [60, 600])
def test_batched_refits_find_scipys_optimum(areas):
    fit, counts = fitted(areas)
    draws, _ = likelihood.draw(fit.design.rates(fit.parameters), counts.sum(axis=1), 20, np.random.default_rng(2))
    # A replicate's weights can take areas out of the sample.
    draws[:, 10:, :5] = 0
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
        ([[1, 2, 3, -1]], {}, "negative"),
        ([[1, 2, 3, 4]], {"first_covariates": np.empty((0, 2))}, "0 rows for 1 areas"),
        ([[0, 0, 0, 0]], {}, "positive count"),
        ([[1, 2, 3, 4]], {"stages": (False, True, True)}, "rules out"),
    ],
)
def test_bad_counts_are_refused(counts, options, cause):
    with pytest.raises(ValueError, match=cause):
        fit_dirichlet_multinomial(counts, **options)
