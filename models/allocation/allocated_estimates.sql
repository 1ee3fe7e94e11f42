{% set counts = ['voting_age', 'citizens', 'lep_citizens', 'illiterate_lep_citizens'] %}

with factors as (
    select * from {{ ref('allocation_factors') }}
),

pumas as (
    select
        estimates.*,
        language_groups.family,
        coalesce({{ ratio('estimates.lep_citizens', 'estimates.citizens') }}, 0) as lep,
        coalesce({{ ratio('estimates.lep_citizens', 'estimates.base_citizens') }}, 0) as lep_share,
        coalesce({{ ratio('estimates.illiterate_lep_citizens', 'estimates.lep_citizens') }}, 0) as illiteracy
    from {{ ref('survey_estimates') }} as estimates
    inner join {{ ref('language_groups') }} as language_groups using (lmg_code)
    where estimates.area_level = 'puma'
),

methods as (
    select distinct method from pumas
),

-- Each method's own denominator, or the direct one in a PUMA where it has no group to estimate.
puma_bases as (
    select
        methods.method,
        totals.area_id as puma_id,
        coalesce(any_value(pumas.base_citizens), totals.citizens[1]) as base_citizens,
        coalesce(any_value(pumas.base_citizens_se), {{ replicate_se('totals.citizens') }}) as base_citizens_se
    from {{ ref('domain_totals') }} as totals
    cross join methods
    left join pumas on methods.method = pumas.method and totals.area_id = pumas.area_id
    where totals.area_level = 'puma' and totals.lmg_code = 1
    group by methods.method, totals.area_id, totals.citizens
),

bases as (
    select
        puma_bases.method,
        factors.county_id,
        coalesce(any_value(factors.control), sum(factors.fraction * puma_bases.base_citizens)) as base_citizens,
        if(
            any_value(factors.control) is null,
            sqrt(sum((factors.fraction * puma_bases.base_citizens_se) ** 2)),
            any_value(factors.control_se)
        ) as base_citizens_se
    from puma_bases
    inner join factors using (puma_id)
    where factors.family = 'total'
    group by all
),

-- Wachter and Freedman (2000), eq. 2: giving an area its territory's rate p costs H², which goes as p(1 − p).
pieces as (
    select
        pumas.*,
        factors.county_id,
        factors.fraction,
        factors.control,
        factors.control_se,
        pumas.family = 'hispanic' and factors.control is not null as is_rate_controlled,
        factors.heterogeneity_factor * if(
            is_rate_controlled,
            spreads.lep * pumas.lep * (1 - pumas.lep) * pumas.citizens ** 2,
            spreads.lep_share * pumas.lep_share * (1 - pumas.lep_share) * pumas.base_citizens ** 2
        ) as allocation_variance,
        -- A control replaces the survey's count of citizens, and so removes that count's part of the error.
        if(
            is_rate_controlled,
            {{ variance_given_total('pumas.lep_citizens_se', 'pumas.lep', 'pumas.citizens_se') }},
            pumas.lep_citizens_se ** 2
        ) as sampling_variance,
        pumas.illiteracy_rate_se ** 2
        + factors.heterogeneity_factor * spreads.illiteracy * pumas.illiteracy * (1 - pumas.illiteracy)
            as illiteracy_variance
    from pumas
    inner join factors on pumas.area_id = factors.puma_id and pumas.family = factors.family
    inner join {{ ref('allocation_spreads') }} as spreads using (lmg_code)
),

sums as (
    select
        method,
        county_id,
        lmg_code,
        family,
        is_rate_controlled,
        control,
        control_se,
        min(model_tier) as model_tier,
        {% for count in counts %}
            sum(fraction * {{ count }}) as {{ count }},
        {% endfor %}
        sqrt(sum((fraction * voting_age_se) ** 2)) as voting_age_se,
        sqrt(sum((fraction * citizens_se) ** 2)) as citizens_se,
        sum(fraction ** 2 * sampling_variance) as sampling_variance,
        sum(if(sampling_variance is null, null, fraction ** 2 * allocation_variance)) as allocation_variance,
        {{ ratio('sqrt(sum((fraction * lep_citizens) ** 2 * illiteracy_variance))', 'sum(fraction * lep_citizens)') }}
            as illiteracy_rate_se
    from pieces
    group by all
),

scaled as (
    select
        sums.*,
        coalesce(if(sums.is_rate_controlled, {{ ratio('sums.control', 'sums.citizens') }}, controls.scale), 1) as scale
    from sums
    left join {{ ref('county_controls') }} as controls using (county_id, family)
)

select
    scaled.method,
    'county' as area_level,
    scaled.county_id as area_id,
    scaled.lmg_code,
    scaled.model_tier,
    scaled.is_rate_controlled,
    scaled.illiteracy_rate_se,
    bases.base_citizens,
    bases.base_citizens_se,
    scaled.control is not null as is_controlled,
    {% for count in counts %}
        scaled.scale * scaled.{{ count }} as {{ count }},
    {% endfor %}
    scaled.scale * scaled.voting_age_se as voting_age_se,
    if(scaled.is_rate_controlled, scaled.control_se, scaled.scale * scaled.citizens_se) as citizens_se,
    scaled.scale ** 2 * scaled.sampling_variance as sampling_variance,
    scaled.scale ** 2 * scaled.allocation_variance as allocation_variance,
    -- Where the tabulation has next to no one, its margin is as large as its count.
    least(coalesce({{ ratio('scaled.control_se', 'scaled.control') }}, 0), 1) ** 2 as control_relative_variance
from scaled
inner join bases using (method, county_id)
