with lines as (
    select
        lines.*,
        years.year,
        count(*) over (partition by lines.table_id, years.year, lines.measure, lines.lmg_code) as lines_needed
    from {{ ref('table_lines') }} as lines
    inner join range(2005, 2100) as years (year) on years.year between lines.first_year and lines.last_year
),

cells as (
    select
        *,
        coalesce(se ** 2, {{ table_dispersion('span') }} * estimate) as variance
    from {{ ref('stg_table_cells') }}
),

-- A measure with a line missing in some place would be too low there, so it is left out.
-- Of the zeros in a sum, only the largest margin counts, as the Bureau advises.
summed_lines as (
    select
        cells.table_id,
        cells.year,
        cells.span,
        cells.area_level,
        cells.area_id,
        cells.county_id,
        lines.measure,
        lines.lmg_code,
        if(cells.table_id = 'S1601', 'B16008', cells.table_id) as detailed_table_id,
        count(cells.se) = count(*) as has_margins,
        sum(cells.estimate) as value,
        sum(if(cells.estimate = 0, 0, cells.variance)) as nonzero_variance,
        max(if(cells.estimate = 0, cells.variance, 0)) as zero_variance
    from cells
    inner join lines using (table_id, year, line)
    group by all
    having count(*) = max(lines.lines_needed)
),

-- S1601 repeats the figures of B16008, each with a margin of its own, which is better than that of a sum.
pieces as (
    select * exclude (has_margins) from summed_lines
    qualify row_number() over (
        partition by detailed_table_id, year, span, area_level, area_id, county_id, measure, lmg_code
        order by has_margins desc, table_id desc
    ) = 1
),

places as (
    select
        * exclude (table_id, given_id, county_id, value, nonzero_variance, zero_variance),
        min(table_id) as table_id,
        first(county_id order by value desc, county_id asc) as county_id,
        sum(value) as value,
        sum(nonzero_variance) as nonzero_variance,
        max(zero_variance) as zero_variance,
        count(*) as parts
    from ({{ with_present_places('pieces') }}) as present
    group by all
),

known as (
    {{ county_counts() }}
),

summed_states as (
    select
        places.detailed_table_id,
        places.year,
        places.span,
        places.measure,
        places.lmg_code,
        'state' as area_level,
        known.area_id,
        min(places.table_id) as table_id,
        sum(places.value) as value,
        sum(places.nonzero_variance) as nonzero_variance,
        max(places.zero_variance) as zero_variance
    from places
    inner join known on left(places.area_id, 2) = known.area_id and places.year = known.year
    where places.area_level = 'county'
    group by all
    having sum(places.parts) >= max(known.counties)
),

with_states as (
    select * from places
    union all by name
    select * from summed_states
    anti join places using (detailed_table_id, year, span, area_level, area_id)
)

select
    table_id,
    year,
    span,
    area_level,
    measure,
    lmg_code,
    area_id,
    county_id,
    value,
    nonzero_variance + zero_variance as variance,
    -- The margins show how thin the sample is in the state's places.
    greatest(
        coalesce(
            sum(if(value > 0, variance, 0)) over same_state / nullif(sum(value) over same_state, 0),
            {{ table_dispersion('span') }}
        ),
        1
    ) as dispersion,
    -- Small places are sampled more heavily, so the usual place has less than the state's count as a whole.
    coalesce(avg({{ ratio('variance', 'value') }}) over same_state, {{ table_dispersion('span') }})
        as usual_dispersion
from with_states
window same_state as (partition by detailed_table_id, measure, year, span, area_level, left(area_id, 2))
