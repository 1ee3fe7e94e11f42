-- Slud and others (2018), Tables 6 and 7.
with ranked as (
    select
        method,
        area_kind,
        ntile(10) over (partition by method, area_kind order by direct_variance desc, mspe desc)::integer as decile,
        1 - mspe / direct_variance as reduction
    from {{ ref('precision_pairs') }}
)

select
    method,
    area_kind,
    decile,
    count(*)::integer as domains,
    {{ percentiles('reduction') }}
from ranked
group by all
