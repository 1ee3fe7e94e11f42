"""What is read from the build of one sample, and how the samples are scored."""

from collections.abc import Collection
from dataclasses import replace
from pathlib import Path

import pandas as pd

from vra203.evaluation.scoring import score
from vra203.options import RunOptions
from vra203.warehouse.building import connect

_AREA_KIND = """
    case when area_level = 'state' then 'state' when area_level in ('aia', 'anrc') then 'tribal_area' else 'local' end
"""
_RESULTS = f"""
    select method, area_level, area_id, lmg_code, {_AREA_KIND} as area_kind, model_tier, sample_size,
        lep_share, lep_share_se, lep_citizens, lep_citizens_se, illiteracy_rate, illiteracy_rate_se,
        is_covered, coverage_probability
    from (from determinations where rule_set = 'federal')
    full join estimates using (method, area_level, area_id, lmg_code)
"""
_TRUTH = f"""
    select area_level, area_id, lmg_code, {_AREA_KIND} as area_kind, language_groups.family,
        coalesce(lep_share, 0) as true_share, coalesce(lep_citizens, 0) as true_count,
        illiteracy_rate as true_illiteracy_rate,
        is_covered_on_own or is_covered_by_state or is_covered_by_tribal_area as is_truly_covered
    from (from work.coverage_routes where rule_set = 'federal')
    full join work.combined_estimates using (method, area_level, area_id, lmg_code)
    inner join language_groups using (lmg_code)
"""


def for_one_sample(options: RunOptions) -> RunOptions:
    """The samples share out the cores, and each needs the direct estimates to compare with."""
    return replace(options, scheduler=None, workers=1, methods=tuple(dict.fromkeys((*options.methods, "direct"))))


def read_results(folder: Path, sample: int) -> pd.DataFrame:
    with connect(folder) as connection:
        return connection.sql(_RESULTS).df().assign(sample=sample)


def read_truth(folder: Path) -> pd.DataFrame:
    """From a build whose `combined_estimates` are the true figures, and whose rule models have tested them."""
    with connect(folder) as connection:
        return connection.sql(_TRUTH).df()


def score_outcomes(results: pd.DataFrame, truth: pd.DataFrame, methods: Collection[str]) -> dict[str, pd.DataFrame]:
    """Every table of scores. Determinations are scored for `methods`, in the areas that the rules test."""
    tables = score(Path(__file__).with_name("accuracy.sql"), results=results, truth=truth)
    decided = results[results.is_covered.notna() & results.method.isin(methods)]
    tested = truth[truth.is_truly_covered.notna()]
    for kind in ("local", "state", "tribal_area"):
        scores = score(
            Path(__file__).with_name("determinations.sql"),
            results=decided[decided.area_kind == kind],
            truth=tested[tested.area_kind == kind],
        )
        if kind == "local":
            tables |= scores
        elif (tested.area_kind == kind).any():
            tables |= {f"{kind}_{name}": scores[name] for name in ("wrong_determinations", "calibration")}
    return tables
