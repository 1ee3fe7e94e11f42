select
    {{ puma_id('state', 'puma', 'puma_vintage') }} as puma_id,
    {{ county_id('state', 'county') }} as county_id,
    sum(puma_fraction) as puma_fraction,
    max(county_fraction) as county_fraction
from {{ input_table('crosswalk') }}
cross join {{ ref('settings') }} as settings
group by all
