select
    * replace (
        step::integer as step,
        minimum_areas::integer as minimum_areas,
        minimum_sample_size::integer as minimum_sample_size
    )
from {{ ref('stg_model_ladder') }}
