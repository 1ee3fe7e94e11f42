-- Where a forecast has no figure for a covered tribal area, its coverage stays. That holds under any rule set whose
-- tribal share is no stricter than the federal one.
with rules as (
    select * from {{ ref('stg_rule_sets') }}
    where basis is distinct from 'language'
),

methods as (
    select unnest(methods) as method from {{ ref('settings') }}
)

select distinct
    rules.rule_set,
    methods.method,
    links.lmg_code,
    links.area_level,
    links.area_id,
    links.tribal_level,
    links.tribal_id
from {{ ref('stg_official_links') }} as links
anti join {{ ref('place_forecasts') }} as forecasts
    on
        links.tribal_level = forecasts.area_level
        and links.tribal_id = forecasts.area_id
        and links.lmg_code = forecasts.lmg_code
cross join methods
cross join rules
inner join rules as federal on federal.rule_set = 'federal'
where {{ setting('is_forecast') }} and rules.tribal_share_threshold <= federal.tribal_share_threshold
