-- The list that the run was given or started from, or else the list in force if the run's data are newer.
with official_coverage as (select * from {{ ref('official_coverage') }}),

official_estimates as (select * from {{ ref('official_estimates') }}),

run_info as (select * from {{ ref('run_info') }}),

lists as (
    select * from official_estimates
    union all by name
    select
        *,
        false as is_complete,
        true as is_covered
    from official_coverage
    where
        not exists (select 1 from official_estimates)
        and year < (
            select coalesce(run_info.forecast_year, run_info.year) from run_info
            where not run_info.is_synthetic
        )
)

select
    cycle,
    year,
    area_level,
    area_id,
    area_name,
    lmg_code,
    lep_citizens,
    lep_citizens_se,
    lep_share,
    is_covered_on_own,
    is_covered_by_state,
    is_covered_by_tribal_area,
    is_complete::boolean as is_complete,
    is_covered::boolean as is_covered
from lists
