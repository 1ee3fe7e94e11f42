"""Repeated samples from the synthetic population, each through the real pipeline, scored against the truth."""

from dataclasses import dataclass

import pandas as pd

from vra203.evaluation.outcomes import for_one_sample, read_results, read_truth, score_outcomes
from vra203.folders import scratch_folder
from vra203.options import RunOptions
from vra203.parallel import run_tasks
from vra203.synthetic import simulate
from vra203.warehouse.building import build_models, connect
from vra203.warehouse.loading import read_inputs, with_sample

# The true totals also have PUMAs, which a located sample does not estimate.
_TRUE_ESTIMATES = """
    create or replace table work.combined_estimates as
    select 'truth' as method, area_level, area_id, lmg_code, lep_citizens, base_citizens,
        lep_citizens / nullif(base_citizens, 0) as lep_share,
        illiterate_lep_citizens / nullif(lep_citizens, 0) as illiteracy_rate
    from true_totals semi join areas using (area_level, area_id)
"""


@dataclass(frozen=True)
class _Sample:
    size: str
    number: int
    options: RunOptions


def score_simulated_samples(size: str, samples: int, options: RunOptions) -> dict[str, pd.DataFrame]:
    """The tables of scores. `options.seed` fixes the population."""
    tasks = [_Sample(size, number, for_one_sample(options)) for number in range(samples)]
    outcomes = list(
        run_tasks(_run_sample, tasks, [1] * samples, "Samples", workers=options.workers, scheduler=options.scheduler)
    )
    truth = outcomes[0][1]
    assert truth is not None
    return score_outcomes(pd.concat(results for results, _ in outcomes), truth, options.methods)


def _run_sample(sample: _Sample) -> tuple[pd.DataFrame, pd.DataFrame | None]:
    """One sample's results; and from the first, what the same rule models make of the true totals."""
    with scratch_folder() as folder:
        seed = sample.options.seed
        files = simulate(
            sample.size, folder / "sample", seed=seed, sample_seed=seed + sample.number + 1, public_view=False
        )
        inputs = read_inputs(with_sample(sample.options, files), folder)
        with connect(folder) as connection:
            inputs.load(connection)
        build_models(folder, inputs, "+determinations")
        results = read_results(folder, sample.number)
        if sample.number > 0:
            return results, None
        with connect(folder) as connection:
            connection.register("true_totals", pd.read_csv(files.truth, dtype={"area_id": str}))
            connection.execute(_TRUE_ESTIMATES)
        build_models(folder, inputs, "threshold_tests", "coverage_routes")
        return results, read_truth(folder)
