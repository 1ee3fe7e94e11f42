"""Appendix F: try each tier of model for a group, from the richest down, until one passes."""

from collections.abc import Iterator, Sequence
from typing import Any

import duckdb
import numpy as np
import pandas as pd
import pyarrow as pa

from vra203.errors import InputError
from vra203.methods.dirichlet_multinomial.domains import (
    NESTED_TOTALS,
    TERM,
    GroupDomains,
    Specification,
    as_rows,
    group_domains,
)
from vra203.methods.tables import FIT_COLUMNS, REAL, TEXT, WHOLE, from_rows
from vra203.stats.arrays import Booleans, Floats, is_constant
from vra203.stats.dirichlet_multinomial import DirichletMultinomialFit

# The convergence criteria of Appendix F.1 and F.2.
SMALLEST_EIGENVALUE = 1e-4
LARGEST_PARAMETER = 11.5
LARGEST_STANDARD_ERROR = 6.0
# C1 and C2 take one value per state, so with a few states they can be collinear in all but rounding. Below this
# spread in logits, a coefficient would only magnify chance, and break the criteria for the whole tier.
LEAST_STATE_SPREAD = 0.05

_REDUCTIONS = (
    "μ = 1: no non-citizen was sampled",
    "ν = 0: no LEP citizen was sampled",
    "ρ = 0: no illiterate LEP citizen was sampled",
)
_COLUMNS = {
    **FIT_COLUMNS,
    "lmg_code": WHOLE,
    "minimum_sample_size": WHOLE,
    "minimum_eigenvalue": REAL,
    "stages": pa.list_(TEXT),
    "terms": pa.list_(TEXT),
    "estimates": pa.list_(REAL),
    "standard_errors": pa.list_(REAL),
    "predictions": pa.list_(
        pa.struct({"area_level": TEXT, "area_id": TEXT} | dict.fromkeys(("mu", "nu", "rho", "lep_citizens"), REAL))
    ),
}


def climb_ladders(domains: duckdb.DuckDBPyRelation, ladder: pd.DataFrame) -> pa.Table:
    """One row per tier tried. A group with no accepted row keeps its direct estimates."""
    return from_rows((row for group in group_domains(domains) for row in climb(group, ladder)), _COLUMNS)


def climb(group: GroupDomains, ladder: pd.DataFrame) -> Iterator[dict[str, Any]]:
    tiers = ladder[(ladder.area_kind == group.area_kind) & (ladder.family == group.rows.family.iloc[0])]
    for tier in tiers.sort_values("step").itertuples():
        row = {
            "model_id": f"dirichlet_multinomial/{group.area_kind}/{group.lmg_code}/{tier.model_tier}",
            "area_kind": group.area_kind,
            "lmg_code": group.lmg_code,
            "model_tier": tier.model_tier,
            "minimum_sample_size": tier.minimum_sample_size,
            "areas_in_fit": int(group.is_in_fit(tier.minimum_sample_size).sum()),
            "is_accepted": False,
        }
        row |= _attempt(group, tier)
        yield row
        if row["is_accepted"]:
            return


