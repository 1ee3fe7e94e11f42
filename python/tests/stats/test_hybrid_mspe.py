import numpy as np
import pytest

from model_data import simulate_areas
from mspe_calibration import AREAS, COVARIATES, REGION, SIZES, estimate, estimated_over_true, survey
from vra203.stats import fit_dirichlet_multinomial
from vra203.stats.hybrid_mspe import FittedModel, Weightings, combine, plan_tasks, run_task


@pytest.mark.parametrize("total_noise", [0.0, 1.0])
def test_corrected_mspe_is_unbiased_for_areas_and_regions(total_noise):
    for ratios in estimated_over_true(total_noise, "corrected", 100):
        assert ((ratios > 0.95) & (ratios < 1.10)).all(), ratios


def test_published_mspe_is_too_large_by_eight_over_b():
    for ratios in estimated_over_true(0.0, "published", 100):
        assert ratios[:3] == pytest.approx(1 + 8 / 30, abs=0.07)


def test_published_form_adds_term2_where_the_corrected_subtracts_it():
    model, weightings, _ = survey(np.random.default_rng(3), 1.0)
    published, corrected = (estimate(model, weightings, form, 200) for form in ("published", "corrected"))
    assert published.total_term[1, :AREAS].sum() == pytest.approx(corrected.total_term[1, :AREAS].sum(), rel=0.02)
    assert published.total_term[2, AREAS:-1].sum() > 1.2 * corrected.total_term[2, AREAS:-1].sum()


def test_between_term_is_equation_29():
    model, weightings, _ = survey(np.random.default_rng(3), 1.0)
    plan = plan_tasks(model, weightings, form="published", bootstrap=5, seed=np.random.SeedSequence(1))
    results = [run_task(task) for task in plan.tasks]
    full, *sampled = [result.mean[:3] for result in results]
    k = len(sampled)
    expected = 4 * (k - 1) / k * np.var(sampled, axis=0, ddof=1) + 4 * (np.mean(sampled, axis=0) - full) ** 2
    assert combine(plan, results).between[:3] == pytest.approx(expected)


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
