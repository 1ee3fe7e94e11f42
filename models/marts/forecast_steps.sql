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
    official_weight,
    lep_citizens
from {{ ref('county_forecasts') }}
where list_contains({{ setting('methods') }}, method)
