"""Section 6: order jurisdictions by a regression's prediction of their rate, and cut them into classes."""

from itertools import compress, product
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from vra203.methods.tables import REAL, TEXT, WHOLE, covariates_by_area, from_frames
from vra203.stats.stepwise import StepwiseFit, cumulative_root_classes, select_stepwise

MOST_CLASSES = 10
# Fewer sampled jurisdictions than this say little of a class's two hyperparameters.
JURISDICTIONS_PER_CLASS = 20

_COLUMNS = {
    **dict.fromkeys(("state_fips", "area_level", "area_id", "family", "stage", "terms"), TEXT),
    "proxy": REAL,
    "class": WHOLE,
    "classes_formed": WHOLE,
    "regression": pa.list_(pa.struct({"covariate": TEXT, "second_covariate": TEXT, "coefficient": REAL})),
}


def form_classes(rates: pd.DataFrame, covariates: pd.DataFrame) -> pa.Table:
    """One row per jurisdiction, family and stage. The class is null where a covariate of the model is missing."""
    by_area = covariates_by_area(covariates)
    stages = rates.sort_values("area_id").groupby(["family", "stage"])
    return from_frames((_classify(rows, by_area.reindex(rows.area_id)) for _, rows in stages), _COLUMNS)


def _classify(rows: pd.DataFrame, covariates: pd.DataFrame) -> pd.DataFrame:
    # A covariate that most jurisdictions lack would take them all out of the regression.
    covariates = covariates.loc[:, covariates.notna().mean() >= 0.5]
    values = covariates.to_numpy(float)
    is_in_fit = rows.rate.notna().to_numpy() & ~np.isnan(values).any(axis=1)
    wanted = min(MOST_CLASSES, int(is_in_fit.sum()) // JURISDICTIONS_PER_CLASS)
    fit = (
        select_stepwise(np.arcsin(np.sqrt(rows.rate.to_numpy()[is_in_fit])), values[is_in_fit]) if wanted > 1 else None
    )
    if fit is None or not fit.terms or rows.frequency[is_in_fit].sum() == 0:
        return rows.assign(proxy=np.nan, terms=None, regression=None, classes_formed=1, **{"class": 1})
    proxies = fit.predict(values)
    has_proxy = ~np.isnan(proxies)
    classes = np.full(len(rows), np.nan)
    classes[has_proxy] = cumulative_root_classes(proxies[has_proxy], rows.frequency.to_numpy()[has_proxy], wanted)
    return rows.assign(
        proxy=proxies,
        terms=" + ".join("*".join(covariates.columns[list(term)]) for term in fit.terms),
        # On one row only, since a nation has thousands.
        regression=[_coefficients(fit, covariates.columns), *[None] * (len(rows) - 1)],
        classes_formed=len(np.unique(classes[has_proxy])),
        **{"class": classes},
    )


def _coefficients(fit: StepwiseFit, names: pd.Index) -> list[dict[str, Any]]:
    """Multiplies out each (x − centre) / spread. No new term arises, since a product's main terms are in the model."""
    plain = dict.fromkeys([(), *fit.terms], 0.0)
    for term, coefficient in zip(plain, fit.coefficients, strict=True):
        for is_kept in product((True, False), repeat=len(term)):
            factors = np.where(is_kept, 1, -fit.centres[list(term)]) / fit.spreads[list(term)]
            plain[tuple(compress(term, is_kept))] += coefficient * factors.prod()
    return [
        dict(zip(("covariate", "second_covariate"), names[list(term)], strict=False), coefficient=coefficient)
        for term, coefficient in plain.items()
    ]
