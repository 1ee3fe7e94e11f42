with kept_direct as (
    select distinct
        method,
        {{ area_kind('area_level') }} as area_kind,
        lmg_code,
        lmg_name
    from {{ ref('estimates') }}
    where method != 'direct' and model_tier = 'direct'
),

-- The last model tried asks for the fewest areas. Fay-Herriot needs the LEP rate's, and an area for each parameter.
last_tried as (
    select
        fits.method,
        fits.area_kind,
        fits.lmg_code,
        fits.areas_in_fit,
        fits.reason,
        coalesce(ladder.minimum_areas, try_cast(regexp_extract(fits.reason, 'than parameters \((\d+)', 1) as integer))
            as areas_needed
    from {{ ref('model_fits') }} as fits
    inner join {{ ref('language_groups') }} using (lmg_code)
    left join {{ ref('stg_model_ladder') }} as ladder using (area_kind, family, model_tier)
    where not fits.is_accepted and coalesce(fits.stage, 'lep') = 'lep'
    qualify row_number() over (partition by fits.method, fits.area_kind, fits.lmg_code order by ladder.step desc) = 1
)

select
    kept_direct.*,
    last_tried.areas_in_fit::integer as areas,
    last_tried.areas_needed::integer as areas_needed,
    coalesce(last_tried.areas_in_fit < last_tried.areas_needed, false) as has_too_few_areas,
    has_too_few_areas and exists (
        select 1 from {{ ref('states') }} as states
        where states.state_fips not in (select in_run.state_fips from {{ ref('areas') }} as in_run)
    ) as needs_more_states,
    coalesce(last_tried.reason, 'no model was tried') as reason
from kept_direct
left join last_tried using (method, area_kind, lmg_code)
