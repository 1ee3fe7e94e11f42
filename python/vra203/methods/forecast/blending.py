"""Moves each figure to the forecast's date, blends them, and allows for a place's absence from the last list."""

import numpy as np
import pandas as pd
import pyarrow as pa

from vra203.methods.forecast import Constants, constants_from, other_sample
from vra203.methods.tables import DOMAIN_KEY, FLAG, REAL, TEXT, WHOLE, from_frames
from vra203.stats.arrays import Floats
from vra203.stats.evidence import Drift, blend_counts, count_given_below, estimate_drift

DOMAIN_COLUMNS = ["domain_id", *DOMAIN_KEY, "kind", "date", "is_rate_controlled", "is_chosen", "list_dispersion"]
SOURCES = ["table", "pums", "county", "official"]
_ERRORS = ("sampling_variance", "relative_variance", "walk", "trend_error", "target_dispersion", "nested")
_STEPS = {"lep_citizens": REAL, "weight": REAL, "basis": TEXT}
_COLUMNS = {
    "domain_id": WHOLE,
    "lep_citizens": REAL,
    "variance": REAL,
    "was_left_out": FLAG,
    **{f"{source}_{name}": kind for source in SOURCES for name, kind in _STEPS.items()},
}


def blend_figures(figures: pd.DataFrame, domains: pd.DataFrame, seed: pd.DataFrame) -> pa.Table:
    """`figures` has the columns of the macro `figure_columns`."""
    if figures.empty:
        return from_frames([], _COLUMNS)
    constants = constants_from(seed)
    figures = figures.sort_values("domain_id").merge(domains, on="domain_id", suffixes=("_of_figure", ""))
    figures["age"] = figures.date - figures.date_of_figure
    figures["target_dispersion"] = figures.list_dispersion * other_sample(figures.age)
    # The person files are part of the tables' sample. A group's next list shares that error, and a language has none.
    figures["nested"] = (1 - other_sample(figures.age)) * (figures.pop("kind") != "group")
    figures = _moved(figures, constants)
    ids = np.unique(figures.domain_id[figures.is_chosen & (figures.source != "bound")])
    by_source = {
        name: figures[figures.source == name].set_index("domain_id").reindex(ids) for name in (*SOURCES, "bound")
    }
    bounds = by_source.pop("bound")
    count, sampling, relative, walk, trend_error, target, nested = (
        np.column_stack([rows[name] for rows in by_source.values()]) for name in ("figure", *_ERRORS)
    )
    is_replaced = np.column_stack([np.isin(ids, figures.domain_id[figures.replaces == name]) for name in SOURCES])
    count[is_replaced] = np.nan
    mean, variance, weights = blend_counts(
        count, sampling, relative, walks=walk, trend_errors=trend_error, target_dispersions=target, nested=nested
    )

    below = (bounds.figure > 0).to_numpy() & (mean > 0)
    bound = bounds[below]
    drift = np.nanmin((walk + trend_error * np.abs(trend_error))[below], axis=1)
    mean[below], variance[below] = _given_absence(
        mean[below], variance[below], drift, np.nanmin(target[below], axis=1), bound, constants
    )

    result = pd.DataFrame({"lep_citizens": mean, "variance": variance, "was_left_out": bounds.figure.notna()})
    for (source, rows), weight in zip(by_source.items(), weights.T, strict=True):
        for name, values in zip(_STEPS, (rows.figure, weight, rows.basis), strict=True):
            result[f"{source}_{name}"] = values
    return from_frames([result.reset_index()], _COLUMNS)


def _given_absence(
    mean: Floats, variance: Floats, drift: Floats, target: Floats, bound: pd.DataFrame, constants: Constants
) -> tuple[Floats, Floats]:
    """The drift since a place's newest figure, and the next list's own error, are news to figures and bound alike."""
    bound_drift = (bound.walk.abs() + bound.trend_error**2).to_numpy()
    drift = np.minimum(drift, np.sign(bound.age.to_numpy()) * bound_drift).clip(0)
    target = np.minimum(target, bound.target_dispersion.to_numpy())
    unshared = (bound.relative_variance + bound_drift - drift) * bound.figure + bound.target_dispersion - target
    mean, variance = count_given_below(
        mean,
        variance - (drift * mean + target) * mean,
        bound.figure,
        bound.sampling_variance + unshared * bound.figure,
        constants["absence_escape"],
    )
    return mean, variance + (drift * mean + target) * mean


def _moved(figures: pd.DataFrame, constants: Constants) -> pd.DataFrame:
    """Each group's figures, along the trend of the places that the last list and a later source both measure."""
    pairs = dict(iter(_measured_twice(figures, constants).groupby("lmg_code")))
    ages, by_rate = figures.age.to_numpy(float), figures.is_rate_controlled.to_numpy(float, na_value=np.nan)
    growth, walks, trend_errors = np.empty((3, len(figures)))
    for lmg_code, rows in figures.groupby("lmg_code").indices.items():
        is_rate = np.nanmean(by_rate[rows]) > 0.5
        trend, walk = (constants["hispanic_trend"], constants["rate_walk"]) if is_rate else (0, constants["share_walk"])
        drift = Drift(trend, constants["trend_spread"] ** 2, walk**2)
        if (own := pairs.get(lmg_code)) is not None:
            changes = np.log(own.figure / own.figure_then)
            drift = estimate_drift(changes, own.error + own.error_then, own.age_then - own.age, drift)
        growth[rows] = np.exp(drift.trend * ages[rows])
        walks[rows], trend_errors[rows] = drift.walk_variance * ages[rows], drift.trend_variance**0.5 * ages[rows]
    return figures.assign(
        figure=figures.figure * growth,
        sampling_variance=figures.sampling_variance * growth**2,
        walk=walks,
        trend_error=trend_errors,
    )


def _measured_twice(figures: pd.DataFrame, constants: Constants) -> pd.DataFrame:
    """One row per group and place: its surest later figure, beside that of the last list."""
    telling = figures[figures.shows_trend & (figures.figure > 0) & figures.area_level.isin(["county", "mcd"])]
    telling = telling.assign(error=telling.sampling_variance / telling.figure**2 + telling.relative_variance)
    pairs = telling[telling.source.isin(["table", "pums"])].merge(
        telling[telling.source == "official"], on=["domain_id", "area_id", "lmg_code"], suffixes=("", "_then")
    )
    pairs = pairs[
        (pairs.age != pairs.age_then) & (pairs.figure + pairs.figure_then >= 2 * constants["fewest_trend_citizens"])
    ]
    return pairs.sort_values("error", kind="stable").drop_duplicates(["lmg_code", "area_id"])
