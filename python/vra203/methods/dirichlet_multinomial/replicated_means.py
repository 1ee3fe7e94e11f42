"""The regression's means under each replicate's weights, with its covariates and coefficients moving as they would."""

from typing import Any

import numpy as np
import pandas as pd
from scipy import special

from vra203.methods.dirichlet_multinomial.domains import GroupDomains, Specification, as_rows, stacked
from vra203.stats import nested_likelihood
from vra203.stats.arrays import Floats, divide
from vra203.stats.dirichlet_multinomial import nested_design
from vra203.stats.nested_likelihood import PREDICTOR_LIMIT, nested_sums

# Weightings are taken together up to this many areas in all, which still fit the processor's cache.
_AREAS_AT_ONCE = 8000


def replicated_means(group: GroupDomains, fit: Any) -> Floats:
    """μ, ν and ρ as (rate, weighting, area). A replicate's coefficients are one Newton step from the full sample's."""
    specification, parameters = Specification.of_fit(fit), np.array(fit.estimates, dtype=float)
    used = group.is_in_fit(specification.minimum_sample_size)
    positive = np.maximum(group.category_totals, 0)
    totals = positive.sum(axis=0)
    proportions = divide(positive, totals, (group.counts.T / group.sample_sizes)[:, None])
    counts = (proportions * group.sample_sizes).compress(used, axis=-1)
    shifts = _covariate_shifts(group, positive, proportions)
    first, second = (
        _under_all_weights(group, names, shifts)
        for names in (specification.citizenship_covariates, specification.lep_covariates)
    )
    full_sample = nested_design(group.sample_sizes, first[0], second[0], stages=specification.stages)
    covariance = np.linalg.inv(-nested_likelihood.hessian(full_sample.subset(used), parameters, counts[:, 0]))
    means = np.zeros((3, *totals.shape))
    means[0] = 1  # as in a reduced model, until a stage says otherwise
    at_once = max(_AREAS_AT_ONCE // len(used), 1)
    for start in range(0, len(totals), at_once):
        batch = slice(start, start + at_once)
        weightings = len(totals[batch])
        design = nested_design(
            np.tile(group.sample_sizes, weightings),
            np.concatenate(first[batch]),
            np.concatenate(second[batch]),
            stages=specification.stages,
        )
        fitted = design.subset(np.tile(used, weightings))
        steps = nested_likelihood.gradients_of_samples(fitted, parameters, counts[:, batch]) @ covariance
        if start == 0:
            steps[0] = 0
        for stage in np.flatnonzero(design.has_stage):
            coefficients = (parameters + steps)[:, design.blocks[stage], None]
            logits = (design.matrices[stage].reshape(weightings, len(used), -1) @ coefficients)[..., 0]
            means[stage, batch] = special.expit(logits.clip(-PREDICTOR_LIMIT, PREDICTOR_LIMIT))
    return means


def _under_all_weights(group: GroupDomains, names: tuple[str, ...], shifts: dict[str, Floats]) -> Floats:
    values = np.repeat(group.covariates(names)[None], group.category_totals.shape[1], axis=0)
    for column, name in enumerate(names):
        values[..., column] += shifts.get(name, 0)
    return values


def _covariate_shifts(group: GroupDomains, totals: Floats, proportions: Floats) -> dict[str, Floats]:
    """How C1, C2, C13 and C15 move with the four categories. What else moves them is unrelated to the direct rates."""
    states = pd.factorize(group.rows.area_id.str[:2])[0]
    membership = np.eye(states.max() + 1)[states]
    adults, (citizens, lep, _) = totals.sum(axis=0) @ membership, nested_sums(totals) @ membership
    sampled = as_rows(group.rows, ["voting_age_sampled", "citizens_sampled"]) @ membership
    logits = {
        "c1": _smoothed_logit(divide(citizens, adults), sampled[0])[:, states],
        "c2": _smoothed_logit(divide(lep, citizens), sampled[1])[:, states],
    }
    for name, trait in (("c13", "foreign_born"), ("c15", "no_college")):
        within = divide(stacked(group.rows[f"{trait}_by_category"]), totals[:, 0]).clip(0, 1)
        logits[name] = _smoothed_logit((proportions * within[:, None]).sum(axis=0), group.sample_sizes)
    return {name: values - values[0] for name, values in logits.items()}


def _smoothed_logit(proportions: Floats, sample_sizes: Floats) -> Floats:
    return special.logit((sample_sizes * proportions + 0.5) / (sample_sizes + 1))
