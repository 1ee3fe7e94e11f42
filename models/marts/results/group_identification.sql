select * from {{ ref('stg_groups') }}
