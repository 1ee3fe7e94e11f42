"""County forecasts anchored on the last official file. docs/methods/forecast.md derives the steps.

The work is on the log of the LEP count, relative to a denominator that both sources share: the group's citizens where
a tabulation controls them, and all citizens otherwise.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd
import pyarrow as pa

from vra203.methods.tables import REAL, TEXT, WHOLE, from_frames
from vra203.stats.arrays import Booleans, Floats, divide
from vra203.stats.evidence import Drift, blend, estimate_drift, given_below
from vra203.stats.tails import rate_exceeds

# Before any data: a common trend within about 3% a year, and a county's own wander of about 3% a year for a group's
# LEP rate and 5% for its share, which moves with migration as well.
RATE_PRIOR = Drift(trend=0.0, trend_variance=0.03**2, walk_variance=0.03**2)
SHARE_PRIOR = Drift(trend=0.0, trend_variance=0.03**2, walk_variance=0.05**2)
# The least chance that a county over a threshold was left off the list by the illiteracy test.
_LEAST_ESCAPE = 0.02
# Public counts are rounded to fives: a uniform error with this variance.
_ROUNDING_VARIANCE = 25 / 12

_RESULTS = ("lep_citizens", "lep_citizens_se", "illiteracy_rate", "illiteracy_rate_se", "official_weight")
_COLUMNS = {"method": TEXT, "area_id": TEXT, "lmg_code": WHOLE, "anchor": TEXT, **dict.fromkeys(_RESULTS, REAL)}


@dataclass
class _LogCounts:
    """The log of each county's LEP count at the forecast's date, as a normal distribution."""

    mean: Floats
    variance: Floats


def anchor_counties(evidence: pd.DataFrame) -> pa.Table:
    """One row per method, county and group. Without an official file, the allocated figures pass through."""
    numbers = evidence.select_dtypes("number").columns.drop("lmg_code")
    evidence = evidence.astype(dict.fromkeys(numbers, float)).sort_values("area_id")
    groups = evidence.groupby(["method", "lmg_code", "is_rate_controlled"])
    return from_frames((_anchor_group(rows, bool(key[2])) for key, rows in groups), _COLUMNS)


def _anchor_group(rows: pd.DataFrame, is_rate_controlled: bool) -> pd.DataFrame:
    column = {name: rows[name].to_numpy() for name in rows.select_dtypes(["number", "bool"])}
    count, variance = column["lep_citizens"], column["sampling_variance"] + column["allocation_variance"]
    illiteracy, illiteracy_se = _anchor_illiteracy(column)
    result = rows.assign(
        lep_citizens_se=np.sqrt(variance + count**2 * column["control_relative_variance"]),
        illiteracy_rate=illiteracy,
        illiteracy_rate_se=illiteracy_se,
        official_weight=0.0,
        anchor=None,
    )
    denominator = column["citizens" if is_rate_controlled else "base_citizens"]
    old_denominator = column["official_citizens" if is_rate_controlled else "official_base_citizens"]
    is_listed = (
        (column["official_lep_citizens"] > 0) & (old_denominator > 0) & (denominator > 0) & np.isfinite(variance)
    )
    is_listed &= np.isfinite(column["official_count_variance"])
    is_seen = (count > 0) & np.isfinite(variance)
    was_left_out = column["was_left_out"] & is_seen
    if not (is_listed.any() or was_left_out.any()):
        return result

    # A count of zero has no log. Where the county was listed, the official figure then stands almost alone.
    survey = _as_log(np.where(is_seen, count, 1.0), np.where(is_seen, variance, 0.0))
    survey.variance[~is_seen] = 1e6
    old_variance = (
        column["official_rate_variance" if is_rate_controlled else "official_count_variance"] + _ROUNDING_VARIANCE
    )
    old = _as_log(np.where(is_listed, column["official_lep_citizens"], 1.0), np.where(is_listed, old_variance, 0.0))
    old.mean += np.log(np.where(is_listed, divide(denominator, old_denominator), 1.0))

    # The forecast is for the date of its denominators. A controlled rate is still of the survey's date.
    date = np.where(column["is_controlled"], column["control_date"], column["survey_date"])
    survey_date = column["survey_date"] if is_rate_controlled else date
    age = date - column["official_date"]
    # Counties were listed for high rates, which a PUMA's mean understates: those sharing a PUMA would bias the trend.
    shows_trend = is_listed & is_seen & (column["allocation_variance"] <= column["sampling_variance"])
    drift = estimate_drift(
        (survey.mean - old.mean)[shows_trend],
        (survey.variance + old.variance)[shows_trend],
        (survey_date - column["official_date"])[shows_trend],
        RATE_PRIOR if is_rate_controlled else SHARE_PRIOR,
    )
    now = _LogCounts(
        survey.mean + drift.trend * (date - survey_date), survey.variance + drift.variance_over(date - survey_date)
    )
    mean, log_variance, weight = blend(
        now.mean, now.variance, old.mean + drift.trend * age, old.variance + drift.variance_over(age)
    )
    now = _LogCounts(np.where(is_listed, mean, now.mean), np.where(is_listed, log_variance, now.variance))
    now.variance += np.log1p(column["control_relative_variance"])
    now.mean -= np.log1p(column["control_relative_variance"]) / 2
    escape = 1 - rate_exceeds(illiteracy, np.nan_to_num(illiteracy_se), column["national_illiteracy_rate"])
    bounded = given_below(
        now.mean, now.variance, *_old_threshold_now(column, now, is_listed, drift, age), escape.clip(_LEAST_ESCAPE, 1)
    )
    mean, log_variance = np.where(was_left_out, bounded, (now.mean, now.variance))

    is_anchored = is_listed | is_seen
    anchored = np.exp(np.where(is_anchored, mean + log_variance / 2, 0))
    return result.assign(
        lep_citizens=np.where(is_anchored, np.minimum(anchored, denominator), count),
        lep_citizens_se=np.where(
            is_anchored, anchored * np.sqrt(np.expm1(np.where(is_anchored, log_variance, 0))), result.lep_citizens_se
        ),
        official_weight=np.where(is_listed, weight, 0.0),
        anchor=pd.Series(np.where(is_listed, "estimate", "absence"), rows.index).where(is_listed | was_left_out),
    )


def _as_log(count: Floats, variance: Floats) -> _LogCounts:
    """The log-normal with this mean and variance."""
    log_variance = np.log1p(variance / count**2)
    return _LogCounts(np.log(count) - log_variance / 2, log_variance)


def _old_threshold_now(
    column: dict[str, Floats], now: _LogCounts, is_listed: Booleans, drift: Drift, age: Floats
) -> tuple[Floats, Floats]:
    """The log count today of a county that stood exactly at its threshold then, and the variance of that."""
    base = np.maximum(column["base_citizens"], 1)
    old_count, old_base = column["official_lep_citizens"][is_listed], column["official_base_citizens"][is_listed]
    count_growth = now.mean[is_listed] - np.log(old_count)
    share_growth = count_growth - np.log(base[is_listed] / old_base)
    # The official variance of a count is about proportional to the count.
    dispersion = np.median(column["official_count_variance"][is_listed] / old_count) if is_listed.any() else 0.0
    bounds = []
    for threshold, growths in (
        (column["count_threshold"], count_growth),
        (column["share_threshold"] * base, share_growth),
    ):
        growths = growths[np.isfinite(growths)]
        if len(growths) >= 3:
            growth, spread = float(np.median(growths)), growths.var() + drift.variance_over(age)
        else:
            growth, spread = 0.0, SHARE_PRIOR.variance_over(age)
        bounds.append((np.log(threshold) + growth, spread + np.log1p(dispersion / threshold) + 1e-12))
    bound, variance = np.where(bounds[0][0] < bounds[1][0], *bounds)
    return bound, variance


def _anchor_illiteracy(column: dict[str, Floats]) -> tuple[Floats, Floats]:
    rate, error = divide(column["illiterate_lep_citizens"], column["lep_citizens"]), column["illiteracy_rate_se"]
    old = column["official_illiteracy_rate"]
    age = column["survey_date"] - column["official_date"]
    old_variance = column["official_illiteracy_rate_se"] ** 2 + old**2 * RATE_PRIOR.variance_over(age)
    # A survey rate with no error, or none at all, rests on a handful of persons: it is no surer than a coin.
    blended, variance, _ = blend(rate, np.where(error > 1e-12, error**2, 0.25), old, old_variance)
    is_listed = np.isfinite(old_variance) & np.isfinite(column["sampling_variance"])
    return np.where(is_listed, blended, rate), np.where(is_listed, np.sqrt(variance), error)
