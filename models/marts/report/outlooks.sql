-- A forecast goes by the chance and not by the estimate, in whole percents so that a word always fits the figure shown.
with applied_rules as (select * from {{ ref('applied_rules') }}),

carried_only as (select * from {{ ref('carried_only') }}),

determinations as (select * from {{ ref('determinations') }}),

estimates as (select * from {{ ref('estimates') }}),

group_identification as (select * from {{ ref('group_identification') }}),

language_determinations as (select * from {{ ref('language_determinations') }}),

language_estimates as (select * from {{ ref('language_estimates') }}),

language_groups as (select * from {{ ref('language_groups') }}),

official_coverage as (select * from {{ ref('official_coverage') }}),

official_estimates as (select * from {{ ref('official_estimates') }}),

places as (select * from {{ ref('places') }}),

run_info as (select * from {{ ref('run_info') }}),

states as (select * from {{ ref('states') }}),

least_chances as (
    select
        67 as likely,
        34 as toss_up
),

-- A made-up run knows no real list, and has the one that it was given.
list_now as (
    select
        year,
        area_level,
        area_id,
        lmg_code,
        lep_citizens,
        route = 'tribal_area' as is_only_tribal
    from official_coverage
    where not (select run_info.is_synthetic from run_info)
    union all
    select
        year,
        area_level,
        area_id,
        lmg_code,
        lep_citizens,
        is_covered_by_tribal_area and is_covered_on_own is not true and is_covered_by_state is not true
            as is_only_tribal
    from official_estimates
    where is_covered and (select run_info.is_synthetic from run_info)
),

list as (
    select max(year) as year from list_now
),

methods as (
    select unnest(methods) as method from run_info
),

listed as (
    select
        'federal' as rule_set,
        methods.method,
        list_now.* rename (lep_citizens as listed_lep_citizens)
    from list_now
    cross join methods
),

by_group as (
    select
        rule_set,
        method,
        area_level,
        area_id,
        lmg_code,
        coalesce(found.is_covered, false) as is_covered,
        found.coverage_probability,
        listed.listed_lep_citizens,
        listed.year is not null as is_listed,
        found.meets_share is not null as is_tested,
        listed.is_only_tribal,
        -- The last list's own figure, moved on, has a chance like any other. A tribal area's standing is only assumed.
        carried.lmg_code is not null and (
            area_level in ('aia', 'anrc') or found.coverage_probability is null
            or not (found.is_covered_on_own or found.is_covered_by_state)
        ) as is_only_carried
    from determinations as found
    full outer join listed using (rule_set, method, area_level, area_id, lmg_code)
    left join carried_only as carried using (rule_set, method, area_level, area_id, lmg_code)
    where
        found.is_covered or listed.year is not null
        or found.coverage_probability >= (select run_info.close_call_chance from run_info)
),

pairs as (
    select
        by_group.* exclude (is_tested, is_only_tribal),
        language_groups.lmg_name as minority_name,
        method = run_info.headline_method as is_headline,
        estimates.lep_citizens,
        estimates.lep_citizens_se,
        estimates.lep_share,
        estimates.lep_share_se,
        estimates.model_tier = 'official_list' as rests_on_list,
        not by_group.is_covered and (
            not (by_group.is_tested or identified.is_identifiable is true)
            or (by_group.is_only_tribal is true and run_info.layout != 'located')
        ) as is_unseen
    from by_group
    cross join run_info
    inner join language_groups using (lmg_code)
    left join group_identification as identified using (lmg_code)
    left join estimates using (method, area_level, area_id, lmg_code)
    union all by name
    select
        rule_set,
        method,
        area_level,
        area_id,
        language_code,
        found.is_covered,
        found.coverage_probability,
        found.language_name as minority_name,
        found.is_headline,
        figures.lep_citizens,
        figures.lep_citizens_se,
        figures.lep_share,
        figures.lep_share_se,
        -- A state takes this figure as it stands, so no chance bears on its list.
        regexp_matches(figures.basis, '^(B16008|S1601) of [^;]*$') as is_published_figure
    from language_determinations as found
    inner join language_estimates as figures using (method, area_level, area_id, language_code)
    where
        found.is_covered or found.is_near_threshold
        or found.coverage_probability >= (select run_info.close_call_chance from run_info)
),

judged as (
    select
        pairs.*,
        places.area_name,
        places.state_fips,
        rule_set != 'federal' and area_level in ('county', 'mcd')
        and coalesce(list_has_any(string_split(rules.states, ' '), ['US', states.state_abbreviation]), false)
            as is_state_law,
        if(rule_set = 'federal', list.year, null) as list_year,
        case
            when pairs.is_only_carried then 'carried forward'
            when pairs.is_unseen or (pairs.is_listed and not places.is_determined) then 'not tested'
            when not run_info.is_forecast or pairs.is_published_figure or pairs.coverage_probability is null
                then if(pairs.is_covered, 'covered', 'not covered')
            when round(100 * pairs.coverage_probability) >= least_chances.likely then 'likely'
            when round(100 * pairs.coverage_probability) >= least_chances.toss_up then 'toss-up'
            else 'unlikely'
        end as expectation,
        list_year < coalesce(run_info.forecast_year, run_info.year) as is_after_list
    from pairs
    cross join run_info
    cross join list
    cross join least_chances
    inner join places using (area_level, area_id)
    inner join applied_rules as rules using (rule_set)
    left join states on places.state_fips = states.state_fips
)

select
    rule_set,
    method,
    area_level,
    area_id,
    lmg_code,
    language_code,
    area_name,
    state_fips,
    minority_name,
    is_state_law,
    is_headline,
    list_year::integer as list_year,
    if(list_year is null, null, is_listed) as is_covered_now,
    expectation,
    case
        when is_after_list is not true or expectation in ('carried forward', 'not tested') then null
        when expectation in ('likely', 'covered') then if(is_listed, 'keeps', 'gains')
        when expectation = 'toss-up' then if(is_listed, 'may lose', 'may gain')
        when is_listed then 'loses'
    end as change,
    coverage_probability,
    listed_lep_citizens,
    lep_citizens,
    lep_citizens_se,
    lep_share,
    lep_share_se,
    rests_on_list is true as rests_on_list,
    is_published_figure is true as is_published_figure
from judged
