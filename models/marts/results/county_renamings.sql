{% do ref('input_files') %}
select
    successions.old_id as old_county_id,
    counties.county_id,
    successions.old_name || ' became ' || counties.county_name as description
from {{ ref('place_successions') }} as successions
inner join {{ ref('counties') }} as counties on successions.area_id = counties.county_id
where successions.change = 'renamed'
