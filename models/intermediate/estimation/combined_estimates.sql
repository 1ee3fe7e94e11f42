with all_estimates as (
    select
        *,
        false as is_forecast
    from {{ ref('survey_estimates') }}
    anti join {{ ref('place_forecasts') }} using ({{ domain_key() }})
    where not (area_level = 'state' and {{ is_partial('area_id') }})
    union all
    select
        method,
        {{ method_columns() }},
        true as is_forecast
    from {{ ref('place_forecasts') }}
),

direct as (
    select * from {{ ref('direct_estimates') }}
),

allocated_samples as (
    select
        'county' as area_level,
        factors.county_id as area_id,
        direct.lmg_code,
        round(sum(factors.fraction * direct.sample_size)) as sample_size
    from direct
    inner join {{ ref('language_groups') }} as language_groups using (lmg_code)
    inner join {{ ref('allocation_factors') }} as factors
        on direct.area_id = factors.puma_id and language_groups.family = factors.family
    group by all
),

-- Sums and products of doubles can leave a part a hair above its whole. Anything more is left for the data test.
nested as (
    select
        * replace (
            {% set counts = ['illiterate_lep_citizens', 'lep_citizens', 'citizens', 'voting_age'] %}
            {% for count in counts[:-1] %}
                {% set capped = 'least(' ~ counts[loop.index0:] | join(', ') ~ ')' %}
                if({{ count }} - {{ capped }} < 1e-9 * voting_age, {{ capped }}, {{ count }}) as {{ count }}
                {{- "," if not loop.last }}
            {% endfor %}
        )
    from all_estimates
    where list_contains({{ setting('methods') }}, method)
)

select
    nested.method,
    nested.area_level,
    nested.area_id,
    nested.lmg_code,
    areas.area_name,
    areas.state_fips,
    language_groups.lmg_name,
    coalesce(direct.sample_size, allocated_samples.sample_size, 0)::integer as sample_size,
    bases.sample_size::integer as base_sample_size,
    nested.* exclude (method, area_level, area_id, lmg_code, lep_rate_se),
    {{ ratio('nested.lep_citizens', 'nested.base_citizens') }} as lep_share,
    {{ ratio('nested.illiterate_lep_citizens', 'nested.lep_citizens') }} as illiteracy_rate,
    direct.population,
    direct.population_se,
    coalesce(
        nested.lep_citizens_se < 1e-9 or (nested.lep_citizens > 0 and nested.illiteracy_rate_se < 1e-12), false
    ) as has_zero_variance,
    {{ setting('has_replicates') }} is false as is_se_approximate,
    {{ setting('is_synthetic') }} as is_synthetic,
    {{ setting('is_incomplete') }} as is_incomplete
from nested
inner join {{ ref('named_areas') }} as areas using (area_level, area_id)
inner join {{ ref('language_groups') }} as language_groups using (lmg_code)
left join direct using (area_level, area_id, lmg_code)
left join allocated_samples using (area_level, area_id, lmg_code)
left join direct as bases
    on
        nested.area_level = bases.area_level
        and nested.area_id = bases.area_id
        and bases.lmg_code = {{ base_code('nested.area_level') }}
