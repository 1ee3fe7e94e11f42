-- Where towns have their own codes, their counties have no estimates. People still look for them by name.
with areas as (select * from {{ ref('areas') }}),

counties as (select * from {{ ref('counties') }}),

states as (select * from {{ ref('states') }}),

counties_of_towns as (
    select distinct
        'county' as area_level,
        county_id as area_id,
        county_id,
        counties.county_name || ', ' || states.state_name as area_name,
        state_fips,
        false as is_jurisdiction,
        false as is_determined
    from areas
    inner join counties using (county_id)
    inner join states using (state_fips)
    anti join areas as listed on listed.area_level = 'county' and areas.county_id = listed.area_id
)

select
    * replace (
        if(area_level = 'puma' and not contains(area_name, 'PUMA'), area_name || ' (PUMA)', area_name) as area_name
    ),
    is_jurisdiction or area_level in ('state', 'aia', 'anrc') as is_determined
from areas
union all by name
select * from counties_of_towns
