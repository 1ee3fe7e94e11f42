with allocated as (
    select
        {{ domain_key() }},
        list_sort(pumas) as pumas,
        scale as control_scale,
        model_variance
    from {{ ref('allocated_estimates') }}
)

select
    method,
    area_level,
    area_id,
    lmg_code,
    is_controlled,
    pumas,
    control_scale,
    model_variance,
    allocated_lep_citizens,
    sampling_variance,
    allocation_variance,
    anchor,
    {% for source in ['table', 'pums', 'county', 'official'] %}
        {{ source }}_lep_citizens,
        coalesce({{ source }}_weight, 0) as {{ source }}_weight,
        {{ source }}_basis,
    {% endfor %}
    illiteracy_basis,
    illiteracy_rate,
    lep_citizens,
    variance as blended_variance,
    control_relative_variance,
    lep_citizens_se
from {{ ref('place_forecasts') }}
left join allocated using ({{ domain_key() }})
where list_contains({{ setting('methods') }}, method)
