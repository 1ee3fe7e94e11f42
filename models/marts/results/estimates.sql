select * from {{ ref('combined_estimates') }}
