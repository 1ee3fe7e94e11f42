import numpy as np
import pytest

from vra203.stats.stepwise import cumulative_root_classes, select_stepwise


def test_true_terms_are_found_and_products_follow_their_main_terms():
    rng = np.random.default_rng(1)
    x = rng.normal(size=(3000, 6))
    signal = x[:, 0] + x[:, 1] + 0.5 * x[:, 0] * x[:, 1] + 0.5 * x[:, 1] ** 2
    fit = select_stepwise(signal + rng.normal(size=3000), x)
    assert set(fit.terms) == {(0,), (1,), (0, 1), (1, 1)}
    assert fit.terms.index((0, 1)) > max(fit.terms.index((0,)), fit.terms.index((1,)))
    assert fit.predict(x) == pytest.approx(signal, abs=0.5)


def test_a_product_cannot_enter_without_its_main_terms():
    x = np.tile([[1, 1], [1, -1], [-1, 1], [-1, -1]], (50, 1)).astype(float)
    assert select_stepwise(x[:, 0] * x[:, 1], x).terms == ()


def test_a_term_made_redundant_is_dropped():
    rng = np.random.default_rng(2)
    x = rng.normal(size=(2000, 2))
    proxy = x.sum(axis=1) + rng.normal(0, 0.5, 2000)
    fit = select_stepwise(x.sum(axis=1) + rng.normal(0, 0.1, 2000), np.column_stack([x, proxy]), second_order=False)
    assert set(fit.terms) == {(0,), (1,)}


def test_constant_and_collinear_columns_are_left_out():
    x = np.random.default_rng(3).normal(size=100)
    assert len(select_stepwise(3 * x, np.column_stack([np.ones(100), x, 2 * x])).terms) == 1


def test_classes_cut_the_running_root_into_equal_parts():
    # In proxy order the roots are 1, 1, 2, 4: a running sum of 1, 2, 4, 8, cut at 4.
    classes = cumulative_root_classes(np.array([0.9, 0.1, 0.5, 0.3]), np.array([16.0, 1, 4, 1]), 2)
    assert classes.tolist() == [2, 1, 1, 1]
