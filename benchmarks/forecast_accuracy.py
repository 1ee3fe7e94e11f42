"""A forecast from the synthetic public view against the truth, beside plain allocation and the earlier list."""

from pathlib import Path

import pandas as pd

from vra203.project import render_sql
from vra203.published import open_warehouse
from vra203.synthetic import SyntheticFiles

# Hispanic only, and by the share and count tests, so that all three contenders and the truth are judged alike.
_CONTENDERS = """
    with truth as (
        select area_id, lep_citizens as true_count, lep_citizens > least(10000, 0.05 * base_citizens) as is_true
        from true_totals join areas using (area_level, area_id)
        where area_level = 'county' and is_jurisdiction and lmg_code = 2
    ),
    headline as (from estimates where method = (select headline_method from run_info) and lmg_code = 2),
    contenders as (
        select 'forecast' as contender, area_id, lep_citizens, base_citizens from headline where is_forecast
        union all
        select 'plain allocation', county, sum(afact::double * lep_citizens), sum(afact::double * base_citizens)
        from headline join crosswalk on area_id = state || puma12 group by all
        union all
        select 'earlier list', area_id, lep_citizens, base_citizens from official_estimates
        where area_level = 'county' and lmg_code = 2
    ),
    judged as (
        select *, coalesce(lep_citizens > least(10000, 0.05 * base_citizens), false) as is_called
        from truth cross join (select distinct contender from contenders)
        left join contenders using (contender, area_id)
    )
    select contender, {{ score_columns('(is_called is true)', '(is_true is true)') }},
        median(abs(lep_citizens / true_count - 1)) filter (is_true) as median_error
    from judged group by all
"""
_INTERVALS = """
    select method, lmg_code = 2 as is_hispanic, count(*) as counties,
        avg((abs(estimates.lep_citizens - true_totals.lep_citizens) <= 1.645 * lep_citizens_se)::integer) as coverage
    from estimates join true_totals using (area_level, area_id, lmg_code)
    where is_forecast group by method, rollup (is_hispanic) order by all
"""


def measure(results: Path, files: SyntheticFiles) -> tuple[pd.DataFrame, pd.DataFrame]:
    """F1 and the median error of the count by contender; and how often county 90% intervals hold the truth."""
    with open_warehouse(results) as connection:
        connection.register("true_totals", pd.read_csv(files.truth, dtype={"area_id": str}))
        crosswalk = pd.read_csv(files.crosswalk, dtype=str, skiprows=[1]).rename(columns={"county14": "county"})
        connection.register("crosswalk", crosswalk)
        return connection.sql(render_sql(_CONTENDERS)).df().set_index("contender"), connection.sql(_INTERVALS).df()
