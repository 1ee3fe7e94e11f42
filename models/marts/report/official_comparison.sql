with areas as (select * from {{ ref('areas') }}),

carried_only as (select * from {{ ref('carried_only') }}),

compared_list as (select * from {{ ref('compared_list') }}),

determinations as (select * from {{ ref('determinations') }}),

estimates as (select * from {{ ref('estimates') }}),

group_identification as (select * from {{ ref('group_identification') }}),

language_groups as (select * from {{ ref('language_groups') }}),

places as (select * from {{ ref('places') }}),

run_info as (select * from {{ ref('run_info') }}),

interval_of_90 as (
    select 1.645 as standard_errors
),

federal as (
    select
        found.* replace (
            coalesce(
                if(run_info.is_forecast and not found.is_carried_forward, found.coverage_probability >= 0.5, null),
                found.is_covered
            ) as is_covered
        )
    from determinations as found
    inner join run_info on found.method = run_info.headline_method
    where found.rule_set = 'federal'
),

chosen_estimates as (
    select * from estimates
    where method = (select run_info.headline_method from run_info)
),

file as (
    select
        bool_or(is_complete) as is_complete,
        max(cycle) as cycle,
        -- An export in the 2016 layout can hold the groups of 2021.
        bool_or(language_groups.first_list > cycle) as has_later_groups
    from compared_list
    inner join language_groups using (lmg_code)
),

run as (
    select
        -- A forecast knows tribal areas only by the list that it started from.
        bool_or(area_level in ('aia', 'anrc')) and not (select run_info.is_forecast from run_info) as has_tribal_areas,
        bool_or(area_level = 'mcd') as has_towns,
        list(distinct state_fips) as state_codes
    from areas
),

carried as (
    select * from carried_only
    where rule_set = 'federal' and method = (select run_info.headline_method from run_info)
),

pairs as (
    select
        area_level,
        area_id,
        lmg_code,
        coalesce(compared_list.is_covered, false) as was_covered,
        coalesce(federal.is_covered, false) as is_covered,
        federal.meets_share is not null as is_tested,
        carried.lmg_code is not null as is_only_carried,
        compared_list.is_covered_by_tribal_area
        and compared_list.is_covered_on_own is not true
        and compared_list.is_covered_by_state is not true as was_only_tribal,
        compared_list.area_name as official_name,
        compared_list.lep_citizens as official_lep_citizens,
        compared_list.lep_citizens_se as official_lep_citizens_se,
        compared_list.lep_share as official_lep_share,
        federal.coverage_probability
    from federal
    full outer join compared_list using (area_level, area_id, lmg_code)
    left join carried using (area_level, area_id, lmg_code)
    -- With no list, there is nothing to compare.
    where
        (federal.is_covered or compared_list.is_covered or is_only_carried)
        and (select file.cycle from file) is not null
),

judged as (
    select
        pairs.*,
        coalesce(places.area_name, pairs.official_name, area_id) as area_name,
        coalesce(places.state_fips, if(area_level in ('aia', 'anrc'), null, left(area_id, 2))) as state_fips,
        language_groups.lmg_name,
        case
            when area_level in ('aia', 'anrc') and not run.has_tribal_areas then 'This run cannot see tribal areas'
            when area_level not in ('aia', 'anrc') and not list_contains(run.state_codes, left(area_id, 2))
                then 'The state is not in this run'
            when area_level = 'mcd' and not run.has_towns then 'This run has no towns'
            when places.area_id is null then 'The area is not in this run'
            when not places.is_determined then 'The area gets no determination'
            when file.is_complete and (area_level, area_id) not in (select (area_level, area_id) from compared_list)
                then 'The area is not in the official file'
            when pairs.is_only_carried then 'Carried forward from an official list, not tested anew'
            when pairs.is_covered then null
            when identified.is_identifiable is not true and not pairs.is_tested
                then 'The person files cannot identify the group'
            when pairs.was_only_tribal and not run.has_tribal_areas
                then 'Covered through a tribal area, which this run cannot see'
        end as obstacle,
        case
            when language_groups.first_list > file.cycle and not file.has_later_groups
                then 'The group was not tested for the official list'
            when not pairs.is_covered and identified.identification != 'complete' then identified.note
        end as caution
    from pairs
    cross join file
    cross join run
    inner join language_groups using (lmg_code)
    left join places using (area_level, area_id)
    left join group_identification as identified using (lmg_code)
)

select
    case
        when obstacle is not null then 'Not compared'
        when not was_covered then 'Newly covered'
        when not is_covered then 'Dropped'
        else 'Unchanged'
    end as change,
    area_level,
    area_id,
    lmg_code,
    judged.area_name,
    judged.state_fips,
    judged.lmg_name,
    official_lep_citizens,
    interval_of_90.standard_errors * official_lep_citizens_se as official_lep_citizens_margin,
    chosen_estimates.lep_citizens,
    interval_of_90.standard_errors * chosen_estimates.lep_citizens_se as lep_citizens_margin,
    official_lep_share,
    chosen_estimates.lep_share,
    coverage_probability,
    coalesce(obstacle, caution) as note
from judged
cross join interval_of_90
left join chosen_estimates using (area_level, area_id, lmg_code)
