-- The built-in list, unless an official file is newer.
with built_in as (
    select * from {{ ref('stg_list_in_force') }}
),

newer as (
    select * replace (year + 2 as cycle) from {{ ref('stg_official') }}
    where year > (select max(built_in.year) from built_in)
),

listed as (
    select * from newer
    union all by name
    select * from built_in
    where not exists (select 1 from newer)
),

links as (
    select * from {{ ref('stg_official_links') }}
    where exists (select 1 from newer)
    union all by name
    select * from {{ ref('listed_tribal_links') }}
    where not exists (select 1 from newer)
),

language_groups as (
    select
        lmg_code,
        lmg_name
    from {{ ref('language_groups') }}
    union all
    select
        lmg_code,
        lmg_name
    from {{ ref('stg_official_new_groups') }}
),

tribal_areas as (
    select
        links.area_level,
        links.area_id,
        links.lmg_code,
        list(links.tribal_id order by links.tribal_id) as tribal_area_ids,
        list(coalesce(listed.area_name, 'Tribal area ' || links.tribal_id) order by links.tribal_id)
            as tribal_area_names
    from links
    left join listed
        on
            links.tribal_level = listed.area_level
            and links.tribal_id = listed.area_id
            and links.lmg_code = listed.lmg_code
    group by all
)

select
    listed.* exclude (is_complete, is_covered, population, area_name),
    states.state_fips,
    language_groups.lmg_name,
    tribal_areas.tribal_area_ids,
    tribal_areas.tribal_area_names,
    if(
        {{ is_local('listed.area_level') }} and not ends_with(listed.area_name, ', ' || states.state_name),
        listed.area_name || ', ' || states.state_name,
        listed.area_name
    ) as area_name,
    case
        when listed.is_covered_on_own or not {{ is_local('listed.area_level') }} then 'own'
        when listed.is_covered_by_tribal_area then 'tribal_area'
        else 'state'
    end as route
from listed
inner join language_groups using (lmg_code)
left join tribal_areas using (area_level, area_id, lmg_code)
left join {{ ref('states') }} as states
    on left(listed.area_id, 2) = states.state_fips and not {{ is_tribal('listed.area_level') }}
where listed.is_covered
