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

lacking as (
    select
        known.area_level,
        known.area_id,
        known.state_fips,
        known.state_name,
        known.name || ', ' || known.state_name as area_name
    from {{ ref('known_places') }} as known
    semi join {{ ref('input_coverage') }} as inputs
        on known.area_level = inputs.area_level and known.area_id = inputs.area_id and not inputs.is_held
    where {{ setting('forecast_year') }} between known.first_year and coalesce(known.last_year, 9999)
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
