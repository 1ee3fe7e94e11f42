"""Chand and Alexander's model for each of a group's three nested rates, benchmarked to the states."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from vra203.methods.tables import (
    DOMAIN_KEY,
    FIT_COLUMNS,
    FLAG,
    REAL,
    STAGES,
    TEXT,
    WHOLE,
    covariates_by_area,
    from_frames,
    from_rows,
)
from vra203.options import RunOptions
from vra203.stats import FayHerriotFit, benchmark, fit_fay_herriot, from_arcsine, mse_from_arcsine, to_arcsine
from vra203.stats.arrays import Floats, Integers, divide, is_constant
from vra203.stats.fay_herriot import ESTIMATORS
from vra203.stats.stepwise import select_stepwise

# These describe the whole area, so they exist where none of the group was sampled.
SURVEY_COVARIATES = ["group_share", "foreign_born", "no_college", "other_language"]

_FIT_COLUMNS = {
    **FIT_COLUMNS,
    "lmg_code": WHOLE,
    "stage": TEXT,
    "estimator": TEXT,
    "is_used": FLAG,
    **dict.fromkeys(("tau2", "tau2_se", "residual_mean", "residual_sd", "normality_p_value"), REAL),
    "terms": pa.list_(TEXT),
    "estimates": pa.list_(REAL),
    "standard_errors": pa.list_(REAL),
}
_RATE_COLUMNS = {
    **DOMAIN_KEY,
    "rate_name": TEXT,
    **dict.fromkeys(
        ("effective_size", "direct_rate", "arcsine_estimate", "arcsine_mse", "standardized_residual"), REAL
    ),
    **dict.fromkeys(("rate", "mse", "benchmarked_rate", "benchmarked_mse", "regression", "tau2"), REAL),
}


@dataclass(frozen=True)
class _Stage:
    """One rate of one group in every area to be predicted. `extra` has the user's covariates for those areas."""

    rows: pd.DataFrame
    extra: pd.DataFrame

    @cached_property
    def is_sampled(self) -> np.ndarray:
        return self.rows.direct_rate.notna().to_numpy()

    @cached_property
    def _columns(self) -> dict[str, Floats]:
        tables = (self.rows[[*SURVEY_COVARIATES, "direct_rate", "effective_size"]], self.extra)
        return {name: column for table in tables for name, column in zip(table, table.to_numpy(float).T, strict=True)}

    def covariates(self, terms: list[str]) -> Floats:
        columns = [self._columns[term] for term in terms]
        return np.reshape(columns, (len(terms), len(self.rows))).T

    def response(self) -> tuple[Floats, Floats]:
        rates, sizes = self.covariates(["direct_rate", "effective_size"])[self.is_sampled].T
        return to_arcsine(rates.clip(0, 1)), 1 / sizes

    def fit(self, terms: list[str], estimator: str) -> FayHerriotFit:
        return fit_fay_herriot(*self.response(), self.covariates(terms)[self.is_sampled], method=estimator)


def fit_groups(domains: pd.DataFrame, covariates: pd.DataFrame, options: RunOptions) -> pa.Table:
    """One row per kind of area, group, rate and estimator of τ²."""
    rows = []
    for area_kind, lmg_code, stages in _groups(domains, covariates):
        for name, stage in stages.items():
            terms, notes = _choose_terms(stage)
            rows += [
                {
                    "model_id": f"fay_herriot/{area_kind}/{lmg_code}/{name}",
                    "area_kind": area_kind,
                    "lmg_code": lmg_code,
                    "stage": name,
                    "model_tier": "eblup",
                    "estimator": estimator,
                    "is_used": estimator == options.fay_herriot_estimator,
                    "areas_in_fit": int(stage.is_sampled.sum()),
                    "notes": notes,
                    **_attempt(stage, terms, estimator),
                }
                for estimator in ESTIMATORS
            ]
    return from_rows(rows, _FIT_COLUMNS)


def predict_rates(domains: pd.DataFrame, covariates: pd.DataFrame, fits: pd.DataFrame) -> pa.Table:
    """One row per domain and rate, for the groups whose LEP rate has a model."""
    used = {(fit.area_kind, fit.lmg_code, fit.stage): fit for fit in fits[fits.is_used & fits.is_accepted].itertuples()}
    frames = []
    for area_kind, lmg_code, stages in _groups(domains, covariates):
        if (area_kind, lmg_code, "lep") not in used:
            continue
        sizes = stages["lep"].rows.voting_age.to_numpy()
        states = pd.factorize(stages["lep"].rows.area_id.str[:2])[0]
        for name, stage in stages.items():
            fit = used.get((area_kind, lmg_code, name))
            frame = (
                _predict(stage, stage.fit(list(fit.terms[1:]), fit.estimator), list(fit.terms[1:]))
                if fit
                else _direct(stage)
            )
            rates, mse = frame.rate.to_numpy(), frame.mse.to_numpy()
            adjusted = rates
            if area_kind == "jurisdiction":
                adjusted = _benchmark_to_states(rates, mse, sizes, states, frame.numerator.to_numpy())
            frames.append(frame.assign(benchmarked_rate=adjusted, benchmarked_mse=mse + (adjusted - rates) ** 2))
            sizes = sizes * adjusted
    return from_frames(frames, _RATE_COLUMNS)


