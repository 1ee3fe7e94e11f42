{% set counts = ['voting_age', 'citizens', 'lep_citizens', 'illiterate_lep_citizens'] %}

with factors as (
    select * from {{ ref('allocation_factors') }}
    where is_filled
),

pumas as (
    select
        *,
        coalesce({{ ratio('lep_citizens', 'citizens') }}, 0) as lep,
        coalesce({{ ratio('lep_citizens', 'base_citizens') }}, 0) as lep_share,
        coalesce({{ ratio('illiterate_lep_citizens', 'lep_citizens') }}, 0) as illiteracy
    from {{ ref('sampled_estimates') }}
    where area_level = 'puma'
),

-- Wachter and Freedman (2000), eq. 2: giving an area its territory's rate p costs H², which goes as p(1 − p).
pieces as (
    select
        pumas.*,
        factors.county_id,
        factors.fraction,
        factors.control,
        factors.control_se,
        pumas.lmg_code = 2 and factors.control is not null as is_rate_controlled,
        factors.heterogeneity_factor * case
            when pumas.kind != 'group'
                then (pumas.lep_citizens * {{ local_spread("pumas.family = 'hispanic' and control is not null") }}) ** 2
            when is_rate_controlled then spreads.lep * pumas.lep * (1 - pumas.lep) * pumas.citizens ** 2
            else spreads.lep_share * pumas.lep_share * (1 - pumas.lep_share) * pumas.base_citizens ** 2
        end as allocation_variance,
        -- A control replaces the survey's count of citizens, and so removes that count's part of the error.
        if(is_rate_controlled, pumas.lep_rate_se * pumas.citizens, pumas.lep_citizens_se) ** 2 as sampling_variance,
        -- Smoothing draws every PUMA toward the state, so where a language gathers by county, its PUMAs err together.
        if(pumas.kind != 'group' and pumas.model_tier != 'direct', {{ constant('language_county_correlation') }}, 0)
            as correlation,
        pumas.illiteracy_rate_se ** 2
        + factors.heterogeneity_factor * spreads.illiteracy * pumas.illiteracy * (1 - pumas.illiteracy)
            as illiteracy_variance
    from pumas
    inner join factors on pumas.area_id = factors.puma_id and pumas.family = factors.family
    left join {{ ref('allocation_spreads') }} as spreads using (lmg_code)
),

sums as (
    select
        method,
        county_id,
        lmg_code,
        kind,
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
        sum(fraction ** 2) as squared_fractions,
        list(struct_pack(puma_id := area_id, fraction, lep_citizens, sampling_variance, allocation_variance)) as pumas,
        (1 - max(correlation)) * sum(fraction ** 2 * sampling_variance)
        + max(correlation) * sum(fraction * sqrt(sampling_variance)) ** 2 as sampling_variance,
        sum(fraction ** 2 * allocation_variance) as allocation_variance,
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
),

-- A model's errors in a county's PUMAs are not independent where it misses the whole county. So whatever gap to the
-- direct estimate sampling cannot explain counts as error too.
model_errors as (
    select
        scaled.method,
        scaled.county_id,
        scaled.lmg_code,
        greatest(
            (scaled.scale * scaled.lep_citizens - direct.scale * direct.lep_citizens) ** 2
            - direct.scale ** 2 * direct.sampling_variance,
            0
        ) as unexplained
    from scaled
    inner join scaled as direct using (county_id, lmg_code)
    where direct.method = 'direct' and direct.sampling_variance > 0
)

select
    scaled.method,
    'county' as area_level,
    scaled.county_id as area_id,
    scaled.lmg_code,
    scaled.kind,
    scaled.family,
    scaled.model_tier,
    scaled.is_rate_controlled,
    scaled.illiteracy_rate_se,
    scaled.squared_fractions,
    scaled.pumas,
    scaled.scale,
    coalesce(model_errors.unexplained, 0) as model_variance,
    bases.base_citizens,
    bases.base_citizens_se,
    scaled.control is not null as is_controlled,
    {% for count in counts %}
        scaled.scale * scaled.{{ count }} as {{ count }},
    {% endfor %}
    scaled.scale * scaled.voting_age_se as voting_age_se,
    if(scaled.is_rate_controlled, scaled.control_se, scaled.scale * scaled.citizens_se) as citizens_se,
    scaled.scale ** 2 * scaled.sampling_variance + model_variance as sampling_variance,
    scaled.scale ** 2 * scaled.allocation_variance as allocation_variance,
    -- Where the tabulation has next to no one, its margin is as large as its count.
    least(coalesce({{ ratio('scaled.control_se', 'scaled.control') }}, 0), 1) ** 2 as control_relative_variance
from scaled
left join model_errors using (method, county_id, lmg_code)
inner join {{ ref('county_bases') }} as bases
    on if(scaled.kind = 'group', scaled.method, 'direct') = bases.method and scaled.county_id = bases.county_id
