"""Every function takes lists and pandas objects as it takes arrays, and misreads none of them."""

from dataclasses import astuple

import numpy as np
import pandas as pd
import pytest

from vra203 import stats
from vra203.stats.arrays import divide, is_constant
from vra203.stats.evidence import Drift, estimate_drift, given_below
from vra203.stats.stepwise import cumulative_root_classes, select_stepwise
from vra203.stats.tails import count_exceeds, rate_exceeds

RATES, ERRORS = [0.1, 0.5, 0.2, 0.9, 0.4, 0.7], [0.01, 0.02, 0.03, 0.01, 0.02, 0.04]
HITS, SIZES = [1, 9, 4, 27, 3, 14], [10, 18, 20, 30, 8, 20]
COUNTS = [[9, 1, 2, 1], [1, 8, 2, 0], [3, 3, 9, 4], [0, 2, 1, 7], [6, 6, 1, 1], [2, 9, 9, 0]]
COLUMNS = [[1, 7], [5, 2], [2, 4], [8, 3], [4, 9], [6, 1]]
PRIOR = Drift(0.0, 0.001, 0.001)

FITS = {
    "fay_herriot": (lambda *given: stats.fit_fay_herriot(*given).eblup, RATES, ERRORS, COLUMNS),
    "benchmark": (lambda *given: stats.benchmark(*given, [20, 30]), RATES, ERRORS, SIZES, [1, 1, 1, 2, 2, 2]),
    "heterogeneity": (lambda *given: astuple(stats.measure_heterogeneity(*given)), RATES, SIZES),
    "dirichlet_multinomial": (lambda *given: stats.fit_dirichlet_multinomial(*given).means, COUNTS, RATES, HITS),
    "beta_binomial": (lambda *given: astuple(stats.fit_beta_binomial(*given)), HITS, SIZES),
    "empirical_bayes": (stats.BetaBinomialFit(0.3, 5.0, 0.0).empirical_bayes, HITS, SIZES),
    "posterior": (lambda *given: stats.hyperparameter_posterior(*given).weights, HITS, SIZES),
    "stepwise": (lambda y, x, weights: select_stepwise(y, x, weights=weights).coefficients, RATES, COLUMNS, SIZES),
    "classes": (lambda *given: cumulative_root_classes(*given, 2), RATES, SIZES),
    "drift": (lambda *given: astuple(estimate_drift(*given, PRIOR)), RATES, ERRORS, HITS),
}
FORMULAS = {
    "mse_from_arcsine": (stats.mse_from_arcsine, RATES, ERRORS),
    "given_below": (given_below, RATES, ERRORS, HITS, SIZES, RATES),
    "count_exceeds": (count_exceeds, SIZES, HITS, HITS),
    "rate_exceeds": (rate_exceeds, RATES, ERRORS, RATES),
}
CALLS = FITS | FORMULAS


def labelled(values, index="abcdef"):
    return (pd.DataFrame if np.ndim(values) == 2 else pd.Series)(values, list(index)).convert_dtypes()


@pytest.mark.parametrize("name", CALLS)
def test_lists_and_pandas_objects_give_what_arrays_give(name):
    function, first, *others = CALLS[name]
    expected = np.array(function(np.array(first), *map(np.array, others)))
    for arguments in (
        [first, *others],
        [labelled(first), *map(labelled, others)],
        [labelled(first, range(6)), *(labelled(values, range(1, 13, 2)) for values in others)],
    ):
        assert np.array(function(*arguments), dtype=float) == pytest.approx(expected)


@pytest.mark.parametrize("name", CALLS)
@pytest.mark.parametrize(("index", "other"), [("abcdef", "fedcba"), ("abcdef", "bcdefg"), (range(6), range(5, -1, -1))])
def test_rows_labelled_in_another_order_are_refused(name, index, other):
    function, *arguments = CALLS[name]
    for odd in range(len(arguments)):
        with pytest.raises(ValueError, match="label their rows differently"):
            function(*(labelled(values, other if place == odd else index) for place, values in enumerate(arguments)))


@pytest.mark.parametrize("name", FITS)
@pytest.mark.parametrize(
    "form", [np.array, labelled, lambda values: np.ma.array(np.nan_to_num(values), mask=np.isnan(values))]
)
def test_a_missing_value_in_any_argument_is_refused(name, form):
    function, *arguments = FITS[name]
    for odd, values in enumerate(arguments):
        spoilt = np.array(values, dtype=float)
        spoilt[2] = np.nan
        cause = "none missing" if (name, odd) == ("benchmark", 3) else "NaN or an infinite value, first in row 2"
        with pytest.raises(ValueError, match=cause):
            function(*arguments[:odd], form(spoilt), *arguments[odd + 1 :])


@pytest.mark.parametrize(
    "fit", [lambda x: stats.fit_fay_herriot(RATES, ERRORS, x), lambda x: select_stepwise(RATES, x)]
)
def test_predictions_find_a_data_frames_columns_by_name(fit):
    frame = pd.DataFrame(COLUMNS, columns=["income", "age"])
    expected = np.array(fit(COLUMNS).predict(COLUMNS))
    for given in (frame[["age", "income"]].assign(name="text"), pd.DataFrame(COLUMNS), COLUMNS):
        assert np.array(fit(frame).predict(given)) == pytest.approx(expected)
    with pytest.raises(ValueError, match="needs one each of"):
        fit(frame).predict(frame.rename(columns={"age": "rent"}))
    with pytest.raises(ValueError, match="the fit has 2"):
        fit(frame).predict(np.ones((3, 1)))


CODES = [1, 2, 3, 1, 2, 3]
RATIOS = stats.RatioModel(np.zeros(1), np.eye(1), 1.0, 0.5)


@pytest.mark.parametrize(
    "use",
    [
        lambda x: stats.fit_fay_herriot(RATES, ERRORS, x),
        lambda x: stats.fit_fay_herriot(RATES, ERRORS, CODES).predict(x),
        lambda x: stats.fit_dirichlet_multinomial(COUNTS, x),
        lambda x: stats.fit_dirichlet_multinomial(COUNTS, None, x),
        lambda x: stats.fit_ratios(HITS, SIZES, SIZES, x, RATIOS),
        lambda x: select_stepwise(RATES, x),
    ],
)
def test_codes_that_look_like_numbers_are_never_fitted_as_one_slope(use):
    text = [f"0{code}" for code in CODES]
    frames = [pd.DataFrame({"region": values}) for values in (pd.Categorical(CODES), text)]
    for given in (pd.Categorical(CODES), pd.Series(CODES, dtype="category"), text, np.array(text), *frames):
        with pytest.raises(ValueError, match="indicator columns"):
            use(given)


def test_the_indicator_columns_that_the_refusal_asks_for_give_each_category_its_mean():
    indicators = pd.get_dummies(pd.Series(CODES, dtype="category"), drop_first=True)
    fit = stats.fit_fay_herriot(RATES, np.ones(6), indicators)
    assert fit.predict(indicators)[0] == pytest.approx([0.5, 0.45, 0.45] * 2)


def test_text_is_refused_by_name():
    with pytest.raises(ValueError, match="sizes must be an array of numbers"):
        stats.measure_heterogeneity([0.1, 0.2], ["few", "many"])


def test_only_rounding_error_counts_as_constant():
    assert is_constant(np.array([[0.3, 1e6, 0], [0.1 + 0.2, 1e6 + 1, 0]])).tolist() == [True, False, True]


def test_a_ratio_needs_a_positive_denominator():
    assert divide(6, np.array([3, 0, -3]), 9.0).tolist() == [2, 9, 9]
