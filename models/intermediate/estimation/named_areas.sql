with cells as (
    select * from {{ ref('cells') }}
),

census as (
    select * from {{ ref('stg_census_counts') }}
),

towns as (
    select * from {{ ref('towns') }}
    where not {{ setting('is_synthetic') }}
),

listed as (
    select * from {{ ref('listed_places') }}
    where {{ setting('uses_built_in_list') }}
),

residents as (
    select
        state_fips,
        area_level,
        area_id,
        aia_id,
        anrc_id,
        county_id,
        weight_0 as persons,
        [1] as lmg_codes
    from cells
    union all by name
    select
        * exclude (hispanic_group, voting_age, lmg_codes),
        voting_age as persons,
        [1] as lmg_codes
    from census
),

spoken_of as (
    select
        area_level,
        area_id
    from {{ ref('place_forecasts') }}
    union
    select
        area_level,
        area_id
    from {{ ref('stg_official_parts') }}
),

parts as (
    select
        area_level,
        area_id,
        state_fips,
        county_id,
        sum(persons) as persons
    from ({{ by_domain('residents') }}) as domains
    -- With only some of its PUMAs, a state has no figures, and so no determination and no route.
    where not (area_level = 'state' and {{ is_partial('area_id') }})
    group by all
    union all by name
    select
        area_level,
        area_id,
        left(area_id, 2) as state_fips
    from {{ ref('tribal_links') }}
    union all by name
    select
        'county' as area_level,
        county_id as area_id,
        left(county_id, 2) as state_fips
    from {{ ref('stg_crosswalk') }}
    where is_filled
    union all by name
    select
        area_level,
        area_id,
        state_fips,
        county_id
    from {{ ref('forecast_places') }}
    -- A place of which no source speaks must not be read as uncovered.
    semi join spoken_of using (area_level, area_id)
    where is_chosen
),

-- An area that crosses a state or county line is filed under the one that holds most of its people.
places as (
    select
        area_level,
        area_id,
        first(state_fips order by persons desc nulls last, state_fips asc) as state_fips,
        first(county_id order by county_id is null asc, persons desc, county_id asc) as county_id
    from parts
    group by all
)

select
    places.area_level,
    places.area_id,
    places.state_fips,
    case places.area_level when 'county' then places.area_id when 'mcd' then places.county_id end as county_id,
    case places.area_level
        when 'state' then states.state_name
        when 'county' then coalesce(counties.county_name, 'County ' || places.area_id) || ', ' || states.state_name
        when 'mcd'
            then coalesce(
                towns.town_name || ', ' || states.state_name,
                given.area_name,
                'Town ' || substr(places.area_id, 3) || ', ' || states.state_name
            )
        when 'puma' then coalesce(given.area_name, 'PUMA ' || substr(places.area_id, 3) || ', ' || states.state_name)
        when 'aia' then coalesce(given.area_name, listed.area_name, 'Tribal area ' || places.area_id)
        else coalesce(given.area_name, listed.area_name, 'Alaska Native Regional Corporation ' || places.area_id)
    end as area_name,
    places.area_level = if(states.is_town_state, 'mcd', 'county') as is_jurisdiction
from places
inner join {{ ref('states') }} as states using (state_fips)
left join {{ ref('stg_area_names') }} as given using (area_level, area_id)
left join {{ ref('counties') }} as counties on places.area_id = counties.county_id and places.area_level = 'county'
left join towns on places.area_id = towns.town_id and places.area_level = 'mcd'
left join listed on places.area_level = listed.area_level and places.area_id = listed.area_id
