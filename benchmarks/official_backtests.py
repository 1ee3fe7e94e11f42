"""Forecasts of the official lists of 2016 and 2021 from earlier data, beside reusing the list before."""

from collections.abc import Sequence
from pathlib import Path

import duckdb
import pandas as pd

from vra203.load.census.official import read_official
from vra203.project import render_sql
from vra203.published import open_warehouse

# Places are judged by whether the list covers them, and errors and intervals by the figures of those that it does.
_SCORES = """
    create or replace temp macro stratum(rows) as table
        select * from query_table(rows) join language_groups using (lmg_code)
        where area_level in ('county', 'mcd') and {{ stratum }};
    with truth as (
        select area_level, area_id, lmg_code, lep_citizens as official, true as is_listed,
            (area_id, lmg_code) not in (select (area_id, lmg_code) from {{ earlier }} where is_covered) as is_new
        from stratum({{ target }})
    ),
    contenders as (
        select 'forecast' as contender, area_level, area_id, lmg_code, is_covered, lep_citizens, lep_citizens_se
        from stratum(determinations) left join estimates using (method, area_level, area_id, lmg_code)
        where rule_set = 'federal' and method = (select headline_method from run_info)
        union all
        select 'the list before', area_level, area_id, lmg_code, is_covered, lep_citizens, null
        from stratum({{ earlier }})
    )
    select contender, {{ score_columns('(is_covered is true)', '(is_listed is true)') }}, hits + misses as listed,
        median(abs(lep_citizens / nullif(official, 0) - 1)) as median_error,
        avg((abs(lep_citizens - official) <= 1.645 * lep_citizens_se)::integer) as interval_coverage,
        count(*) filter (is_new) as newly_covered,
        count(*) filter (is_covered and is_new) as caught,
        median(abs(lep_citizens / nullif(official, 0) - 1)) filter (is_new) as median_error_of_new
    from (from truth cross join (select distinct contender from contenders))
    full join contenders using (contender, area_level, area_id, lmg_code)
    group by contender order by contender
"""
STRATA = {
    "Hispanic counties": "family = 'hispanic' and area_level = 'county'",
    "Hispanic counties outside CA and TX": "lmg_code = 2 and area_level = 'county' and area_id[:2] not in ('06', '48')",
    "Hispanic towns": "family = 'hispanic' and area_level = 'mcd'",
    "Asian counties": "family = 'asian' and area_level = 'county'",
    "Asian towns": "family = 'asian' and area_level = 'mcd'",
    "Tribal groups": "family = 'aian'",
}


def texas_arguments(data: Path) -> Sequence[object]:
    tables, cvap = data / "tables/B16008_texas_counties_2010-2014.csv", data / "geography/cvap_county_2010-2014.csv"
    return ["--tables", tables, "--cvap", cvap]


def arguments_2021(data: Path, *, with_later_pums: bool = False, with_earlier_cvap: bool = False) -> Sequence[object]:
    """No file is of a year after 2019, but for the PUMS of 2024."""
    tables = ("B02018_counties_2014-2018", "B16001_counties_2011-2015", "B16005D_sums_counties_2015-2019")
    periods = ["2015-2019", *["2010-2014"] * with_earlier_cvap]
    cvap = (f"{kind}_{years}" for kind in ("county", "town") for years in periods)
    pums = [
        data / "pums/2024_no_replicates",
        *("--crosswalk", data / "geography/geocorr2022_puma2020_county.csv", "--methods", "dirichlet_multinomial"),
    ]
    return [
        *(pums if with_later_pums else []),
        *("--official", data / "official/sect203_Determined_Areas_Only.csv"),
        *(part for name in cvap for part in ("--cvap", data / f"geography/cvap_{name}.csv")),
        *(part for name in tables for part in ("--tables", data / f"tables/{name}.csv")),
    ]


def score_texas(results: Path, data: Path) -> pd.DataFrame:
    official = read_official(data / "official/sect203_Determined_Areas_Only.csv")
    with open_warehouse(results) as connection:
        connection.register("list_2016", official.tables["official"])
        stratum = "lmg_code = 2 and area_id[:2] = '48'"
        return _score(connection, stratum, "list_2016", "official_estimates").assign(
            backtest="Hispanic counties of Texas"
        )


def score_2021(results: Path) -> pd.DataFrame:
    with open_warehouse(results) as connection:
        return pd.concat(
            _score(connection, stratum, "official_coverage", "official_estimates").assign(backtest=name)
            for name, stratum in STRATA.items()
        )


def calibration_2021(results: Path) -> pd.DataFrame:
    """By band of chance, the pairs of a jurisdiction and a group that were expected on the list, and that are on it."""
    with open_warehouse(results) as connection:
        return connection.sql(
            """select case when coalesce(chance, 0) < 0.1 then '0 to 10%' when chance < 0.5 then '10 to 50%'
                when chance < 0.9 then '50 to 90%' else '90 to 100%' end as band,
                family = 'aian' as is_tribal, count(*) as pairs, sum(chance) as expected, count(listed.year) as listed
            from (
                select *, coalesce(coverage_probability, is_covered::double) as chance from determinations
                where rule_set = 'federal' and method = (select headline_method from run_info)
            )
            full join official_coverage as listed using (area_level, area_id, lmg_code)
            join language_groups using (lmg_code)
            where area_level in ('county', 'mcd')
            group by all order by is_tribal, band"""
        ).df()


def _score(connection: duckdb.DuckDBPyConnection, stratum: str, target: str, earlier: str) -> pd.DataFrame:
    return connection.execute(render_sql(_SCORES, stratum=stratum, target=target, earlier=earlier)).df()
