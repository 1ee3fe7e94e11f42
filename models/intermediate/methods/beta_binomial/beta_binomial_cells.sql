{{ config(materialized='view') }}

with estimation_group_lookup as (
    {{ estimation_group_lookup() }}
),

cells as (
    select
        cells.*,
        {{ membership_pattern() }} as pattern
    from {{ ref('cells') }} as cells
    cross join estimation_group_lookup
    where cells.status > 0 and {{ uses_method('beta_binomial') }}
)

select
    cells.*,
    assignments.estimation_group
from cells
inner join {{ ref('beta_binomial_groups') }} as assignments using (area_id, pattern)
