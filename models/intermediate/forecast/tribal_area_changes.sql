-- B16005C counts American Indians with limited English. In a tribal area, so nearly does B16008's line for languages
-- other than Spanish. Each is set beside the same table of the list's own years.
with measures as (
    select * from {{ ref('table_measures') }}
    where
        span = 5
        and (table_id = 'B16005C' or (area_level = 'aia' and measure in ('other_lep_citizens', 'citizens')))
),

list as (
    select max(year) as year from {{ ref('stg_official') }}
),

pairs as (
    select
        area_level,
        area_id,
        measure,
        later.table_id,
        later.year,
        earlier.value as earlier_value,
        later.value as later_value,
        -- Tribal areas are sampled heavily, so fewer persons steady a ratio there.
        {{ constant('steadying_persons') }} * least(later.dispersion / {{ table_dispersion(5) }}, 1) as steadying
    from measures as later
    inner join measures as earlier using (area_level, area_id, measure)
    cross join list
    where abs(earlier.year - list.year) <= 1 and later.year > list.year + 1
    qualify row_number() over (
        partition by area_level, area_id, measure = 'citizens'
        order by later.year desc, later.table_id asc, abs(earlier.year - list.year) asc
    ) = 1
),

-- Small counts say little, so their change is drawn toward the trend of all tribal areas.
growths as (
    select
        *,
        (later_value + steadying * if(measure = 'citizens', 1, {{ tribal_trend('(select list.year from list)') }}))
        / (earlier_value + steadying) as growth
    from pairs
)

select
    area_level,
    area_id,
    max(table_id) filter (where measure != 'citizens') as table_id,
    max(year) filter (where measure != 'citizens') as year,
    max(growth) filter (where measure != 'citizens') as growth,
    max(growth) filter (where measure = 'citizens') as citizens_growth
from growths
group by all
