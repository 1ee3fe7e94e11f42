select * from {{ ref('stg_official') }}
