"""A fit's predictions and their hybrid MSPE, through the public methods alone."""

import numpy as np
import pandas as pd
import pytest
from scipy import special, stats

from model_data import TRUE_PARAMETERS, area_design, simulate_areas
from vra203.stats import fit_dirichlet_multinomial

SIZES, COVARIATES = area_design(np.random.default_rng(5), 150)
COUNTS, _ = simulate_areas(np.random.default_rng(6), SIZES, COVARIATES)
TOTALS = 40 * SIZES
FIT = fit_dirichlet_multinomial(COUNTS, *COVARIATES.T)


def known(counts, rates, **options):
    """A model with these rates, and τ = 2."""
    return fit_dirichlet_multinomial(counts, parameters=[*special.logit(rates), np.log(2)], **options)


def test_equations_10_and_11_worked_on_paper():
    # The means are 0.2, 0.4, 0.3 and 0.1. Sixteen persons have the precision 2·√16 = 8, and so the weight 2/3.
    counts, sampled = [[8, 4, 4, 0]] * 2 + [[0] * 4], [[6, 6, 4, 0]] * 2 + [[0] * 4]
    predicted = known(counts, [0.8, 0.5, 0.25]).predict(counts, [46, 8, 50], sampled=sampled)
    assert predicted.rates == pytest.approx(np.array([[0.8, 0.5, 0.25]] * 3))
    assert predicted.direct_weight == pytest.approx([2 / 3, 2 / 3, 0])
    assert 30 * predicted.proportions == pytest.approx(np.array([[12, 9, 8, 1], [12, 9, 8, 1], [6, 12, 9, 3]]))
    assert predicted.totals == pytest.approx(np.array([[18, 15, 12, 1], [3, 3, 2, 0], [10, 20, 15, 5]]))
    assert predicted.nested_totals[0] == pytest.approx([28, 13, 1])


@pytest.mark.parametrize(
    ("stages", "counts", "rates", "totals"),
    [
        ((False, True, False), [0, 4, 12, 0], [1, 0.5, 0], [0, 14, 32, 0]),
        ((True, False, False), [4, 12, 0, 0], [0.5, 0, 0], [14, 32, 0, 0]),
    ],
)
def test_a_reduced_model_predicts_its_fixed_rates(stages, counts, rates, totals):
    predicted = known([counts], [0.5], stages=stages).predict([counts], [46])
    assert predicted.rates[0] == pytest.approx(rates)
    assert predicted.totals[0] == pytest.approx(totals)


@pytest.mark.parametrize("precision", ["root_size", "constant"])
def test_proportions_outside_the_fit_are_the_means_of_scipys_dirichlet_posterior(precision):
    fit = fit_dirichlet_multinomial(COUNTS[1:], *COVARIATES[1:].T, precision=precision)
    b0, b1, g0, g1, logit_rho, _ = fit.parameters
    mu, nu, rho = special.expit([b0 + b1 * COVARIATES[0, 0], g0 + g1 * COVARIATES[0, 1], logit_rho])
    prior = np.array([1 - mu, mu * (1 - nu), mu * nu * (1 - rho), mu * nu * rho]) * fit.tau
    prior *= np.sqrt(SIZES[0]) if precision == "root_size" else 1
    predicted = fit.predict(COUNTS[:1], TOTALS[:1], *COVARIATES[:1].T)
    assert predicted.proportions[0] == pytest.approx(stats.dirichlet(prior + COUNTS[0]).mean())


def test_predictions_find_a_data_frames_columns_by_name():
    frame = pd.DataFrame(COVARIATES, columns=["a", "b"])
    fit = fit_dirichlet_multinomial(COUNTS, frame, frame[["b"]])
    expected = fit.predict(COUNTS, TOTALS, COVARIATES, COVARIATES[:, 1]).totals
    assert fit.predict(COUNTS, TOTALS, frame[["b", "a"]], frame).totals == pytest.approx(expected)


