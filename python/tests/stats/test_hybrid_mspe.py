from dataclasses import replace

import numpy as np
import pytest

from model_data import simulate_areas
from mspe_calibration import AREAS, COVARIATES, REGION, SIZES, estimate, estimated_over_true, survey
from vra203.stats import fit_dirichlet_multinomial
from vra203.stats.hybrid_mspe import FittedModel, Weightings, combine, plan_tasks, run_task
from vra203.stats.nested_likelihood import nested_sums


@pytest.mark.parametrize("total_noise", [0.0, 1.0])
@pytest.mark.slow
def test_corrected_mspe_is_unbiased_for_areas_and_regions_where_replicates_change_no_fit(total_noise):
    for ratios in estimated_over_true(total_noise, "corrected", 100, shares_vary=False):
        assert ((ratios > 0.95) & (ratios < 1.10)).all(), ratios


def planned(form, model, weightings):
    return plan_tasks(model, weightings, form=form, bootstrap=5, seed=np.random.SeedSequence(1))


def test_the_simulated_replicates_give_each_share_its_sampling_variance():
    _, weightings, _ = survey(np.random.default_rng(3), 1.0)
    shares = (weightings.counts / SIZES)[:, :, SIZES >= 20]
    replicated = 4 * ((shares[:, 1:] - shares[:, :1]) ** 2).mean(axis=1) * SIZES[SIZES >= 20]
    assert replicated.sum(axis=1) == pytest.approx((shares[:, 0] * (1 - shares[:, 0])).sum(axis=1), rel=0.15)


def test_replicate_fits_take_their_noise_for_spread_and_so_raise_the_corrected_mspe_by_about_an_eighth():
    def mspe(seed, shares_vary):
        return estimate(*survey(np.random.default_rng(seed), 0.0, shares_vary=shares_vary)[:2], "corrected", 5).mspe

    ratios = np.mean([mspe(seed, True) / mspe(seed, False) for seed in range(6)], axis=0)
    assert ratios[:3, :AREAS].mean(axis=1) == pytest.approx(1.125, abs=0.04)


def test_each_replicate_is_refitted_on_the_areas_in_the_fit_and_the_published_form_draws_from_that_fit():
    model, weightings, _ = survey(np.random.default_rng(3), 1.0)
    used = SIZES >= 5
    plan = planned("published", replace(model, is_in_fit=used), weightings)
    for row in (1, 8, 16):
        expected = fit_dirichlet_multinomial(weightings.counts[:, row, used].T, *COVARIATES[used].T).parameters
        assert np.abs(expected - model.parameters).max() > 0.05
        assert plan.tasks[row].parameters == pytest.approx(expected, abs=1e-3)


def test_corrected_closed_forms_match_simulation_from_each_replicates_fit():
    rng = np.random.default_rng(4)
    model, weightings, _ = survey(rng, 1.0)
    plan = planned("corrected", model, weightings)
    within, total_terms = [], []
    for row, parameters in enumerate([model.parameters, *plan.replicate_fits.parameters]):
        prior = model.design.rates(parameters).concentrations()[:, None]
        gammas = rng.gamma(prior, size=(4, 300, AREAS))
        shares = gammas / gammas.sum(axis=0)
        counts = rng.multinomial(SIZES.astype(int), shares.transpose(1, 2, 0)).transpose(2, 0, 1)
        true, rates = nested_sums(shares), nested_sums(counts + prior) / (SIZES + prior.sum(axis=0))
        errors = nested_sums(counts) + (weightings.totals[row] - SIZES) * rates - weightings.totals[row] * true
        within.append((errors**2).mean(axis=1))
        total_terms.append(4 * weightings.deviations[row] ** 2 * (rates**2 - (true - rates) ** 2).mean(axis=1))
    result = run_task(plan.tasks[0])
    terms = combine(plan, [replace(result, mean=0 * result.mean, mean_square=0 * result.mean)])
    assert (terms.within[:3, :AREAS] / np.mean(within, axis=0)).mean(axis=1) == pytest.approx(1, abs=0.015)
    assert terms.total_term[:3, :AREAS].sum(axis=1) == pytest.approx(
        np.mean(total_terms[1:], axis=0).sum(axis=1), rel=0.03
    )


