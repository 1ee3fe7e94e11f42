"""Appendices G and H for every accepted model. The design form needs H alone."""

from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from dataclasses import asdict
from itertools import islice
from typing import Any

import duckdb
import numpy as np
import pandas as pd
import pyarrow as pa

from vra203.methods.dirichlet_multinomial.domains import GroupDomains, Specification, accepted_models
from vra203.methods.tables import DOMAIN_KEY, REAL, TEXT, WHOLE, from_frames, from_rows, seed_for
from vra203.options import REPLICATES, RunOptions
from vra203.parallel import Result, run_tasks, taking_turns
from vra203.stats import hybrid_mspe, lack_of_fit, nested_likelihood
from vra203.stats.dirichlet_multinomial import nested_design

_QUANTITIES = ("citizens", "lep_citizens", "illiterate_lep_citizens", "illiteracy_rate")
_BY_UNIT = dict.fromkeys(("bias", "within", "between", "total_term", "mspe"), REAL)
_BY_MODEL = {"sum_of_squares": REAL, "lack_of_fit_quantile": REAL, "refits": WHOLE, "retried": WHOLE, "failed": WHOLE}
_COLUMNS = {**DOMAIN_KEY, "area_kind": TEXT, "quantity": TEXT, **_BY_UNIT, **_BY_MODEL}


@taking_turns()
def estimate_mspe(
    domains: duckdb.DuckDBPyRelation,
    fits: pd.DataFrame,
    options: RunOptions,
    group_totals: duckdb.DuckDBPyRelation | None = None,
) -> pa.Table:
    """One row per area, state or nation, group and quantity. What belongs to the whole model repeats on its rows."""
    models: Iterable[tuple[GroupDomains, Any]] = ()
    if options.bootstrap:
        models = accepted_models(domains, fits, with_replicates=options.mspe != "design", totals=group_totals)
    if options.mspe == "design":
        return from_rows(_check_fits(models, options), _COLUMNS)
    plans = [(group.area_kind, group.lmg_code, group.rows, plan_for(group, fit, options)) for group, fit in models]
    results = _run(hybrid_mspe.run_task, [task for *_, plan in plans for task in plan.tasks], options)
    frames = [
        _components(rows, hybrid_mspe.combine(plan, list(islice(results, len(plan.tasks))))).assign(
            area_kind=area_kind, lmg_code=lmg_code
        )
        for area_kind, lmg_code, rows, plan in plans
    ]
    results.close()
    return from_frames(frames, _COLUMNS)


def _check_fits(models: Iterable[tuple[GroupDomains, Any]], options: RunOptions) -> Iterator[dict[str, Any]]:
    checks = [
        (
            {"area_kind": group.area_kind, "lmg_code": group.lmg_code},
            lack_of_fit.plan_check(
                _fitted_model(group, fit),
                group.counts.T,
                bootstrap=options.bootstrap,
                seed=seed_for(options.seed, "lack_of_fit", group.area_kind, group.lmg_code),
            ),
        )
        for group, fit in models
    ]
    results = _run(lack_of_fit.run_task, [task for _, check in checks for task in check.tasks], options)
    for key, check in checks:
        yield key | asdict(lack_of_fit.combine(check, list(islice(results, len(check.tasks)))))
    results.close()


def _run(function: Callable[[Any], Result], tasks: Sequence[Any], options: RunOptions) -> Generator[Result, None, None]:
    costs = [task.draws * len(task.sizes) for task in tasks]
    return run_tasks(function, tasks, costs, "Bootstrap", workers=options.workers, scheduler=options.scheduler)


def _fitted_model(group: GroupDomains, fit: Any) -> hybrid_mspe.FittedModel:
    specification = Specification.of_fit(fit)
    design = nested_design(
        group.sample_sizes,
        group.covariates(specification.citizenship_covariates),
        group.covariates(specification.lep_covariates),
        stages=specification.stages,
    )
    parameters, used = np.array(fit.estimates, dtype=float), group.is_in_fit(specification.minimum_sample_size)
    information = -nested_likelihood.hessian(design.subset(used), parameters, group.counts[used].T)
    states = (
        pd.factorize(group.rows.area_id.str[:2])[0] if group.area_kind == "jurisdiction" else np.zeros(len(used), int)
    )
    return hybrid_mspe.FittedModel(design, parameters, information, used, states)


def plan_for(group: GroupDomains, fit: Any, options: RunOptions) -> hybrid_mspe.Plan:
    sampling_seed, bootstrap_seed = seed_for(options.seed, "hybrid_mspe", group.area_kind, group.lmg_code).spawn(2)
    replicates = np.sort(np.random.default_rng(sampling_seed).permutation(REPLICATES)[: options.replicates]) + 1
    return hybrid_mspe.plan_tasks(
        _fitted_model(group, fit),
        hybrid_mspe.Weightings.from_totals(group.sample_sizes, group.category_totals, replicates),
        form="published" if options.mspe == "published" else "corrected",
        bootstrap=options.bootstrap,
        seed=bootstrap_seed,
    )


def _components(rows: pd.DataFrame, result: hybrid_mspe.HybridMspe) -> pd.DataFrame:
    levels, ids = list(rows.area_level), list(rows.area_id)
    # Tribal areas overlap and cross state lines, so only jurisdictions add up.
    if rows.area_kind.iloc[0] == "jurisdiction":
        states = list(rows.area_id.str[:2].unique())
        levels, ids = [*levels, *["state"] * len(states), "nation"], [*ids, *states, "00"]
    return pd.DataFrame(
        {
            "area_level": levels * len(_QUANTITIES),
            "area_id": ids * len(_QUANTITIES),
            "quantity": np.repeat(_QUANTITIES, len(ids)),
            **{name: getattr(result, name)[:, : len(ids)].ravel() for name in _BY_UNIT},
            **{name: getattr(result, name) for name in _BY_MODEL},
        }
    )
