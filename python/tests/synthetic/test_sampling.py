"""The sample design against theory, by repeated samples from one small population."""

from dataclasses import replace

import numpy as np
import pytest

from vra203.synthetic.census import count_cells
from vra203.synthetic.designs import DESIGNS
from vra203.synthetic.households import draw_households
from vra203.synthetic.landscape import draw_landscape
from vra203.synthetic.sampling import REPLICATES, draw_sample, hadamard_matrix, replicate_weights

SAMPLES = 300
DESIGN = replace(DESIGNS["demo"], states=(4,), tribal_areas={4: 4}, size_exponent=0.3)


@pytest.fixture(scope="module")
def repeated_samples():
    """True totals of four domains, and each sample's estimates and replicate variances."""
    rng = np.random.default_rng(1)
    landscape = draw_landscape(DESIGN, rng)
    households = draw_households(landscape, DESIGN, rng)
    persons, cells = households.persons, count_cells(households, landscape.places)
    is_citizen = (persons["AGEP"] >= 18) & (persons["CIT"] < 5)
    is_hispanic_lep = is_citizen & (persons["HISP"] > 1) & (persons["ENG"] > 1)
    is_navajo_lep = is_citizen & (persons["groups"] == 27).any(axis=1) & (persons["ENG"] > 1)
    domains = np.column_stack([is_citizen, is_hispanic_lep, is_hispanic_lep & (persons["SCHL"] < 8), is_navajo_lep])
    truth = [
        cells.citizens.sum(),
        *cells.loc[cells.HSGP > 0, ["lep_citizens", "illiterate_lep_citizens"]].sum(),
        cells.lep_citizens[(cells.filter(like="LMG") == 27).any(axis=1)].sum(),
    ]
    estimates, variances = [], []
    for _ in range(SAMPLES):
        sample = draw_sample(households, landscape.places, DESIGN, 1.0, rng)
        inside = domains[sample.person].astype(float)
        estimates.append(sample.weight @ inside)
        replicates = replicate_weights(sample.weight, sample.selection) @ inside
        variances.append(4 / REPLICATES * ((replicates - estimates[-1]) ** 2).sum(axis=0))
    return np.array(truth), np.array(estimates), np.array(variances)


def test_weighted_totals_are_unbiased(repeated_samples):
    truth, estimates, _ = repeated_samples
    standard_error_of_mean = estimates.std(axis=0, ddof=1) / np.sqrt(SAMPLES)
    assert (np.abs(estimates.mean(axis=0) - truth) < 3.5 * standard_error_of_mean).all()


def test_replicate_variance_is_near_the_true_sampling_variance(repeated_samples):
    _, estimates, variances = repeated_samples
    # The variance of 300 estimates is itself uncertain by 8%, and replicates omit the finite population correction.
    ratio = variances.mean(axis=0) / estimates.var(axis=0, ddof=1)
    assert ((ratio > 0.8) & (ratio < 1.35)).all(), ratio


def test_the_hadamard_rows_are_orthogonal():
    matrix = hadamard_matrix().astype(int)
    np.testing.assert_array_equal(matrix @ matrix.T, 80 * np.eye(80))


def test_replicates_give_the_sum_of_squared_successive_differences():
    values = np.random.default_rng(2).normal(size=40)
    weight = np.full(40, 1_000_000, np.int32)
    differences = (replicate_weights(weight, np.arange(40)) - weight) @ values / 1e6
    expected = (np.diff(values, prepend=0, append=0) ** 2).sum() / 2
    assert 4 / REPLICATES * (differences**2).sum() == pytest.approx(expected, rel=1e-5)


def test_scale_multiplies_the_sample_and_not_the_total():
    rng = np.random.default_rng(3)
    landscape = draw_landscape(DESIGN, rng)
    households = draw_households(landscape, DESIGN, rng)
    small, large = (draw_sample(households, landscape.places, DESIGN, scale, rng) for scale in (1, 4))
    assert len(large.person) / len(small.person) == pytest.approx(4, rel=0.1)
    assert large.weight.sum() / small.weight.sum() == pytest.approx(1, rel=0.1)
