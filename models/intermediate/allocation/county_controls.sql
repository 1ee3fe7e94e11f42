-- The factor that brings a county's allocated Asian, and American Indian, citizens to its tabulated number.
with pumas as (
    select
        area_id as puma_id,
        sum(weight_0) / sum(sample_size) as mean_weight,
        sum(if(hispanic_group is null and is_asian_alone, weight_0, 0)) as asian,
        sum(if(hispanic_group is null and is_american_indian_alone, weight_0, 0)) as aian
    from {{ ref('cells') }}
    where status >= 2
    group by area_id
),

allocated as (
    select
        factors.county_id,
        factors.family,
        factors.control,
        sum(factors.fraction * if(factors.family = 'asian', pumas.asian, pumas.aian)) as citizens,
        -- A few persons' weight on both sides keeps the ratio finite where the sample has next to no one.
        {{ constant('steadying_records') }} * max(factors.fraction * pumas.mean_weight) as steadying
    from {{ ref('allocation_factors') }} as factors
    inner join pumas using (puma_id)
    where factors.family in ('asian', 'aian') and factors.control is not null and {{ setting('has_race') }}
    group by all
)

select
    county_id,
    family,
    coalesce({{ ratio('control + steadying', 'citizens + steadying') }}, 1) as scale
from allocated
