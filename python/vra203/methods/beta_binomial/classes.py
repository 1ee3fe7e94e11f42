"""Section 6: order jurisdictions by a regression's prediction of their rate, and cut them into classes."""

import numpy as np
import pandas as pd
import pyarrow as pa

from vra203.methods.tables import REAL, TEXT, WHOLE, covariates_by_area, from_frames
from vra203.stats.stepwise import cumulative_root_classes, select_stepwise

MOST_CLASSES = 10
# Fewer sampled jurisdictions than this say little of a class's two hyperparameters.
JURISDICTIONS_PER_CLASS = 20

_COLUMNS = {
    **dict.fromkeys(("state_fips", "area_level", "area_id", "family", "stage", "terms"), TEXT),
    "proxy": REAL,
    "class": WHOLE,
    "classes_formed": WHOLE,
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
        return rows.assign(proxy=np.nan, terms=None, classes_formed=1, **{"class": 1})
    proxies = fit.predict(values)
    has_proxy = ~np.isnan(proxies)
    classes = np.full(len(rows), np.nan)
    classes[has_proxy] = cumulative_root_classes(proxies[has_proxy], rows.frequency.to_numpy()[has_proxy], wanted)
    return rows.assign(
        proxy=proxies,
        terms=" + ".join("*".join(covariates.columns[list(term)]) for term in fit.terms),
        classes_formed=len(np.unique(classes[has_proxy])),
        **{"class": classes},
    )
