-- How well the tables of the last list's years give that list, by the count and share tests. No table has illiteracy.
with official as (
    select * from {{ ref('stg_official') }}
    where {{ is_local('area_level') }}
),

tables as (
    select
        {{ place_key() }},
        if(purpose = 'held_out', 'learnt_tables', 'shipped_tables') as contender,
        figure,
        sqrt(sampling_variance + relative_variance * figure ** 2) as se
    from {{ ref('table_figures') }}
    where purpose != 'forecast'
),

list_before as (
    select * exclude (is_covered) from (
        select * from {{ ref('earlier_list') }}
        union all by name
        select * from {{ ref('stg_list_in_force') }}
    ) as lists
    where year = (select max(official.year) - 5 from official) and exists (select 1 from tables)
),

places as (
    select
        area_level,
        area_id,
        max(official.year) + 2 as cycle,
        max(official.base_citizens) as base_citizens
    from official
    inner join {{ ref('states') }} as states on left(official.area_id, 2) = states.state_fips
    where area_level = if(states.is_town_state, 'mcd', 'county')
    group by all
),

calls as (
    select
        tables.*,
        figure > least(federal.count_threshold, federal.share_threshold * places.base_citizens) as is_called
    from tables
    inner join places using (area_level, area_id)
    inner join {{ ref('rule_sets') }} as federal on federal.rule_set = 'federal'
    union all by name
    select
        {{ place_key() }},
        'list_before' as contender,
        lep_citizens as figure,
        true as is_called
    from list_before
),

additions as (
    {{ compare_lists('(select *, true as is_covered from list_before)', 'official', ref('place_successions')) }}
),

outcomes as (
    select
        {{ place_key() }},
        official.is_covered,
        official.lep_citizens,
        additions.change = 'gains' and exists (select any_list.area_id from list_before as any_list) as is_new
    from official
    left join additions using (area_level, area_id, lmg_code)
),

contenders as (
    select distinct contender from calls
),

-- A listed pair of which a contender says nothing is one that it missed.
judged as (
    select * from outcomes
    cross join contenders
    full outer join calls using (contender, area_level, area_id, lmg_code)
    inner join places using (area_level, area_id)
    inner join {{ ref('language_groups') }} using (lmg_code)
    where family != 'aian'
),

scores as (
    select
        if(family = 'asian', 'Asian', 'Hispanic') || if(area_level = 'mcd', ' towns', ' counties') as stratum,
        contender,
        max(cycle)::integer as cycle,
        {{ score_columns('(is_called is true)', '(is_covered is true)') }},
        hits + misses as listed,
        count(*) filter (where is_new)::integer as newly_covered,
        count(*) filter (where is_new and is_called)::integer as newly_covered_hits,
        median(abs({{ ratio('figure', 'lep_citizens') }} - 1)) filter (where is_covered) as median_error,
        avg((abs(figure - lep_citizens) <= 1.645 * se)::integer) filter (where is_covered) as interval_coverage
    from judged
    group by stratum, contender
)

select * exclude (misses) from scores
