"""Person files as a population: surveys drawn from their households, each through the real pipeline."""

from dataclasses import dataclass, replace

import duckdb
import numpy as np
import pandas as pd

from vra203.errors import InputError
from vra203.evaluation.outcomes import for_one_sample, read_results, read_truth, score_outcomes
from vra203.folders import scratch_folder
from vra203.load.preparation import PreparedInputs
from vra203.load.relations import options_table
from vra203.options import REPLICATES, RunOptions
from vra203.parallel import run_tasks
from vra203.warehouse.building import build_models, connect

SAMPLING_FRACTION = 0.25
# The square root of a half, as in successive difference replication. As a binary fraction, it keeps sums of whole
# weights exact in any order.
_SWING = 181 / 256
_INDEXES = range(1, REPLICATES + 1)

# Units are numbered by their content, so the order of files and rows has no say. Identical persons are exchangeable.
_POPULATION = """
    create temporary table population as
    select *, {numbering} - 1 as unit
    from (select * exclude ({replicates}) from inputs.persons) as persons
"""
# A household that is drawn twice is two households, each with replicate factors of its own.
_SURVEY = """
    drop view inputs.persons;
    create table inputs.persons as
    select population.* exclude (unit, weight_0, household_id),
        if(household_id is null, null, draw)::ubigint as household_id,
        population.weight_0::double / {fraction} as weight_0, {replicates}
    from population inner join draws using (unit);
    drop table population;
    update inputs.survey set has_replicates = true
"""


@dataclass(frozen=True)
class _Survey:
    number: int | None  # None is the whole population
    options: RunOptions
    inputs: PreparedInputs


def score_resampled_surveys(samples: int, options: RunOptions, inputs: PreparedInputs) -> dict[str, pd.DataFrame]:
    """The tables of scores. On a cluster, the workers must see the folder of results and the input files."""
    local = for_one_sample(options)
    whole = replace(local, methods=("direct",))
    tasks = [
        _Survey(None, whole, replace(inputs, tables=inputs.tables | {"options": options_table(whole)})),
        *(_Survey(number, local, inputs) for number in range(samples)),
    ]
    truth, *surveys = run_tasks(
        _run_survey, tasks, [1] + [3] * samples, "Surveys", workers=options.workers, scheduler=options.scheduler
    )
    results = pd.concat(surveys)
    key = ["area_kind", "area_level", "area_id", "lmg_code"]
    tables = score_outcomes(results, truth, options.methods)
    tables["domains"] = results.merge(truth, on=key).sort_values(["method", "sample", *key])
    return tables


def draw_survey(connection: duckdb.DuckDBPyConnection, seed: int, number: int) -> None:
    """Replace `inputs.persons` with a survey of it, whose replicate weights measure this draw's variance."""
    has_households = connection.execute("select has_households from inputs.survey").fetchall()[0][0]
    numbering = (
        "dense_rank() over (order by household_id)" if has_households else "row_number() over (order by persons)"
    )
    connection.execute(
        _POPULATION.format(numbering=numbering, replicates=", ".join(f"weight_{index}" for index in _INDEXES))
    )
    units = connection.execute("select max(unit) + 1 from population").fetchall()[0][0]
    random = np.random.default_rng([seed, number])
    drawn = np.repeat(np.arange(units), random.poisson(SAMPLING_FRACTION, units))
    if not len(drawn):
        raise InputError("The person files are too small to draw surveys from: give whole states.")
    signs = {f"sign_{index}": random.choice(np.array([-1, 0, 0, 1], np.int8), len(drawn)) for index in _INDEXES}
    connection.register("draws", pd.DataFrame({"unit": drawn, "draw": np.arange(len(drawn)), **signs}))
    replicates = ", ".join(
        f"population.weight_0::double / {SAMPLING_FRACTION} * (1 + {_SWING}::double * sign_{index}) as weight_{index}"
        for index in _INDEXES
    )
    connection.execute(_SURVEY.format(fraction=SAMPLING_FRACTION, replicates=replicates))
    connection.unregister("draws")


def _run_survey(survey: _Survey) -> pd.DataFrame:
    """One survey's results; or the truth, which is what the same models make of the whole population."""
    with scratch_folder() as folder:
        with connect(folder) as connection:
            connection.execute("set memory_limit = ?", [survey.options.memory_limit])
            survey.inputs.load(connection)
            if survey.number is not None:
                draw_survey(connection, survey.options.seed, survey.number)
        build_models(folder, survey.inputs, "+named_areas")
        # The law does not test PUMAs. Here they stand in for jurisdictions, so that there are chances to score.
        with connect(folder) as connection:
            connection.execute("update work.named_areas set is_jurisdiction = true where area_level = 'puma'")
        last = "coverage_routes" if survey.number is None else "determinations"
        build_models(folder, survey.inputs, f"+{last}", but=["+named_areas"])
        return read_truth(folder) if survey.number is None else read_results(folder, survey.number)
