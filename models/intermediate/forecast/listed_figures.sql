-- The last official figure, moved by the best measure of how the place has changed. A place that the list left out is
-- taken to have been below both thresholds, so it gets the lower of them as a bound, moved in the same way.
with official as (
    select * from {{ ref('stg_official') }}
),

list as (
    select distinct
        cycle,
        year,
        is_complete
    from official
),

tabulated_citizens as (
    select * from {{ ref('place_citizens') }}
    semi join list using (year)
),

listed_citizens as (
    select
        * rename (american_indian_citizens as aian_citizens),
        {{ built_in_list('last_survey_year') }} as year
    from {{ ref('listed_places') }}
    anti join tabulated_citizens using (area_level, area_id)
),

earlier_citizens as (
    select * from tabulated_citizens
    union all by name
    select * from listed_citizens
    semi join list using (year)
),

measures as (
    select
        measures.*,
        list.year as list_year
    from {{ ref('table_measures') }} as measures
    cross join list
    where measures.span = 5
),

-- A table that stops short of the forecast's years is carried on at its own rate of growth.
table_growth as (
    select
        {{ place_key() }},
        'the group''s persons in ' || measures.table_id as basis,
        {{ steadied_ratio('measures.value', 'official.population') }} ** least(
            ({{ setting('forecast_year') }} - list_year) / (measures.year - list_year),
            {{ constant('most_growth_carried') }}
        ) as growth,
        measures.year,
        false as holds_trend
    from measures
    inner join official using (area_level, area_id, lmg_code)
    where measures.measure = 'group_persons' and measures.year > list_year and official.population > 0
    union all
    select
        {{ place_key() }},
        'the change in ' || changes.table_id as basis,
        changes.growth,
        changes.year + 0.5 as year,
        true as holds_trend
    from {{ ref('tribal_area_changes') }} as changes
    inner join official using (area_level, area_id)
    inner join {{ ref('minorities') }} as minorities using (lmg_code)
    where minorities.family = 'aian' and changes.growth is not null
),

newest_growth as (
    select * from table_growth
    qualify row_number() over (partition by {{ place_key() }} order by year desc, growth asc) = 1
),

moved as (
    select
        domains.*,
        list.year - 2 as list_date,
        -- A tribal area's figures are rounded, and start on the side on which the Bureau found them.
        if(
            {{ is_tribal('area_level') }} and official.meets_share and official.lep_citizens is not null,
            greatest(official.lep_citizens, {{ just_over('federal.tribal_share_threshold') }} * official.base_citizens),
            official.lep_citizens
        ) as lep_citizens,
        official.lep_citizens_se ** 2 + {{ constant('rounding_variance') }} as official_variance,
        {{ ratio('domains.base_citizens', 'coalesce(official.base_citizens, earlier.base_citizens)') }} as base_growth,
        official.lep_citizens / official.base_citizens / federal.tribal_share_threshold as height,
        by_table.holds_trend,
        list.year as list_year,
        list_filter([
            {
                'basis': 'the group''s citizens',
                'growth': if(
                    domains.is_rate_controlled,
                    {{ ratio('domains.citizens', 'coalesce(official.citizens, earlier.hispanic_citizens)') }},
                    null
                )
            },
            { 'basis': by_table.basis, 'growth': by_table.growth },
            {
                'basis': 'the citizens of its race',
                'growth': {{ steadied_ratio('domains.family_citizens', family_citizens('domains.family', 'earlier')) }}
            },
            { 'basis': 'all citizens', 'growth': base_growth }
        ], lambda change: change['growth'] is not null)[1] as change,
        -- Absence says something only of a place that was a jurisdiction then, for a group that was on the list.
        official.lep_citizens is null and official.is_covered is not true and language_groups.first_list <= list.cycle
        and {{ official_speaks_of('left(domains.area_id, 2)', 'lmg_code', 'settings') }}
        and (not list.is_complete or domains.area_id in (select known.area_id from official as known))
        and if(
            area_level = 'mcd',
            area_id in (select towns.town_id from {{ ref('towns') }} as towns),
            area_level = 'county' and not states.is_town_state and counties.existed_in_2018
        ) as was_left_out
    from {{ ref('forecast_domains') }} as domains
    cross join list
    cross join {{ ref('settings') }} as settings
    inner join {{ ref('rule_sets') }} as federal on federal.rule_set = 'federal'
    inner join {{ ref('language_groups') }} as language_groups using (lmg_code)
    left join official using (area_level, area_id, lmg_code)
    left join newest_growth as by_table using (area_level, area_id, lmg_code)
    left join earlier_citizens as earlier using (area_level, area_id)
    left join {{ ref('states') }} as states on left(domains.area_id, 2) = states.state_fips
    left join {{ ref('counties') }} as counties on domains.area_id = counties.county_id
),

changed as (
    select
        *,
        change['basis'] as own_basis,
        change['growth'] as own_growth,
        if(family = 'aian' and holds_trend is not true, {{ tribal_trend('list_year') }}, 1) as trend,
        -- A list covers the shares that came out high, and the fewer their persons, the further they fall back.
        if(
            family = 'aian',
            greatest(height, 1) ** (-1 / (1 + coalesce(lep_citizens, 0) / {{ constant('tribal_selection') }})),
            1
        ) as selection,
        if(lep_citizens > 0, nullif(own_growth, 0), null) as listed_growth
    from moved
),

-- Where nothing measures a place's change, that of the group's listed places stands in, with their spread.
figures as (
    select
        domain_id,
        if(was_left_out, 'bound', 'official') as source,
        coalesce(own_basis, 'other places') as basis,
        trend * selection * coalesce(own_growth, median(listed_growth) over same_group, 1) as growth,
        coalesce(base_growth, median(if(listed_growth is null, null, base_growth)) over same_group, 1) as all_growth,
        growth * coalesce(
            lep_citizens, least(federal.count_threshold, federal.share_threshold * base_citizens / all_growth)
        ) as figure,
        coalesce(official_variance * growth ** 2, list_dispersion * figure)
        + if(family = 'aian', {{ constant('tribal_dispersion') }} * figure, 0) as sampling_variance,
        if(own_growth is null, coalesce(var_pop(ln(listed_growth)) over same_group, 0), 0) as relative_variance,
        list_date as date,
        true as shows_trend,
        null::varchar as replaces
    from changed
    inner join {{ ref('rule_sets') }} as federal on federal.rule_set = 'federal'
    where lep_citizens is not null or was_left_out
    window same_group as (partition by method, lmg_code)
)

select {{ figure_columns() }} from figures
