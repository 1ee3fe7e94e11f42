with run_info as (
    select * from {{ ref('run_info') }}
),

areas as (
    select * from {{ ref('areas') }}
),

outlooks as (
    select * from {{ ref('outlooks') }}
    where area_level in ('county', 'mcd')
),

by_language as (
    select distinct rule_set, method, is_headline, area_level, area_id  -- noqa: LT09
    from {{ ref('language_determinations') }}
),

methods as (
    select
        rules.rule_set,
        unnest(run_info.methods) as method,
        unnest(run_info.methods) = run_info.headline_method as is_headline
    from {{ ref('applied_rules') }} as rules
    cross join run_info
    where rules.basis is distinct from 'language'
    union
    select distinct rule_set, method, is_headline from by_language  -- noqa: LT09
),

-- Every county and town of the run's states counts, so that one which the run lacks is seen to be untested.
known as (
    select
        area_level,
        area_id
    from (
        select *, 'county' as area_level, county_id as area_id from {{ ref('counties') }}  -- noqa: LT09
        where county_id != '15005'  -- Kalawao is part of Maui
        union all by name
        select *, 'mcd' as area_level, town_id as area_id from {{ ref('towns') }}  -- noqa: LT09
    ) as seeds
    cross join run_info
    where
        greatest(coalesce(run_info.forecast_year, run_info.year), 2010) between first_year and coalesce(last_year, 9999)
        and left(area_id, 2) in (select areas.state_fips from areas)
        and not run_info.is_synthetic
    union
    select area_level, area_id from areas  -- noqa: LT09
    where area_level in ('county', 'mcd')
),

places as (
    select
        rule_set,
        method,
        methods.is_headline,
        states.state_fips,
        area_level,
        if(
            rules.basis = 'language',
            by_language.area_id is not null,
            areas.area_id is not null and (
                area_id not in (select lacking.area_id from {{ ref('places_without_figures') }} as lacking)
                or (rule_set, method, area_id) in (
                    select (rule_set, method, area_id) from outlooks
                    where is_covered
                )
            )
        ) as is_tested
    from known
    cross join methods
    inner join {{ ref('applied_rules') }} as rules using (rule_set)
    inner join {{ ref('states') }} as states on left(known.area_id, 2) = states.state_fips
    left join areas using (area_level, area_id)
    left join by_language using (rule_set, method, area_level, area_id)
    where coalesce({{ names_level('rules', 'area_level') }}, area_level = if(states.is_town_state, 'mcd', 'county'))
),

totals as (
    select
        rule_set,
        method,
        is_headline,
        state_fips,
        list_sort(list(distinct area_level)) as area_levels,
        count(*)::integer as places,
        count(*) filter (where not is_tested)::integer as untested
    from places
    group by rule_set, method, is_headline, rollup(state_fips)
),

-- A place counts once for each group or language, and once more for all of them together.
by_place as (
    select
        rule_set,
        method,
        state_fips,
        area_id,
        minority_name,
        bool_or(is_covered_now) as is_now,
        bool_or(is_covered) as is_next,
        bool_or(is_covered_now and status = 'not tested') and not is_next as is_undecided,
        bool_or(expectation = 'toss-up') and not bool_or(is_covered and expectation != 'toss-up') as is_toss_up,
        is_next and not bool_or(is_covered and not rests_on_list) as is_only_listed,
        count(*) filter (where change = 'gains') as gains,
        count(*) filter (where change = 'loses') as loses,
        count(*) filter (where change = 'keeps') as keeps
    from outlooks
    group by rule_set, method, state_fips, area_id, rollup(minority_name)
),

counts as (
    select
        rule_set,
        method,
        state_fips,
        minority_name,
        count(*) filter (where is_now) as covered_now,
        count(*) filter (where is_next) as covered_next,
        count(*) filter (where is_undecided) as covered_now_untested,
        count(*) filter (where is_toss_up) as toss_ups,
        count(*) filter (where is_only_listed) as resting_on_list,
        sum(gains) as gains,
        sum(loses) as loses,
        sum(keeps) as keeps
    from by_place
    group by rule_set, method, minority_name, rollup(state_fips)
),

cells as (
    select rule_set, method, state_fips, minority_name from counts  -- noqa: LT09
    union
    select rule_set, method, state_fips, null as minority_name from totals  -- noqa: LT09
)

select
    totals.*,
    cells.minority_name,
    if(totals.rule_set = 'federal' and exists (
        select 1 from {{ ref('official_estimates') }}
        union all
        select 1 from run_info where not run_info.is_synthetic  -- noqa: LT14
    ), coalesce(counts.covered_now, 0), null)::integer as covered_now,
    {% for name in 'covered_next covered_now_untested toss_ups resting_on_list gains loses'.split() %}
        coalesce(counts.{{ name }}, 0)::integer as {{ name }},
    {% endfor %}
    coalesce(counts.keeps, 0)::integer as keeps
from cells
inner join totals
    on
        cells.rule_set = totals.rule_set
        and cells.method = totals.method
        and cells.state_fips is not distinct from totals.state_fips
left join counts
    on
        cells.rule_set = counts.rule_set
        and cells.method = counts.method
        and cells.state_fips is not distinct from counts.state_fips
        and cells.minority_name is not distinct from counts.minority_name
