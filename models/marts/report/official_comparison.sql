with pairs as (
    {{ beside_list(ref('compared_list'), 'true') }}
),

file as (
    select
        max(cycle) as cycle,
        -- An export in the 2016 layout can hold the groups of 2021.
        bool_or(language_groups.first_list > cycle) as has_later_groups
    from {{ ref('compared_list') }}
    inner join {{ ref('language_groups') }} as language_groups using (lmg_code)
),

federal as (
    select * from {{ ref('determinations') }}
    where rule_set = 'federal'
)

select
    case
        when pairs.obstacle is not null then 'Not compared'
        when pairs.change = 'gains' then 'Newly covered'
        when pairs.change = 'loses' then 'Dropped'
        else 'Unchanged'
    end as change,
    area_level,
    area_id,
    lmg_code,
    pairs.area_name,
    pairs.own_state as state_fips,
    language_groups.lmg_name,
    pairs.was_covered as is_listed,
    pairs.is_covered,
    pairs.official_lep_citizens,
    1.645 * pairs.official_lep_citizens_se as official_lep_citizens_margin,
    estimates.lep_citizens,
    1.645 * estimates.lep_citizens_se as lep_citizens_margin,
    pairs.official_lep_share,
    estimates.lep_share,
    federal.coverage_probability,
    case
        when pairs.obstacle is not null then pairs.obstacle
        when language_groups.first_list > file.cycle and not file.has_later_groups
            then 'The group was not tested for the official list'
        when not pairs.is_covered and identified.identification != 'complete' and federal.is_forecast is not true
            then identified.note
    end as note
from pairs
cross join file
inner join {{ ref('language_groups') }} as language_groups using (lmg_code)
left join {{ ref('group_identification') }} as identified using (lmg_code)
left join {{ ref('estimates') }} as estimates using ({{ domain_key() }})
left join federal using ({{ domain_key() }})
-- With no list, there is nothing to compare.
where file.cycle is not null and method = (select run_info.headline_method from {{ ref('run_info') }} as run_info)
