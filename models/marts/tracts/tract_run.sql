with place as (
    select * from {{ ref('stg_tract_place') }}
),

splits as (
    select
        area_id,
        sum(fraction) as fraction
    from {{ ref('tract_splits') }}
    group by area_id
),

left_over as (
    select
        area_id,
        figures.base_citizens * (figures.place_fraction - coalesce(splits.fraction, 0)) as citizens
    from {{ ref('tract_figures') }} as figures
    left join splits using (area_id)
    where figures.language_code = '1200' and exists (select any_split.area_id from splits as any_split)
),

warnings as (
    select message from {{ ref('stg_notes') }}
    union all
    select
        format(
            '{:,} adult citizens are in no precinct. They live in {} of the tracts: {}.',
            round(sum(citizens))::integer, count(*),
            array_to_string(list(area_id order by area_id)[:12], ', ') || if(count(*) > 12, ' and others', '')
        ) as message
    from left_over
    where citizens >= 0.5
    having count(*) > 0
    union all
    select
        format(
            'These tracts have no figure in the tables, which does not mean that they have no one: {}.',
            string_agg(distinct area_id, ', ' order by area_id)
        ) as message
    from {{ ref('tract_figures') }}
    where lep_citizens is null
    having count(*) > 0
    union all
    select distinct 'The table''s tracts have fewer citizens than its county, so some are missing.' as message
    from {{ ref('tract_totals') }}
    where
        lacks_tracts and not exists (
            select 1 from {{ ref('tract_figures') }} as figures
            where figures.lep_citizens is null
        )
    union all
    select 'The table has no margins, so its sampling errors are taken to be the usual ones.' as message
    from {{ ref('tract_totals') }}
    having count(variance) = 0
    union all
    select distinct 'There are too few tracts for a regression, so each is drawn toward their common rate.' as message
    from {{ ref('tract_totals') }}
    where model = 'poisson_gamma'
)

select
    run.* exclude (is_synthetic),
    place.area_level,
    place.place_id as area_id,
    place.area_name,
    place.year,
    place.precinct_columns,
    place.weight_column,
    run.is_synthetic,
    (select coalesce(list(warnings.message order by warnings.message), []) from warnings) as warnings
from place
cross join {{ ref('stg_run') }} as run
