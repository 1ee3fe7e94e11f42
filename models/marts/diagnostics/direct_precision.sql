-- Slud and others (2018), Table 2.
with variations as (
    select
        if(lmg_code = 1, 'citizens of a jurisdiction', 'citizens of a group in a jurisdiction') as estimate,
        {{ replicate_se('citizens') }} / citizens[1] as cv
    from {{ ref('domain_totals') }}
    where {{ is_local('area_level') }} and lmg_code != 3 and voting_age[1] >= 50 and citizens[1] > 0
)

select
    estimate,
    count(*)::integer as domains,
    min(cv) as minimum,
    {{ percentiles('cv') }},
    max(cv) as maximum
from variations
group by estimate
