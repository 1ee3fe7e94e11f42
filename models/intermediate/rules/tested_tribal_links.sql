-- Public data cannot see tribal areas, so a forecast takes them from the last list.
select
    *,
    false as is_carried_forward
from {{ ref('tribal_links') }}
union all by name
select
    *,
    true as is_listed,
    true as is_carried_forward
from {{ ref('stg_official_parts') }}
where {{ setting('is_forecast') }}
