select
    method,
    area_level,
    area_id,
    lmg_code,
    is_controlled,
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
    lep_citizens
from {{ ref('place_forecasts') }}
where list_contains({{ setting('methods') }}, method)
