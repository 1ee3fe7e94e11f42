"""Repeated samples from the synthetic population, each through the real pipeline, scored against the truth."""

import tempfile
from dataclasses import dataclass, replace
from pathlib import Path

import duckdb
import pandas as pd

from vra203.evaluation.scoring import score
from vra203.loading import with_sample
from vra203.options import RunOptions
from vra203.parallel import run_tasks
from vra203.published import OFFLINE, WAREHOUSE_NAME
from vra203.synthetic import simulate
from vra203.warehouse import build_models

_RESULTS = """
    select method, area_level, area_id, lmg_code, sample_size, lep_share, lep_share_se, is_covered, coverage_probability
    from determinations left join estimates using (method, area_level, area_id, lmg_code)
    where rule_set = 'federal' and area_level in ('county', 'mcd')
"""
_TRUE_ESTIMATES = """
    create or replace table estimates as
    select 'truth' as method, area_level, area_id, lmg_code, lep_citizens, base_citizens,
        lep_citizens / nullif(base_citizens, 0) as lep_share,
        illiterate_lep_citizens / nullif(lep_citizens, 0) as illiteracy_rate
    from true_totals
"""
_TRUTH = """
    select area_level, area_id, lmg_code, coalesce(lep_share, 0) as true_share,
        is_covered_on_own or is_covered_by_state or is_covered_by_tribal_area as is_truly_covered
    from work.coverage_routes left join estimates using (method, area_level, area_id, lmg_code)
    where rule_set = 'federal' and area_level in ('county', 'mcd')
"""


@dataclass(frozen=True)
class _Sample:
    size: str
    number: int
    options: RunOptions


def hold_contest(size: str, samples: int, options: RunOptions) -> dict[str, pd.DataFrame]:
    """The tables of scores. `options.seed` fixes the population."""
    tasks = [_Sample(size, number, replace(options, scheduler=None, workers=1)) for number in range(samples)]
    outcomes = list(
        run_tasks(_run_sample, tasks, [1] * samples, "Samples", workers=options.workers, scheduler=options.scheduler)
    )
    return score(
        Path(__file__).with_name("contest.sql"),
        results=pd.concat(results for results, _ in outcomes),
        truth=outcomes[0][1],
    )


def _run_sample(sample: _Sample) -> tuple[pd.DataFrame, pd.DataFrame | None]:
    """One sample's results; and from the first, what the same rule models make of the true totals."""
    with tempfile.TemporaryDirectory(prefix="vra203-") as folder:
        work, seed = Path(folder), sample.options.seed
        files = simulate(
            sample.size, work / "sample", seed=seed, sample_seed=seed + sample.number + 1, public_view=False
        )
        options, built = with_sample(sample.options, files), work / WAREHOUSE_NAME
        build_models(options, work, built, "--select", "+determinations")
        with duckdb.connect(built, config=OFFLINE) as connection:
            results = connection.sql(_RESULTS).df().assign(sample=sample.number)
            if sample.number > 0:
                return results, None
            connection.register("true_totals", pd.read_csv(files.truth, dtype={"area_id": str}))
            connection.execute(_TRUE_ESTIMATES)
        build_models(options, work, built, "--select", "threshold_tests", "coverage_routes")
        with duckdb.connect(built, config=OFFLINE) as connection:
            return results, connection.sql(_TRUTH).df()
