"""Shifting the rates of areas so that they add up to known regional totals (Chand and Alexander)."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from vra203.stats.arrays import (
    Floats,
    Integers,
    area_vectors,
    check_not_negative,
    check_rates,
    divide,
    finite_array,
)
from vra203.stats.labels import check_row_order, is_numbering, row_labels

# A target may lie out of reach by this part of its region's size, which is rounding error.
_REACH_TOLERANCE = 1e-9


def benchmark(
    rates: ArrayLike,
    mse: ArrayLike,
    sizes: ArrayLike,
    regions: ArrayLike,
    targets: ArrayLike | Mapping[Any, float],
    *,
    allow_small_totals: bool = False,
) -> Floats:
    """The modified estimator of section 3: Σ size·rate over each region's areas becomes that region's target.

    The paper leaves the weights open. Here each area takes a part of the gap in proportion to its MSE, and stays
    within [0, 1]; the common multiplier is found by bisection. A target that no such rates can reach is refused.

    `regions` labels each area. `targets` is a mapping or a series with those labels, or else an array: indexed by
    region if the regions are numbered from 0, and otherwise in the sorted order of their labels.

    Targets are totals. Those that look like the regions' rates are refused, unless `allow_small_totals` is set.
    """
    check_row_order(rates=rates, mse=mse, sizes=sizes, regions=regions)
    rates, mse, sizes = area_vectors(rates=rates, mse=mse, sizes=sizes)
    check_rates(rates)
    check_not_negative(mse=mse, sizes=sizes)
    labels, codes = _region_codes(regions, len(rates))
    wanted = _targets_of(labels, targets)

    def totals(values: Floats) -> Floats:
        return np.bincount(codes, sizes * values, len(labels)).astype(float)

    if not allow_small_totals:
        _refuse_rates(wanted, totals(rates), totals(np.ones_like(rates)))
    least, most = totals(np.where(mse > 0, 0, rates)), totals(np.where(mse > 0, 1, rates))
    is_out_of_reach = np.maximum(least - wanted, wanted - most) > _REACH_TOLERANCE * totals(np.ones_like(rates))
    if is_out_of_reach.any():
        first = np.argmax(is_out_of_reach)
        raise ValueError(
            f"the target of region {labels[first]!r}, {wanted[first]:.10g}, is out of reach: with rates between 0 and "
            f"1, and those of no MSE fixed, its total lies between {least[first]:.10g} and {most[first]:.10g}"
        )
    weights = divide(mse, np.bincount(codes, mse)[codes])

    def shifted(multipliers: Floats) -> Floats:
        return np.clip(rates + np.sinh(multipliers)[codes] * weights, 0, 1)

    # The sinh of these spans the range of a float, so even the least of weights can move its rate all the way.
    low, high = np.full(len(labels), -700.0), np.full(len(labels), 700.0)
    for _ in range(72):
        middle = (low + high) / 2
        is_short = totals(shifted(middle)) < wanted
        low, high = np.where(is_short, middle, low), np.where(is_short, high, middle)
    return np.where((most > least)[codes], shifted(high), rates)


def _refuse_rates(targets: Floats, totals: Floats, sizes: Floats) -> None:
    """Rates lie within 0 and 1, and nearer in ratio to the regions' present rates than to their present totals."""
    if ((targets < 0) | (targets > 1)).any() or (targets % 1 == 0).all():
        return
    wanted, total, rate = targets.sum(), totals.sum(), divide(totals, sizes).sum()
    # Where the sizes are shares of their region, its total is its rate.
    if total > 2 * rate and wanted**2 < total * rate:
        raise ValueError(
            f"targets must be totals, and these look like rates: they add up to {wanted:.3g}, and the areas to "
            f"{total:.6g}. Multiply each by its region's size, or pass allow_small_totals=True if they are totals"
        )


def _region_codes(regions: ArrayLike, areas: int) -> tuple[list[Any], Integers]:
    """The distinct labels in sorted order, and each area's place among them."""
    array = np.asarray(regions, dtype=object)
    if array.shape != (areas,):
        raise ValueError(f"regions must have one label for each of the {areas} areas, not the shape {array.shape}")
    try:
        if np.ma.is_masked(regions) or any(label is None or label != label for label in array):
            raise TypeError
        labels, codes = np.unique(array, return_inverse=True)
    except TypeError:
        raise ValueError("regions must hold labels of one type, with none missing") from None
    return labels.tolist(), codes


def _targets_of(labels: list[Any], targets: Any) -> Floats:
    is_mapping = isinstance(targets, Mapping)
    keys = tuple(targets) if is_mapping else row_labels(targets)
    values = finite_array(list(targets.values()) if is_mapping else targets, "targets", 1)
    if keys is not None and (is_mapping or not is_numbering(keys)):
        places = {key: place for place, key in enumerate(keys)}
        if len(places) < len(keys):
            raise ValueError("targets names a region twice")
        missing = [label for label in labels if label not in places]
        if not missing:
            return values[[places[label] for label in labels]]
        # Regions 0, 1, 2, ... may be the codes of a series' own labels.
        if is_mapping or not is_numbering(labels):
            raise ValueError(f"targets has no value for region {missing[0]!r}")
    if len(values) == len(labels):
        return values
    # A first target that no area claims may mean that the regions are numbered from 1.
    if labels and all(label in range(len(values)) for label in labels) and (labels[0] == 0 or values[0] == 0):
        return values[np.array(labels, dtype=int)]
    raise ValueError(f"targets has {len(values)} values for {len(labels)} regions: map each region to its target")