def test_corrected_form_carries_the_bootstraps_bias_and_variance_into_each_term():
    model, weightings, _ = survey(np.random.default_rng(3), 1.0)
    plan = planned("corrected", model, weightings)
    result = run_task(plan.tasks[0])
    ones = np.ones_like(result.mean)
    without = combine(plan, [replace(result, mean=0 * ones, mean_square=0 * ones, third=0 * result.third)])
    terms = combine(plan, [replace(result, mean=2 * ones, mean_square=9 * ones, third=0 * result.third + 0.01)])
    # A bias of 0.01 in the rate falls on the unsampled persons, whose number varies as the total does.
    assert terms.bias[1, :AREAS] == pytest.approx(0.01 * (weightings.totals.mean(axis=0) - SIZES))
    assert terms.between[1, :AREAS] == pytest.approx(0.01**2 * weightings.total_variance)
    assert (terms.mspe - without.mspe)[1] == pytest.approx(terms.bias[1] ** 2 + terms.between[1] + 9 - 2**2)


@pytest.mark.slow
def test_published_mspe_is_too_large_by_eight_over_b():
    for ratios in estimated_over_true(0.0, "published", 100, shares_vary=False):
        assert ratios[:3] == pytest.approx(1 + 8 / 30, abs=0.07)


def test_published_form_adds_term2_where_the_corrected_subtracts_it():
    model, weightings, _ = survey(np.random.default_rng(3), 1.0)
    published, corrected = (estimate(model, weightings, form, 200) for form in ("published", "corrected"))
    assert published.total_term[1, :AREAS].sum() == pytest.approx(corrected.total_term[1, :AREAS].sum(), rel=0.02)
    assert published.total_term[2, AREAS:-1].sum() > 1.2 * corrected.total_term[2, AREAS:-1].sum()


def test_published_between_and_within_terms_are_equations_29_and_23():
    model, weightings, _ = survey(np.random.default_rng(3), 1.0)
    plan = planned("published", model, weightings)
    results = [run_task(task) for task in plan.tasks]
    full, *sampled = [result.mean for result in results]
    k = len(sampled)
    between = 4 * (k - 1) / k * np.var(sampled, axis=0, ddof=1) + 4 * (np.mean(sampled, axis=0) - full) ** 2
    within = np.mean([result.mean_square - result.mean**2 for result in results], axis=0) * 5 / 4
    terms = combine(plan, results)
    for actual, expected in ((terms.between, between), (terms.within, within)):
        expected[3, AREAS:] /= plan.predicted[1] ** 2  # eq. 44
        assert actual == pytest.approx(expected)


def test_a_category_below_zero_in_a_replicate_counts_as_empty():
    totals = np.array([[10.0, 30], [10, -5], [10, 10], [10, 0]])[:, :, None]
    assert Weightings.from_totals(np.array([4.0]), totals, np.array([1])).counts[:, 1, 0].tolist() == [3, 0, 1, 0]


def test_footnote_2_handles_replicate_totals_below_zero_and_below_the_sample_size():
    totals = np.array([50.0, -4.0, 2.0, 60.0])[None, :, None] * np.array([0.2, 0.4, 0.4, 0.0])[:, None, None]
    weightings = Weightings.from_totals(np.array([5.0]), totals, np.array([1, 2]))
    assert weightings.sizes[:, 0].tolist() == [5, 0, 5]
    assert weightings.totals[:, 0].tolist() == [50, 0, 5]
    assert pytest.approx(np.array([[1, 2, 2, 0], [0, 0, 0, 0], [1, 2, 2, 0]])) == weightings.counts[:, :, 0].T
    assert weightings.total_variance[0] == pytest.approx(4 / 3 * (54**2 + 48**2 + 10**2))


def test_lack_of_fit_is_central_under_the_model_and_extreme_with_outliers():
    rng = np.random.default_rng(8)
    quantiles = [estimate(*survey(rng, 0.0)[:2], "corrected", 5).lack_of_fit_quantile for _ in range(30)]
    assert 0.35 < np.mean(quantiles) < 0.65
    counts, _ = simulate_areas(rng, SIZES, COVARIATES)
    counts[SIZES.argmax()] = [0, 0, SIZES.max(), 0]
    fit = fit_dirichlet_multinomial(counts, COVARIATES[:, 0], COVARIATES[:, 1])
    model = FittedModel(fit.design, fit.parameters, fit.information, np.ones(AREAS, dtype=bool), REGION)
    weightings = Weightings.from_totals(SIZES, np.repeat(40 * counts.T[:, None], 3, axis=1), np.array([1, 2]))
    assert estimate(model, weightings, "corrected").lack_of_fit_quantile > 0.975
