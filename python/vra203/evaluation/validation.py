"""Chand and Alexander's section 6: estimate from each fifth of the sample, and test against the other four."""

from dataclasses import dataclass
from pathlib import Path

import duckdb
import pandas as pd

from vra203.evaluation.scoring import score
from vra203.folders import scratch_folder
from vra203.load.preparation import PreparedInputs
from vra203.options import RunOptions
from vra203.parallel import run_tasks
from vra203.warehouse.building import build_models, connect

FIFTHS = 5

# Every fifth household of each area, in an order that does not depend on the files'. Weights grow to make up the rest.
_SUBSAMPLE = """
    alter view inputs.persons rename to all_persons;
    create view inputs.persons as
    select * exclude (fifth) replace ({weights})
    from (
        select *, dense_rank() over (order by state, county, mcd, puma, {unit}) % {fifths} + 1 as fifth
        from inputs.all_persons
    )
    where fifth {comparison} {fifth}
"""
_ESTIMATES = """
    select {method} as method, area_id, lmg_code, lep_citizens / base_citizens as share, lep_share_se ** 2 as mse
    from work.{model}
    where area_level in ('county', 'mcd', 'puma') and base_citizens > 0
"""


@dataclass(frozen=True)
class _Subsample:
    fifth: int
    is_complement: bool
    inputs: PreparedInputs


def validate(options: RunOptions, inputs: PreparedInputs) -> dict[str, pd.DataFrame]:
    """The tables of the validation. On a cluster, the workers must see the folder of results and the input files."""
    tasks = [
        _Subsample(fifth, is_complement, inputs) for fifth in range(1, FIFTHS + 1) for is_complement in (False, True)
    ]
    frames = run_tasks(
        _estimate, tasks, [1] * len(tasks), "Subsamples", workers=options.workers, scheduler=options.scheduler
    )
    return score(Path(__file__).with_name("validation.sql"), estimates=pd.concat(frames))


def take_subsample(connection: duckdb.DuckDBPyConnection, fifth: int, *, is_complement: bool) -> None:
    """Narrow `inputs.persons` to one fifth, or to the other four."""
    has_households = connection.execute("select has_households from inputs.survey").fetchall()[0][0]
    factor = FIFTHS / (FIFTHS - 1) if is_complement else FIFTHS
    connection.execute(
        _SUBSAMPLE.format(
            weights=", ".join(f"weight_{index} * {factor}::double as weight_{index}" for index in range(81)),
            unit="household_id" if has_households else "hash(all_persons)",
            fifths=FIFTHS,
            comparison="!=" if is_complement else "=",
            fifth=fifth,
        )
    )


def _estimate(task: _Subsample) -> pd.DataFrame:
    with scratch_folder() as folder:
        with connect(folder) as connection:
            task.inputs.load(connection)
            take_subsample(connection, task.fifth, is_complement=task.is_complement)
        model = "direct_estimates" if task.is_complement else "survey_estimates"
        build_models(folder, task.inputs, f"+{model}")
        with connect(folder) as connection:
            return (
                connection.sql(_ESTIMATES.format(model=model, method="'direct'" if task.is_complement else "method"))
                .df()
                .assign(fifth=task.fifth, is_complement=task.is_complement)
            )