def _benchmark_to_states(rates: Floats, mse: Floats, sizes: Floats, states: Integers, counts: Floats) -> Floats:
    """The rates at which each state's areas add up to their direct `counts`."""
    # The sizes come from benchmarking the stage before, so rounding can leave them short of a count of 100%.
    targets = np.clip(np.bincount(states, counts), 0, np.bincount(states, sizes))
    # A floor lets even a rate with no estimated error move, where nothing else can close the gap.
    return benchmark(rates, np.maximum(mse, 1e-12), sizes, states, targets, allow_small_totals=True)


def _groups(domains: pd.DataFrame, covariates: pd.DataFrame) -> Iterator[tuple[str, int, dict[str, _Stage]]]:
    by_area = covariates_by_area(covariates).add_prefix("given_")
    parts = dict(iter(domains.sort_values(["area_level", "area_id"]).groupby(["area_kind", "lmg_code", "rate_name"])))
    means = by_area.mean()
    for area_kind, lmg_code in dict.fromkeys(key[:2] for key in parts):
        by_rate = {name: parts[area_kind, lmg_code, name] for name in STAGES}
        # An area that lacks a covariate gets its mean, and so neither gains nor loses by it.
        extra = by_area.reindex(by_rate["lep"].area_id).fillna(means) if area_kind == "jurisdiction" else pd.DataFrame()
        yield area_kind, int(lmg_code), {name: _Stage(part, extra) for name, part in by_rate.items()}


def _choose_terms(stage: _Stage) -> tuple[list[str], str | None]:
    """The survey's covariates, and those of the user's that stepwise BIC admits: they may be many, and collinear."""
    if stage.is_sampled.sum() < 2:
        return SURVEY_COVARIATES, None
    names = [*SURVEY_COVARIATES, *stage.extra.columns]
    values = stage.covariates(names)[stage.is_sampled]
    constant = [name for name, is_flat in zip(SURVEY_COVARIATES, is_constant(values), strict=False) if is_flat]
    terms = [name for name in SURVEY_COVARIATES if name not in constant]
    # A missing value is left for the fit to refuse, which records the reason.
    if len(names) > len(SURVEY_COVARIATES) and np.isfinite(values).all():
        y, variance = stage.response()
        weights = 1 / (variance + max(y.var() - variance.mean(), 0.01))
        chosen = select_stepwise(y, values, weights=weights, second_order=False).terms
        terms += [names[index] for (index,) in chosen if index >= len(SURVEY_COVARIATES)]
    return terms, "; ".join(f"{name} is constant and was dropped" for name in constant) or None


def _attempt(stage: _Stage, terms: list[str], estimator: str) -> dict[str, Any]:
    try:
        fit = stage.fit(terms, estimator)
    except ValueError as error:
        return {"is_accepted": False, "reason": f"falls back to direct: {error}"}
    return {
        "is_accepted": True,
        "reason": "accepted" if fit.tau2 > 0 else "accepted with τ² = 0: every area gets its regression estimate",
        "log_likelihood": fit.log_likelihood,
        "aic": fit.aic,
        "bic": fit.bic,
        "tau2": fit.tau2,
        "tau2_se": np.sqrt(fit.tau2_variance),
        "residual_mean": fit.standardized_residuals.mean(),
        "residual_sd": fit.standardized_residuals.std(),
        "normality_p_value": fit.normality_p_value,
        "terms": ["intercept", *terms],
        "estimates": fit.beta,
        "standard_errors": fit.beta_se,
    }


def _predict(stage: _Stage, fit: FayHerriotFit, terms: list[str]) -> pd.DataFrame:
    estimates, mse = fit.predict(stage.covariates(terms))
    residuals, regression = np.full(len(estimates), np.nan), estimates.copy()
    sampled = stage.is_sampled
    estimates[sampled], mse[sampled], residuals[sampled] = fit.eblup, fit.mse, fit.standardized_residuals
    return stage.rows.assign(
        regression=regression,
        tau2=fit.tau2,
        arcsine_estimate=estimates,
        arcsine_mse=mse,
        standardized_residual=residuals,
        rate=from_arcsine(estimates),
        mse=mse_from_arcsine(estimates, mse),
    )


def _direct(stage: _Stage) -> pd.DataFrame:
    """For a rate with no model: the direct rate, or the group's pooled one in an area with no one to go by."""
    rows = stage.rows
    sizes = rows.effective_size.to_numpy()
    pooled = float(divide(sizes @ rows.direct_rate.fillna(0).to_numpy(), sizes.sum()))
    return rows.assign(
        regression=np.nan,
        tau2=np.nan,
        arcsine_estimate=np.nan,
        arcsine_mse=np.nan,
        standardized_residual=np.nan,
        rate=rows.direct_rate.fillna(pooled).clip(0, 1),
        mse=np.fmax(rows.direct_variance, pooled * (1 - pooled) / (sizes + 1)),
    )
