"""County forecasts anchored on the last official file. docs/methods/forecast.md derives the steps.

The work is on the log of the LEP count, relative to a denominator that both sources share: the group's citizens where
a tabulation controls them, and all citizens otherwise.
"""

from functools import cached_property

import numpy as np
import pandas as pd
import pyarrow as pa

from vra203.methods.tables import REAL, TEXT, WHOLE, from_frames
from vra203.stats.arrays import Floats, divide
from vra203.stats.evidence import Drift, blend, estimate_drift, given_below
from vra203.stats.tails import rate_exceeds

# Before any data: a common trend within about 3% a year, and a county's own wander of about 3% a year for a group's
# LEP rate and 5% for its share, which moves with migration as well.
RATE_PRIOR = Drift(trend=0.0, trend_variance=0.03**2, walk_variance=0.03**2)
SHARE_PRIOR = Drift(trend=0.0, trend_variance=0.03**2, walk_variance=0.05**2)
# The least chance that a county over a threshold was left off the list by the illiteracy test.
_LEAST_ESCAPE = 0.01
# Public counts are rounded to fives: a uniform error with this variance.
_ROUNDING_VARIANCE = 25 / 12

_RESULTS = ("lep_citizens", "lep_citizens_se", "illiteracy_rate", "illiteracy_rate_se", "official_weight")
_COLUMNS = {"method": TEXT, "area_id": TEXT, "lmg_code": WHOLE, "anchor": TEXT, **dict.fromkeys(_RESULTS, REAL)}


def anchor_counties(evidence: pd.DataFrame) -> pa.Table:
    """One row per method, county and group. Without an official file, the allocated figures pass through."""
    frames = []
    for (_, is_rate_controlled), rows in evidence.sort_values("area_id").groupby(["lmg_code", "is_rate_controlled"]):
        # A model pulls high rates toward its mean, and the listed counties have high rates: that is no trend.
        drift = _Counties(rows[rows.method == "direct"], is_rate_controlled).drift()
        frames += [_Counties(part, is_rate_controlled).anchored(drift) for _, part in rows.groupby("method")]
    return from_frames(frames, _COLUMNS)