def _attempt(group: GroupDomains, tier: Any) -> dict[str, Any]:
    used = group.is_in_fit(tier.minimum_sample_size)
    if used.sum() < tier.minimum_areas:
        return {
            "reason": f"too few areas: {used.sum()} with a sample of {tier.minimum_sample_size} or more, "
            f"and the tier needs {tier.minimum_areas}"
        }
    totals = group.counts.sum(axis=0)
    stages = (bool(totals[0] > 0), bool(totals[2:].sum() > 0), bool(totals[3] > 0))
    if not any(stages):
        return {"reason": "nothing to model: everyone sampled is a citizen who is not LEP"}
    wanted = [
        names.split() if is_modelled and isinstance(names, str) else []
        for names, is_modelled in zip((tier.citizenship_covariates, tier.lep_covariates), stages, strict=False)
    ]
    (citizenship, dropped), (lep, more_dropped) = (usable_covariates(group, used, names) for names in wanted)
    specification = Specification(tier.minimum_sample_size, stages, citizenship, lep)
    fit = group.fit(specification)
    failures = failed_criteria(fit)
    notes = [note for note, is_modelled in zip(_REDUCTIONS, stages, strict=True) if not is_modelled]
    notes += [f"{name.upper()} {why} and was dropped" for name, why in (dropped | more_dropped).items()]
    parameter_stages, terms = zip(*specification.parameter_names(), strict=True)
    return {
        "is_accepted": not failures,
        "reason": "; ".join(failures) or "accepted: enough areas, and all four convergence criteria met",
        "notes": "; ".join(notes) or None,
        "log_likelihood": fit.log_likelihood,
        "aic": fit.aic,
        "bic": fit.bic,
        "minimum_eigenvalue": fit.minimum_eigenvalue,
        "stages": parameter_stages,
        "terms": terms,
        "estimates": fit.parameters,
        "standard_errors": [error if np.isfinite(error) else None for error in fit.standard_errors],
        "predictions": None if failures else _predictions(group, specification, fit),
    }


def _predictions(group: GroupDomains, specification: Specification, fit: DirichletMultinomialFit) -> list[Any]:
    """The fitter's own, to which a data test holds those of SQL."""
    nested = as_rows(group.rows, [f"{name}_sampled" for name in NESTED_TOTALS])
    predicted = fit.predict(
        group.counts,
        group.category_totals[:, 0].sum(axis=0),
        group.covariates(specification.citizenship_covariates),
        group.covariates(specification.lep_covariates),
        sampled=-np.diff(nested, axis=0, append=0).T,
    )
    lep_citizens = predicted.totals[:, 2:].sum(axis=1)
    return list(zip(group.rows.area_level, group.rows.area_id, *predicted.rates.T, lep_citizens, strict=True))


def usable_covariates(
    group: GroupDomains, used: Booleans, names: Sequence[str]
) -> tuple[tuple[str, ...], dict[str, str]]:
    """The covariates of one rate that can be estimated from the areas `used`, and why each of the others cannot."""
    kept: list[str] = []
    dropped = {}
    # A few states cannot tell C1 from C2. C2, the state's own LEP rate, is the one that keeps a state near its sample.
    for name in sorted(names, key=lambda name: name == "c1"):
        if TERM + name not in group.rows:
            raise InputError(f"The ladder names {name}, which is no built-in covariate or column of --area-covariates.")
        column = group.covariates([name])
        if np.isnan(column).any():
            dropped[name] = "is missing from the input"
        elif is_constant(column[used]).all():
            dropped[name] = "is constant"
        elif _unexplained_spread(column[used], group.covariates(kept)[used]) < _least_spread(name, column[used]):
            dropped[name] = "is collinear with the other terms"
        else:
            kept.append(name)
    return tuple(name for name in names if name in kept), dropped


def _unexplained_spread(column: Floats, others: Floats) -> float:
    design = np.column_stack([np.ones(len(column)), others])
    return float((column - design @ np.linalg.lstsq(design, column)[0]).std())


def _least_spread(name: str, column: Floats) -> float:
    return LEAST_STATE_SPREAD if name in ("c1", "c2") else 1e-6 * float(column.std())


def failed_criteria(fit: DirichletMultinomialFit) -> list[str]:
    eigenvalue, parameter, error = fit.minimum_eigenvalue, np.abs(fit.parameters).max(), fit.standard_errors.max()
    criteria = [
        (fit.has_converged, "the optimizer did not converge"),
        (
            eigenvalue > SMALLEST_EIGENVALUE,
            f"the Hessian's least eigenvalue is {eigenvalue:.2g}, not above {SMALLEST_EIGENVALUE}",
        ),
        (parameter <= LARGEST_PARAMETER, f"a parameter has size {parameter:.3g}, above {LARGEST_PARAMETER}"),
        (error <= LARGEST_STANDARD_ERROR, f"a standard error is {error:.3g}, above {LARGEST_STANDARD_ERROR:g}"),
    ]
    return [failure for is_met, failure in criteria if not is_met]
