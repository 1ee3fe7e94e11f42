{{ config(materialized='ephemeral') }}

select
    null::varchar as finding,
    message
from {{ input_table('notes') }}
union all
select
    finding,
    message
from {{ input_table('completeness') }}
