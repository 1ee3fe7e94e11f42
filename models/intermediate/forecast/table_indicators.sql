with measures as (
    select * from {{ ref('table_measures') }}
    where area_level != 'aia'
),

asians as (
    select
        area_level,
        area_id,
        year,
        span,
        max(value) filter (where measure = 'lep_persons') as asian_lep_persons,
        coalesce(
            max(value) filter (where measure = 'persons'),
            asian_lep_persons + max(value) filter (where measure = 'proficient_persons')
        ) as asian_persons
    from measures
    where table_id = 'B16005D'
    group by area_level, area_id, year, span
    having asian_persons is not null
),

citizens as (
    select * from {{ ref('place_citizens') }}
),

-- Each period of a place's tables takes the nearest period of its other files.
periods as (
    select
        periods.*,
        asians.asian_lep_persons,
        asians.asian_persons,
        citizens.year as citizens_year
    from (select distinct area_level, area_id, year, span from measures) as periods -- noqa: LT09
    left join asians using (area_level, area_id)
    left join citizens using (area_level, area_id)
    qualify row_number() over (
        partition by area_level, area_id, periods.year, periods.span
        order by
            abs(asians.year - periods.year) asc, asians.span desc, asians.year desc,
            abs(citizens.year - periods.year) asc, citizens.year desc
    ) = 1
),

indicators as (
    select
        measures.* exclude (measure, lmg_code, variance, county_id),
        minorities.lmg_code,
        minorities.family,
        periods.asian_lep_persons,
        periods.asian_persons,
        measures.measure = 'group_persons' and periods.asian_persons is not null as has_rate,
        if(has_rate, 'group_lep_persons', measures.measure) as indicator,
        {{ family_citizens('minorities.family', 'earlier') }} as family_citizens,
        -- A table's count must not be set over the base of an old list.
        coalesce(earlier.base_citizens, if(places.is_only_listed, null, places.base_citizens)) as base_citizens,
        {{ steadied_ratio(family_citizens('minorities.family', 'places'), 'family_citizens') }}
        ** {{ ratio(setting('forecast_year') ~ ' - measures.year', setting('forecast_year') ~ ' - earlier.year') }}
            as growth
    from measures
    inner join {{ ref('minorities') }} as minorities
        on if(measures.table_id = 'B16005I', 2, measures.lmg_code) = minorities.lmg_code
    inner join periods using (area_level, area_id, year, span)
    left join {{ ref('forecast_places') }} as places using (area_level, area_id)
    left join citizens as earlier
        on
            measures.area_level = earlier.area_level
            and measures.area_id = earlier.area_id
            and periods.citizens_year = earlier.year
)

select
    indicators.* exclude (table_id, has_rate, growth),
    table_id || if(has_rate, ' and B16005D', '') || ' of ' || {{ period_name('indicators.year', 'span') }} as basis,
    coalesce(indicators.growth, 1) as growth,
    {{ middle_year('indicators.year', 'span') }} as date,
    {{ setting('forecast_date') }} - date as age,
    sum(if(family_citizens is null, 0, value)) over same_state / nullif(sum(family_citizens) over same_state, 0)
        as state_rate,
    official.lep_citizens as official_lep_citizens,
    coalesce(official.is_complete and official.year = indicators.year and indicators.area_level != 'state', false)
        as teaches
from indicators
semi join {{ ref('table_ratios') }} using (indicator, lmg_code)
left join {{ ref('stg_official') }} as official
    on
        indicators.area_level = official.area_level
        and indicators.area_id = official.area_id
        and indicators.lmg_code = official.lmg_code
        and indicators.span = 5
        and abs(indicators.year - official.year) <= 1
where indicators.base_citizens > 0
window same_state as (
    partition by
        indicator, indicators.lmg_code, indicators.area_level, left(indicators.area_id, 2), indicators.year, span
)
