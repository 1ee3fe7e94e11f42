-- What the last official file says of each county and group, beside the allocated estimate and the dates of both.
with official as (
    select * from {{ ref('official_estimates') }}
),

official_file as (
    select distinct
        cycle,
        is_complete,
        year
    from official
),

dates as (
    select
        -- Each is the middle of the years that it covers.
        settings.year - (settings.span - 1) / 2 as survey_date,
        (select max(official_file.year) - 2 from official_file) as official_date,
        (select max(cvap.year) - 2 from {{ ref('stg_cvap') }} as cvap) as control_date
    from {{ ref('settings') }} as settings
)

select
    allocated.*,
    dates.*,
    official.base_citizens as official_base_citizens,
    official.citizens as official_citizens,
    official.lep_citizens as official_lep_citizens,
    official.lep_citizens_se ** 2 as official_count_variance,
    -- The count's variance less its total's part, by the Bureau's approximation for a proportion. That difference of
    -- two rounded margins can fall below zero, so at least a quarter is kept.
    official.lep_citizens_se ** 2 - least(
        (official.citizens_se * {{ ratio('official.lep_citizens', 'official.citizens') }}) ** 2,
        0.75 * official.lep_citizens_se ** 2
    ) as official_rate_variance,
    official.illiteracy_rate as official_illiteracy_rate,
    official.illiteracy_rate_se as official_illiteracy_rate_se,
    -- Absence says something only of a county that was a jurisdiction then, for a group that was on the list.
    coalesce(
        official.area_id is null
        and not official_file.is_complete
        and not states.is_town_state
        and counties.existed_in_2018
        and language_groups.first_list <= official_file.cycle,
        false
    ) as was_left_out,
    federal.share_threshold,
    federal.count_threshold,
    (select national.rate from {{ ref('national_illiteracy') }} as national) as national_illiteracy_rate
from {{ ref('allocated_estimates') }} as allocated
cross join dates
inner join {{ ref('rule_sets') }} as federal on federal.rule_set = 'federal'
inner join {{ ref('language_groups') }} as language_groups using (lmg_code)
inner join {{ ref('states') }} as states on left(allocated.area_id, 2) = states.state_fips
left join {{ ref('counties') }} as counties on allocated.area_id = counties.county_id
left join official using (area_level, area_id, lmg_code)
left join official_file on true
