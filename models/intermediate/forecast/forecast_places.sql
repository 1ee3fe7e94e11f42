-- Every place in the files, with its newest denominators. A forecast learns from all, and publishes the chosen ones.
with scope as (
    select unnest(forecast_states) as state_fips from {{ ref('settings') }}
),

-- An older period adds no places, since some of them have been replaced since.
tabulated as (
    select * from {{ ref('place_citizens') }}
    qualify year = max(year) over (partition by area_level, left(area_id, 2))
),

from_tables as (
    select
        area_level,
        area_id,
        county_id,
        year,
        value as base_citizens,
        sqrt(variance) as base_citizens_se
    from {{ ref('table_measures') }}
    where measure = 'citizens' and area_level != 'aia'
    qualify rank() over (partition by area_level, left(area_id, 2) order by span desc, year desc) = 1
),

official as (
    select distinct
        area_level,
        area_id,
        base_citizens
    from {{ ref('stg_official') }}
),

counted as (
    select
        area_level,
        area_id,
        coalesce(tabulated.county_id, from_tables.county_id) as county_id,
        coalesce(from_tables.year > tabulated.year, tabulated.year is null) as is_table_newer,
        if(is_table_newer, from_tables.base_citizens, tabulated.base_citizens) as base_citizens,
        if(is_table_newer, from_tables.base_citizens_se, tabulated.base_citizens_se) as base_citizens_se,
        -- The citizens of each race in an old tabulation have grown with the rest.
        if(
            from_tables.year > tabulated.year + 1,
            {{ ratio('from_tables.base_citizens', 'tabulated.base_citizens') }},
            1
        )
            as growth,
        {% for name in ['hispanic', 'asian', 'aian'] %}
            growth * tabulated.{{ name }}_citizens as {{ name }}_citizens,
            growth * tabulated.{{ name }}_citizens_se as {{ name }}_citizens_se,
        {% endfor %}
        false as is_only_listed
    from tabulated
    full outer join from_tables using (area_level, area_id)
    where
        tabulated.year is not null
        or not exists (
            select 1 from tabulated as others
            where
                others.area_level = from_tables.area_level
                and left(others.area_id, 2) = left(from_tables.area_id, 2)
                and others.year >= from_tables.year
        )
),

-- A listed place keeps its official denominator where nothing newer counts the places of its kind in its state.
only_listed as (
    select
        official.* replace (official.base_citizens * coalesce(changes.citizens_growth, 1) as base_citizens),
        true as is_only_listed
    from official
    left join {{ ref('tribal_area_changes') }} as changes using (area_level, area_id)
    anti join counted
        on official.area_level = counted.area_level and left(official.area_id, 2) = left(counted.area_id, 2)
),

tribal_states as (
    select
        tribal_level as area_level,
        tribal_id as area_id,
        min(left(area_id, 2)) as state_fips
    from {{ ref('stg_official_parts') }}
    where left(area_id, 2) in (select scope.state_fips from scope)
    group by all
),

places as (
    select * exclude (is_table_newer, growth) from counted
    union all by name
    select * from only_listed
)

select
    places.* replace (coalesce(places.county_id, towns.county_id) as county_id),
    if({{ is_tribal('places.area_level') }}, tribal_states.state_fips, left(places.area_id, 2)) as state_fips,
    coalesce(
        if({{ is_tribal('places.area_level') }}, tribal_states.state_fips, left(places.area_id, 2))
        in (select scope.state_fips from scope),
        false
    ) as is_chosen
from places
left join tribal_states using (area_level, area_id)
left join {{ ref('towns') }} as towns on places.area_id = towns.town_id and places.area_level = 'mcd'
where coalesce(places.base_citizens, 1) > 0 and {{ setting('forecasts_every_place') }}
