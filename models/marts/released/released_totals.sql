-- Every group of an area has the same base. The largest group's error is the best measured.
with totals as (
    select
        method,
        area_level,
        area_id,
        max(base_citizens) as base_citizens,
        arg_max(base_citizens_se, (sample_size, lmg_code)) as base_citizens_se,
        -- Where the whole sample is not known, it is at least the largest group's.
        greatest(max(base_sample_size), max(sample_size)) as sample_size
    from {{ ref('estimates') }}
    group by all
),

judged as (
    select
        *,
        {{ is_below_minimum('sample_size') }} as is_suppressed
    from totals
)

select
    method,
    area_level,
    area_id,
    is_suppressed,
    {{ released_figures(['base_citizens'], {'sample_size': 'sample_size'}) }}
from judged
