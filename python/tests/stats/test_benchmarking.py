import numpy as np
import pandas as pd
import pytest

from vra203.methods.fay_herriot import _benchmark_to_states
from vra203.stats import benchmark

AREAS = {"rates": [0.1, 0.2, 0.3, 0.4], "mse": [0.01, 0.03, 0.02, 0.02], "sizes": [100, 100, 50, 150]}


def test_benchmarked_rates_reach_each_target_and_stay_rates():
    rng = np.random.default_rng(3)
    rates, sizes, regions = rng.beta(1, 8, 40), rng.uniform(1, 99, 40), np.arange(40) % 4
    targets = np.bincount(regions, sizes) * [0, 0.01, 0.3, 1]
    for mse in (rng.uniform(1e-6, 1e-2, 40), np.geomspace(1e-40, 1e10, 40)):
        adjusted = benchmark(rates, mse, sizes, regions, targets)
        assert np.bincount(regions, sizes * adjusted) == pytest.approx(targets, abs=1e-8)
        assert ((adjusted >= 0) & (adjusted <= 1)).all()


@pytest.mark.parametrize(
    ("regions", "targets"),
    [
        ([0, 0, 1, 1], [38, 65]),
        ([1, 1, 2, 2], [38, 65]),
        ([1, 1, 2, 2], pd.Series([38, 65])),
        ([1, 1, 3, 3], [0, 38, 0, 65]),
        ([35.0, 35.0, -1.0, -1.0], [65, 38]),
        ([1, 1, 0, 0], pd.Series({1: 38, 0: 65})),
        ([0, 0, 1, 1], pd.Series({"CO": 38, "NM": 65})),
        (["NM", "NM", "CO", "CO"], {"NM": 38, "NY": 7, "CO": 65}),
        (pd.Series(["NM", "NM", "CO", "CO"], dtype="category"), pd.Series({"NM": 38, "CO": 65})),
    ],
)
def test_each_area_moves_in_proportion_to_its_mse_however_regions_are_labelled(regions, targets):
    # The first region is 8 short and the second is 10 over.
    assert benchmark(**AREAS, regions=regions, targets=targets) == pytest.approx([0.12, 0.26, 0.25, 0.35])


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"targets": [38, 201]}, "region 2, 201, is out of reach"),
        ({"targets": [-1, 65]}, "region 1, -1, is out of reach"),
        ({"mse": [0, 0, 1, 1]}, "between 30 and 30"),
        ({"mse": [1, 1, 1, 0], "targets": [38, 59]}, "between 60 and 110"),
        ({"sizes": [0, 0, 50, 150]}, "out of reach"),
        ({"targets": [38, np.nan]}, "targets holds NaN"),
        ({"targets": [0.19, 0.325]}, "look like rates"),
        ({"targets": {1: 0, 2: 0.3}}, "look like rates"),
        ({"targets": [0.002, 0.003], "rates": [0.001, 0.002, 0.003, 0.004]}, "look like rates"),
        ({"targets": [38]}, "1 values for 2 regions"),
        ({"targets": [38, 65, 20]}, "3 values for 2 regions"),
        ({"targets": {1: 38, 3: 65}}, "no value for region 2"),
        ({"targets": pd.Series([38, 65, 1], [1, 2, 2])}, "twice"),
        ({"regions": [1, 1, np.nan, 2]}, "none missing"),
        ({"regions": pd.Series([1, 1, pd.NA, 2], dtype="Int64")}, "none missing"),
        ({"regions": [1, 1, "2", "2"]}, "one type"),
        ({"regions": [1, 2]}, "each of the 4 areas"),
        ({"mse": [1, -1, 1, 1]}, "mse must not be negative"),
        ({"sizes": [1, -1, 1, 1]}, "sizes must not be negative"),
        ({"rates": [10, 20, 30, 40]}, "between 0 and 1"),
    ],
)
def test_bad_input_names_its_cause(changes, cause):
    with pytest.raises(ValueError, match=cause):
        benchmark(**AREAS | {"regions": [1, 1, 2, 2], "targets": [38, 65]} | changes)


def test_a_target_out_of_reach_by_rounding_is_met_and_an_empty_region_keeps_its_rates():
    adjusted = benchmark([0.1, 0.2, 0.3], [1, 1, 1], [0.1, 0.7, 0], [0, 0, 1], [0.8, 0])
    assert adjusted.tolist() == [1, 1, 0.3]


def test_the_method_benchmarks_a_tiny_stage_after_one_that_rounding_left_short():
    states, rates, no_error = np.zeros(2, dtype=int), np.array([0.9, 0.8]), np.zeros(2)
    citizens = np.array([1 - 1e-7, 0.0])
    assert citizens @ _benchmark_to_states(rates, no_error, citizens, states, np.array([1.0, 0])) == pytest.approx(1)


@pytest.mark.parametrize(
    ("changes", "targets"),
    [
        ({"sizes": [0.5, 0.5, 0.25, 0.75]}, [0.1, 0.2]),
        ({"rates": [0.001, 0.002, 0.003, 0.004]}, [0.38, 0.65]),
        ({}, [0, 1]),
        ({"allow_small_totals": True}, [0.19, 0.325]),
    ],
)
def test_totals_below_one_are_met_where_they_are_not_rates_in_disguise(changes, targets):
    given = AREAS | changes
    adjusted = benchmark(**given, regions=[0, 0, 1, 1], targets=targets)
    assert np.bincount([0, 0, 1, 1], adjusted * given["sizes"]) == pytest.approx(targets)


def test_the_method_benchmarks_to_a_count_below_one():
    sizes, states = np.array([100.0, 100]), np.zeros(2, dtype=int)
    adjusted = _benchmark_to_states(np.array([0.2, 0.3]), np.ones(2), sizes, states, np.array([0.4, 0]))
    assert sizes @ adjusted == pytest.approx(0.4)
