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
from vra203.options import RunOptions
from vra203.parallel import Result, run_tasks, taking_turns
from vra203.stats import DirichletMultinomialFit, fit_dirichlet_multinomial, hybrid_mspe, lack_of_fit
from vra203.stats.arrays import Booleans, Floats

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


def _restored(group: GroupDomains, fit: Any) -> tuple[DirichletMultinomialFit, Floats, Floats, Booleans]:
    """The fit of a row of the fits table, both rates' covariates in all the group's areas, and the areas it used."""
    specification = Specification.of_fit(fit)
    first, second = map(group.covariates, (specification.citizenship_covariates, specification.lep_covariates))
    used = group.is_in_fit(specification.minimum_sample_size)
    restored = fit_dirichlet_multinomial(
        group.counts[used], first[used], second[used], stages=specification.stages, parameters=fit.estimates
    )
    return restored, first, second, used


def _fitted_model(group: GroupDomains, fit: Any) -> hybrid_mspe.FittedModel:
    restored, first, second, used = _restored(group, fit)
    design = restored.design_for(group.sample_sizes, first, second)
    return hybrid_mspe.FittedModel(design, restored.parameters, restored.information, used, np.zeros(len(used), int))


def plan_for(group: GroupDomains, fit: Any, options: RunOptions) -> hybrid_mspe.Plan:
    restored, first, second, used = _restored(group, fit)
    return restored.plan_mspe(
        group.counts,
        group.category_totals[:, 0].sum(axis=0),
        first,
        second,
        replicate_totals=group.category_totals[:, 1:].transpose(2, 0, 1),
        in_fit=used,
        regions=group.rows.area_id.str[:2] if group.area_kind == "jurisdiction" else None,
        form="published" if options.mspe == "published" else "corrected",
        bootstrap=options.bootstrap,
        replicates=options.replicates,
        seed=seed_for(options.seed, "hybrid_mspe", group.area_kind, group.lmg_code),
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
