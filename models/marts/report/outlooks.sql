with run_info as (
    select * from {{ ref('run_info') }}
),

-- A made-up run knows no real list, and has the one that it was given.
list_now as (
    select * from {{ ref('official_estimates') }}
    where is_covered and (select run_info.is_synthetic from run_info)
    union all by name
    select
        *,
        true as is_covered
    from {{ ref('official_coverage') }}
    where not (select run_info.is_synthetic from run_info)
),

covered_now as (
    select * replace (false as is_complete) from list_now
),

list as (
    select max(year) as year from covered_now
),

changes as (
    select
        *,
        'federal' as rule_set
    from ({{ beside_list('covered_now', '(select list.year from list) > ' ~ built_in_list('last_survey_year')) }})
        as pairs
    where obstacle is null or obstacle not in ('The state is not in this run', 'This run cannot see tribal areas')
),

pairs as (
    select
        *,
        verdicts.is_covered is true as is_covered_next,
        not is_covered_next and changes.obstacle is not null as is_untested
    from {{ ref('verdicts') }} as verdicts
    full outer join changes using (rule_set, {{ domain_key() }})
    where verdicts.status != 'not covered' or changes.was_covered
),

figures as (
    select * from {{ ref('estimates') }}
    union all by name
    select * from {{ ref('language_estimates') }}
)

select
    rule_set,
    pairs.method,
    pairs.area_level,
    pairs.area_id,
    pairs.lmg_code,
    pairs.language_code,
    coalesce(places.area_name, pairs.area_name) as area_name,
    coalesce(pairs.state_fips, pairs.own_state) as state_fips,
    coalesce(pairs.minority_name, language_groups.lmg_name) as minority_name,
    rule_set != 'federal' and pairs.area_level in ('county', 'mcd')
    and coalesce(list_has_any(string_split(rules.states, ' '), ['US', states.state_abbreviation]), false)
        as is_state_law,
    coalesce(pairs.is_headline, pairs.method = run_info.headline_method) as is_headline,
    if(rule_set = 'federal' and pairs.is_spoken_of is not false, list.year, null)::integer as list_year,
    if(list_year is null, null, pairs.was_covered is true) as is_covered_now,
    pairs.is_covered_next as is_covered,
    if(pairs.is_untested, 'not tested', coalesce(pairs.status, 'not covered')) as status,
    if(pairs.is_untested, 'not tested', coalesce(pairs.expectation, 'not covered')) as expectation,
    if(list_year < coalesce(run_info.forecast_year, run_info.year) and pairs.obstacle is null, pairs.change, null)
        as change,
    pairs.coverage_probability,
    pairs.deciding_test,
    pairs.threshold,
    pairs.gap,
    pairs.rests_on,
    pairs.official_lep_citizens as listed_lep_citizens,
    figures.lep_citizens,
    figures.lep_citizens_se,
    figures.lep_share,
    figures.lep_share_se,
    coalesce(pairs.rests_on = 'last list', false) as rests_on_list,
    coalesce(pairs.rests_on = 'published figure', false) as is_published_figure
from pairs
cross join run_info
cross join list
inner join {{ ref('applied_rules') }} as rules using (rule_set)
left join {{ ref('places') }} as places using (area_level, area_id)
left join {{ ref('language_groups') }} as language_groups using (lmg_code)
left join {{ ref('states') }} as states on pairs.state_fips = states.state_fips
left join figures
    on
        (pairs.method, pairs.area_level, pairs.area_id) = (figures.method, figures.area_level, figures.area_id)
        and pairs.lmg_code is not distinct from figures.lmg_code
        and pairs.language_code is not distinct from figures.language_code
where
    (places.area_id is not null or not {{ is_tribal('pairs.area_level') }})
    and coalesce(pairs.minority_name, language_groups.lmg_name) is not null
