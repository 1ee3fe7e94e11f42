-- A place with figures for Asian groups alone would pass for tested, so the Hispanic figure decides where any has one.
with forecasts as (
    select * from {{ ref('place_forecasts') }}
    union all by name
    select * from {{ ref('direct_estimates') }}
    where area_level = 'state' and not {{ is_partial('area_id') }}
),

spoken_of as (
    select distinct
        area_level,
        area_id
    from forecasts
    where lmg_code = 2 or 2 not in (select every.lmg_code from forecasts as every)
),

uninhabited as (
    select area_level, area_id from {{ ref('place_citizens') }}  -- noqa: LT09
    where base_citizens = 0
    union
    select area_level, area_id from {{ ref('table_measures') }}  -- noqa: LT09
    where measure = 'citizens' and value = 0
),

lacking as (
    select
        area_level,
        area_id,
        known.state_fips,
        known.state_name,
        known.name || ', ' || known.state_name as area_name
    from {{ ref('known_places') }} as known
    anti join uninhabited using (area_level, area_id)
    anti join spoken_of using (area_level, area_id)
    where
        {{ setting('forecasts_every_place') }}
        and {{ setting('forecast_year') }} between known.first_year and coalesce(known.last_year, 9999)
),

with_states as (
    select * exclude (state_name) from lacking
    union all
    select distinct
        'state' as area_level,
        state_fips as area_id,
        state_fips,
        state_name as area_name
    from lacking
)

select * from with_states
anti join spoken_of using (area_level, area_id)
