-- The built-in determinations, in the columns of an official file.
{# When the input changes, `input_files` empties every table, so none may be built before it. #}
{% do ref('input_files') %}
{% set margin = 1.645 %}

with covered_states as (
    select
        area_id as state_fips,
        lmg_code
    from {{ ref('listed_groups') }}
    where area_level = 'state'
)

select
    {{ built_in_list('cycle') }} as cycle,
    {{ built_in_list('last_survey_year') }} as year,
    false as is_complete,
    listed.area_level,
    listed.area_id,
    listed.lmg_code,
    places.area_name,
    places.base_citizens,
    listed.citizens,
    listed.citizens_margin / {{ margin }} as citizens_se,
    listed.lep_citizens,
    listed.lep_citizens_margin / {{ margin }} as lep_citizens_se,
    listed.illiterate_lep_citizens,
    listed.lep_citizens / places.base_citizens as lep_share,
    listed.illiteracy_percent / 100 as illiteracy_rate,
    listed.illiteracy_percent_margin / 100 / {{ margin }} as illiteracy_rate_se,
    null::double as population,
    listed.meets_count,
    listed.meets_share,
    listed.meets_illiteracy,
    (listed.meets_count or listed.meets_share) and listed.meets_illiteracy as is_covered_on_own,
    covered_states.state_fips is not null and listed.meets_share as is_covered_by_state,
    listed.is_covered_by_tribal_area,
    true as is_covered
from {{ ref('listed_groups') }} as listed
inner join {{ ref('listed_places') }} as places using (area_level, area_id)
left join covered_states
    on
        {{ is_local('listed.area_level') }}
        and left(listed.area_id, 2) = covered_states.state_fips
        and listed.lmg_code = covered_states.lmg_code
