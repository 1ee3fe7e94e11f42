"""From person records to each area's direct rate, its variance and its effective sample size."""

from collections.abc import Hashable, Iterable

import numpy as np
import pandas as pd

from vra203.stats.arrays import Floats, Integers, check_not_negative, divide, finite_array, is_categorical


def direct_rates(
    persons: pd.DataFrame,
    outcome: Hashable,
    area: Hashable,
    weight: Hashable | None = None,
    replicates: Iterable[Hashable] | None = None,
) -> pd.DataFrame:
    """A row per area. A person of weight 0 is not counted as sampled, and an area of such persons has no row."""
    if not isinstance(persons, pd.DataFrame) or persons.empty:
        raise ValueError("persons must be a pandas data frame with at least one row")
    codes, areas = _areas(persons, area)
    weights = np.ones(len(persons)) if weight is None else _numbers(persons, weight, "weight")
    check_not_negative(**{f"the weight {weight!r}": weights})
    cells = 2 * codes + _outcomes(persons, outcome, weights)

    def sums(values: Floats) -> Floats:
        """Each area's sum over those without the outcome, and over those with it."""
        return np.bincount(cells, values, 2 * len(areas)).reshape(-1, 2).T.astype(float)

    sizes, totals, squares = sums(np.sign(weights)).sum(axis=0), sums(weights), sums(weights**2)
    population = totals.sum(axis=0)
    rates = divide(totals[1], population)
    if replicates is None:
        linearized = divide(squares[0] * rates**2 + squares[1] * (1 - rates) ** 2, population**2)
        variance = divide(linearized * sizes, sizes - 1, np.nan)
    else:
        names = _replicate_names(replicates, weight)
        replicated = np.stack([sums(_numbers(persons, name, "replicate")) for name in names], axis=1)
        _check_replicates(replicated, totals, names)
        variance, linearized = _replicate_variances(replicated, rates, population)
    kish_sizes = divide(population**2, squares.sum(axis=0))
    effect = _pooled_effect(rates, linearized, kish_sizes, divide(sums(weights**3).sum(axis=0), population**3))
    columns = {
        "sample_size": sizes.astype(int),
        "population": population,
        "direct": rates,
        "direct_se": np.sqrt(variance),
        "effective_size": np.clip(divide(kish_sizes, effect, np.inf), 1, sizes),
    }
    return pd.DataFrame(columns, index=areas)[sizes > 0]


def _replicate_variances(replicated: Floats, rates: Floats, population: Floats) -> tuple[Floats, Floats]:
    """Slud and others (2018), eq. 1, and its linear form, which a replicate's total near zero cannot inflate."""
    totals = replicated.sum(axis=0)
    ratios = np.divide(replicated[1], totals, out=np.zeros_like(totals), where=totals != 0)
    linear = divide(replicated[1] - rates * totals, population)
    return 4 * ((ratios - rates) ** 2).mean(axis=0), 4 * (linear**2).mean(axis=0)


def _pooled_effect(rates: Floats, variances: Floats, kish_sizes: Floats, cubes: Floats) -> float:
    """What the design adds to the effect of unequal weights: the linearized variances over independent persons'.

    It is pooled, since a rate of 0 has no variance to go by. With shares s of an area's weight, independent persons
    give E Σs²(y − p)² = PQ·(Σs² − 2Σs³ + (Σs²)²) and E p(1 − p) = PQ·(1 − Σs²). Kish's effective size is 1/Σs².
    """
    squares = divide(1.0, kish_sizes)
    shortfall = divide(squares - 2 * cubes + squares**2, squares * (1 - squares)).clip(0, 1)
    effect = 1.0
    # Clusters of k persons fall short k times as far, and the first round's effect stands for k.
    for _ in range(2):
        independent = rates * (1 - rates) * squares * shortfall**effect
        effect = float(divide(kish_sizes @ variances, kish_sizes @ independent, 1.0))
    return effect


def _column(persons: pd.DataFrame, name: Hashable, role: str) -> pd.Series:
    if not isinstance(name, Hashable):
        raise ValueError(f"{role} must be the name of one column of persons, not a {type(name).__name__}")
    if (found := list(persons.columns).count(name)) != 1:
        raise ValueError(f"persons has {found or 'no'} columns named {name!r}, which is given as the {role}")
    return persons[name]


def _numbers(persons: pd.DataFrame, name: Hashable, role: str) -> Floats:
    column = _column(persons, name, role)
    if is_categorical(column) or column.dtype.kind in "mMc":
        raise ValueError(f"the {role} {name!r} must hold numbers, not {column.dtype}")
    return finite_array(column, f"the {role} {name!r}")


def _outcomes(persons: pd.DataFrame, outcome: Hashable, weights: Floats) -> Integers:
    values = _numbers(persons, outcome, "outcome")
    if (is_other := (values != 0) & (values != 1)).any():
        row = np.argmax(is_other)
        raise ValueError(
            f"the outcome {outcome!r} must be 0 or 1, or True or False, and is {values[row]:g} in row {row}"
        )
    counted = values[weights > 0]
    if len(counted) == 0:
        raise ValueError("every weight is 0")
    if np.ptp(counted) == 0:
        raise ValueError(f"the outcome {outcome!r} is {counted[0]:g} for every sampled person: there is nothing to fit")
    return values.astype(int)


def _areas(persons: pd.DataFrame, area: Hashable) -> tuple[Integers, pd.Index]:
    codes, labels = pd.factorize(_column(persons, area, "area"), sort=True)
    if (codes < 0).any():
        raise ValueError(f"the area {area!r} is missing, first in row {np.argmax(codes < 0)}")
    areas = pd.Index(labels.to_numpy(), name=area)
    if len({isinstance(label, str) for label in areas}) > 1:
        raise ValueError(f"the area {area!r} has codes of different types, both text and numbers")
    return codes, areas


def _replicate_names(replicates: Iterable[Hashable], weight: Hashable | None) -> list[Hashable]:
    names = list(replicates) if pd.api.types.is_list_like(replicates) else []
    if len(names) < 2:
        raise ValueError("replicates must list the names of two or more columns")
    if weight is None:
        raise ValueError("replicates need the full sample's weight: give weight too")
    if not pd.Index([weight, *names]).is_unique:
        raise ValueError(f"replicates must name each column once, and not the weight {weight!r}")
    return names


def _check_replicates(replicated: Floats, totals: Floats, names: list[Hashable]) -> None:
    """Factors or other columns, taken for weights, would give wrong errors and no other sign."""
    ratios = replicated.sum(axis=(0, 2)) / totals.sum()
    if (is_odd := (ratios < 0.25) | (ratios > 4)).any():
        raise ValueError(
            f"the replicate {names[np.argmax(is_odd)]!r} adds up to {ratios[is_odd][0]:.2g} times the weight: "
            "replicates must be whole weights, not factors"
        )
    if (replicated == totals[:, None]).all():
        raise ValueError("the replicates are copies of the weight, so they measure no variance")