def test_mspe_is_near_the_true_error_of_areas_and_regions_in_the_fit_or_not():
    rng, regions, in_fit = np.random.default_rng(7), np.arange(150) % 30, SIZES >= 4
    stated, true = [], []
    for survey in range(120):
        counts, shares = simulate_areas(rng, SIZES, COVARIATES)
        fit = fit_dirichlet_multinomial(counts[in_fit], *COVARIATES[in_fit].T)
        errors = fit.predict(counts, TOTALS, *COVARIATES.T).nested_totals[:, 1] - TOTALS * shares[:, 2:].sum(axis=1)
        true.append(np.append(errors, np.bincount(regions, errors)) ** 2)
        if survey < 20:
            mspe = fit.mspe(counts, TOTALS, *COVARIATES.T, in_fit=in_fit, regions=regions, bootstrap=5, seed=survey)
            stated.append(np.append(mspe.areas.second, mspe.regions.second))
    ratios = np.mean(stated, axis=0) / np.mean(true, axis=0)
    assert [ratios[:150].mean(), ratios[150:].mean()] == pytest.approx([1, 1], abs=0.1)


def test_replicates_add_the_variance_of_the_total_times_the_squared_rate():
    # Every replicate is 5% off, which is a relative variance of 4 · 0.05².
    replicated = 40 * COUNTS[:, :, None] * np.array([0.95, 1.05] * 4)
    plain, varied = (FIT.mspe(COUNTS, TOTALS, *COVARIATES.T, replicate_totals=given) for given in (None, replicated))
    expected = 0.01 * FIT.predict(COUNTS, TOTALS, *COVARIATES.T).nested_totals.sum(axis=0) ** 2
    assert (varied.whole - plain.whole).to_numpy()[:2] == pytest.approx(expected[:2], rel=0.1)


@pytest.mark.parametrize("form", ["corrected", "published"])
def test_mspe_keeps_its_labels_and_depends_on_the_seed(form):
    counts = pd.DataFrame(COUNTS, index=[f"area {number}" for number in range(150)])
    regions = ["south"] * 149 + ["north"]
    first, again, other = (
        FIT.mspe(counts, TOTALS, *COVARIATES.T, regions=regions, form=form, bootstrap=3, seed=seed)
        for seed in (1, 1, 2)
    )
    assert first.areas.equals(again.areas) and not first.areas.equals(other.areas)
    assert first.regions.loc["north", "second"] == pytest.approx(first.areas.loc["area 149", "second"])


def test_stored_parameters_restore_a_fit():
    restored = fit_dirichlet_multinomial(COUNTS, *COVARIATES.T, parameters=list(FIT.parameters))
    assert restored.standard_errors == pytest.approx(FIT.standard_errors)
    assert fit_dirichlet_multinomial(COUNTS, *COVARIATES.T, parameters=TRUE_PARAMETERS).aic > FIT.aic
    with pytest.raises(ValueError, match="has 6 values, and the model has 4"):
        fit_dirichlet_multinomial(COUNTS, parameters=TRUE_PARAMETERS)


@pytest.mark.parametrize(
    ("method", "changes", "cause"),
    [
        ("predict", {"totals": TOTALS[1:]}, "149 values for 150 areas"),
        ("predict", {"totals": -TOTALS}, "totals must not be negative"),
        ("predict", {"counts": 40 * COUNTS, "sampled": COUNTS}, "same sample size"),
        ("predict", {"second_covariates": None}, "second_covariates has 0 columns, and the fit has 1"),
        ("mspe", {"counts": COUNTS[::-1]}, "not the counts and covariates of the fit"),
        ("mspe", {"counts": COUNTS * 1.01}, "whole sample size"),
        ("mspe", {"in_fit": np.arange(150)}, "True or False"),
        ("mspe", {"regions": [None] + ["a"] * 149}, "a label for each"),
        ("mspe", {"replicate_totals": np.ones((4, 150, 8))}, "must have the shape"),
        ("mspe", {"replicate_totals": COUNTS[:, :, None]}, "must be weighted totals"),
        ("mspe", {"replicates": 5}, "replicates must be from 1"),
        ("mspe", {"form": "design"}, "form must be"),
        ("mspe", {"bootstrap": 1}, "at least 2"),
    ],
)
def test_bad_input_names_its_cause(method, changes, cause):
    covariates = dict(zip(("first_covariates", "second_covariates"), COVARIATES.T, strict=True))
    with pytest.raises(ValueError, match=cause):
        getattr(FIT, method)(**{"counts": COUNTS, "totals": TOTALS} | covariates | changes)
