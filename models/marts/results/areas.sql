select * from {{ ref('named_areas') }}
