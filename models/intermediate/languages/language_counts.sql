-- Each local area's speakers of each language of its state, beside what an even spread would give it.
with direct as (
    select * from {{ ref('language_direct') }}
),

local_areas as (
    select * from direct
    where area_level != 'state'
),

areas as (
    select
        area_level,
        area_id,
        citizens,
        citizens / citizens_sampled as mean_weight
    from {{ ref('domain_profiles') }}
    where lmg_code = 1 and citizens > 0 and {{ is_local('area_level') }}
),

-- A count's variance is the count times its area's mean weight, which differs widely, times the state's design effect.
design_effects as (
    select
        left(area_id, 2) as state_fips,
        sum(local_areas.lep_citizens_se ** 2) / sum(local_areas.lep_citizens * areas.mean_weight) as design_effect
    from local_areas
    inner join areas using (area_level, area_id)
    group by all
)

select
    areas.area_level,
    areas.area_id,
    states.lmg_code,
    design_effects.state_fips,
    greatest(design_effects.design_effect * areas.mean_weight, 1) as dispersion,
    areas.citizens as base_citizens,
    states.lep_citizens as state_total,
    states.lep_citizens_se / states.lep_citizens as state_error,
    coalesce(local_areas.sample_size, 0) as sample_size,
    coalesce(local_areas.lep_citizens, 0) as observed,
    states.lep_share * areas.citizens as expected
from areas
inner join direct as states on left(areas.area_id, 2) = states.area_id and states.area_level = 'state'
inner join design_effects on states.area_id = design_effects.state_fips
left join local_areas
    on
        areas.area_level = local_areas.area_level
        and areas.area_id = local_areas.area_id
        and states.lmg_code = local_areas.lmg_code
where {{ setting('language_method') }} = 'poisson_gamma'
qualify
    count(*) filter (where observed > 0) over (partition by states.lmg_code) >= {{ constant('fewest_smoothed_areas') }}