class _Counties:
    """One method's counties for one group. Indexing gives a numeric column of the evidence."""

    def __init__(self, rows: pd.DataFrame, is_rate_controlled: bool) -> None:
        self.rows, self.is_rate_controlled = rows, is_rate_controlled
        self.denominator = self["citizens" if is_rate_controlled else "base_citizens"]
        self.old_denominator = self["official_citizens" if is_rate_controlled else "official_base_citizens"]
        self.is_seen = self["lep_citizens"] > 0
        has_figures = np.isfinite(self["official_lep_citizens"] + self["official_count_variance"])
        self.is_listed = has_figures & (self.old_denominator > 0) & (self.denominator > 0)
        # The forecast is for the date of its denominators. A controlled rate is still of the survey's date.
        self.date = np.where(self["is_controlled"], self["control_date"], self["survey_date"])
        self.survey_date = self["survey_date"] if is_rate_controlled else self.date
        self.age = self.date - self["official_date"]

    def __getitem__(self, name: str) -> Floats:
        return self.rows[name].to_numpy(float, na_value=np.nan)

    @cached_property
    def survey(self) -> tuple[Floats, Floats]:
        """The allocated log count and its variance. Zero has no log, and then the official figure stands alone."""
        count = np.where(self.is_seen, self["lep_citizens"], 1.0)
        variance = np.log1p((self["sampling_variance"] + self["allocation_variance"]) / count**2)
        return np.log(count), np.where(self.is_seen, variance, 1e6)

    @cached_property
    def official(self) -> tuple[Floats, Floats]:
        """The same from the official rate on today's denominator; NaN where there is none. Zero counts as one."""
        count = np.where(self.is_listed, np.maximum(self["official_lep_citizens"], 1), np.nan)
        variance = self["official_rate_variance" if self.is_rate_controlled else "official_count_variance"]
        rescaled = count * divide(self.denominator, self.old_denominator)
        return np.log(rescaled), np.log1p((variance + _ROUNDING_VARIANCE) / count**2)

    def drift(self) -> Drift:
        # A county was listed for a high rate, which its PUMA's mean understates: one that shares a PUMA would mislead.
        used = self.is_listed & self.is_seen & (self["official_lep_citizens"] > 0)
        used &= self["allocation_variance"] <= self["sampling_variance"]
        return estimate_drift(
            (self.survey[0] - self.official[0])[used],
            (self.survey[1] + self.official[1])[used],
            (self.survey_date - self["official_date"])[used],
            RATE_PRIOR if self.is_rate_controlled else SHARE_PRIOR,
        )

    def anchored(self, drift: Drift) -> pd.DataFrame:
        """The count is the median of its distribution, which errs least and is not raised by a wide error."""
        years = np.where(np.isfinite(self.age), self.date - self.survey_date, 0)
        now = self.survey[0] + drift.trend * years, self.survey[1] + drift.variance_over(years)
        old = self.official[0] + drift.trend * self.age, self.official[1] + drift.variance_over(self.age)
        mean, variance, weight = np.where(self.is_listed, blend(*now, *old), (*now, np.zeros_like(years)))
        variance += np.log1p(self["control_relative_variance"])
        was_left_out = self.rows.was_left_out.to_numpy() & self.is_seen
        if was_left_out.any():
            bounded = given_below(mean, variance, *self._old_threshold_now(mean, drift), self._escape())
            mean, variance = np.where(was_left_out, bounded, (mean, variance))
        has_log = self.is_listed | self.is_seen
        count = np.where(has_log, np.minimum(np.exp(mean), self.denominator), 0)
        error = count * np.sqrt(np.expm1(np.where(has_log, variance, 0)))
        anchors = pd.Series(np.where(self.is_listed, "estimate", "absence"), self.rows.index)
        illiteracy_rate, illiteracy_rate_se = self._illiteracy()
        return self.rows.assign(
            lep_citizens=count,
            lep_citizens_se=np.where(has_log, error, np.sqrt(self["sampling_variance"])),
            illiteracy_rate=illiteracy_rate,
            illiteracy_rate_se=illiteracy_rate_se,
            official_weight=weight,
            anchor=anchors.where(self.is_listed | was_left_out),
        )

    def _old_threshold_now(self, log_counts: Floats, drift: Drift) -> tuple[Floats, Floats]:
        """The log count today of a county that stood exactly at its threshold then, and the variance of that."""
        used = self.is_listed & (self["official_lep_citizens"] > 0) & (self["official_base_citizens"] > 0)
        base, old_count = np.maximum(self["base_citizens"], 1), self["official_lep_citizens"][used]
        count_growth = log_counts[used] - np.log(old_count)
        share_growth = count_growth - np.log(base[used] / self["official_base_citizens"][used])
        # The official variance of a count is about proportional to the count.
        dispersion = np.median(self["official_count_variance"][used] / old_count) if used.any() else 0.0
        bounds = []
        for threshold, growths in (
            (self["count_threshold"], count_growth),
            (self["share_threshold"] * base, share_growth),
        ):
            if len(growths) >= 3:
                growth, spread = float(np.median(growths)), growths.var() + drift.variance_over(self.age)
            else:
                growth, spread = 0.0, SHARE_PRIOR.variance_over(self.age)
            bounds.append((np.log(threshold) + growth, spread + np.log1p(dispersion / threshold) + 1e-12))
        bound, variance = np.where(bounds[0][0] < bounds[1][0], *bounds)
        return bound, variance

    def _escape(self) -> Floats:
        """The chance that the illiteracy test kept a county off the list.

        The Bureau's county rates are drawn close to the group's, so the group's tells more of that than a county's
        own few sampled persons do. Counties are taken to spread around it by half its size.
        """
        pooled = divide(self["illiterate_lep_citizens"].sum(), self["lep_citizens"].sum())
        return np.maximum(1 - rate_exceeds(pooled, pooled / 2, self["national_illiteracy_rate"]), _LEAST_ESCAPE)

    def _illiteracy(self) -> tuple[Floats, Floats]:
        rate, error = divide(self["illiterate_lep_citizens"], self["lep_citizens"]), self["illiteracy_rate_se"]
        old, age = self["official_illiteracy_rate"], self["survey_date"] - self["official_date"]
        old_variance = self["official_illiteracy_rate_se"] ** 2 + old**2 * RATE_PRIOR.variance_over(age)
        # A sample that happens to hold few illiterate persons also shows little variance, so judge it at the old rate.
        sampled = divide(self["lep_citizens"] ** 2, self["sampling_variance"])
        survey_variance = np.fmax(error**2, np.maximum(old * (1 - old), 0.01) / np.maximum(sampled, 0.01))
        blended, variance, _ = blend(rate, survey_variance, old, old_variance)
        has_old = np.isfinite(old_variance)
        return np.where(has_old, blended, rate), np.where(has_old, np.sqrt(variance), error)
