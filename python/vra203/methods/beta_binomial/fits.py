"""One beta-binomial model per estimation group, stage and class (eq. 14)."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from vra203.methods.tables import FIT_COLUMNS, REAL, TEXT, WHOLE, from_rows
from vra203.stats import fit_beta_binomial
from vra203.stats.arrays import Floats

_PARAMETERS = ("mean", "concentration", "mean_se", "concentration_se")
_COLUMNS = {**FIT_COLUMNS, "estimation_group": WHOLE, "stage": TEXT, "class": WHOLE, **dict.fromkeys(_PARAMETERS, REAL)}
# The paper is silent on a class with no sample. It borrows the next wider set of jurisdictions that has one.
_POOLS = (
    (("estimation_group", "class"), None),
    (("estimation_group",), "the class has no sample: fitted to all classes of the group"),
    (("family",), "the group has no sample at this stage: fitted to all groups of its family"),
    ((), "the family has no sample at this stage: fitted to all groups"),
)


@dataclass(frozen=True)
class ClassModel:
    """The data from which one model's hyperparameters are learnt."""

    estimation_group: int
    stage: str
    class_number: int
    successes: Floats
    trials: Floats
    note: str | None


def class_models(samples: pd.DataFrame) -> Iterator[ClassModel]:
    for stage, rows in samples.groupby("stage"):
        sampled = rows[rows.trials > 0]
        columns = {
            name: sampled[name].to_numpy() for name in ("estimation_group", "class", "family", "successes", "trials")
        }
        groups = rows[["estimation_group", "family"]].drop_duplicates()
        models = groups.merge(rows[["family", "class"]].drop_duplicates()).sort_values(["estimation_group", "class"])
        for model in models.to_dict("records"):
            for keys, note in _POOLS:  # noqa: B007 - the note of the last pool tried is the one kept
                used = np.ones(len(sampled), dtype=bool)
                for key in keys:
                    used &= columns[key] == model[key]
                if used.any():
                    break
            yield ClassModel(
                model["estimation_group"],
                stage,
                model["class"],
                columns["successes"][used],
                columns["trials"][used],
                note,
            )


def fit_classes(samples: pd.DataFrame) -> pa.Table:
    return from_rows(map(_fit, class_models(samples)), _COLUMNS)


def _fit(model: ClassModel) -> dict[str, Any]:
    areas = len(model.trials)
    row = {
        "model_id": f"beta_binomial/{model.estimation_group}/{model.stage}/{model.class_number}",
        "area_kind": "jurisdiction",
        "model_tier": "empirical_bayes",
        "estimation_group": model.estimation_group,
        "stage": model.stage,
        "class": model.class_number,
        "areas_in_fit": areas,
        "is_accepted": areas > 0,
    }
    if areas == 0:
        return row | {
            "reason": "no one at all was sampled at this stage: the rate is taken as 0",
            "mean": 0.0,
            "concentration": np.inf,
        }
    fit = fit_beta_binomial(model.successes, model.trials)
    if np.isinf(fit.concentration):
        reason = "accepted at the limit M = ∞: the areas vary no more than chance would make them"
    else:
        reason = (
            "accepted: converged"
            if fit.has_converged
            else "accepted, though the optimizer stopped short of its tolerance"
        )
    return row | {
        "reason": reason,
        "notes": model.note,
        "log_likelihood": fit.log_likelihood,
        "aic": 4 - 2 * fit.log_likelihood,
        "bic": 2 * np.log(areas) - 2 * fit.log_likelihood,
        **{name: getattr(fit, name) for name in _PARAMETERS},
    }
