-- What each list speaks of. A file that holds part of a list must not be read as dropping, or adding, all the rest.
-- `listed` has the rows of both, and `side` says which is 'old' and which 'new'. `extents` says what each lacks.
create table entries as
select
    *,
    area_level in ('county', 'mcd') as is_jurisdiction,
    if(area_level in ('aia', 'anrc'), null, left(area_id, 2)) as state_fips,
    case area_level
        when 'state' then 'states' when 'county' then 'counties' when 'mcd' then 'towns' else 'tribal areas'
    end as kind,
    -- A group that the seeds lack is numbered by its own file, so only its name is the same in another.
    if(lmg_code in (select known.lmg_code::integer from language_groups as known), lmg_code::varchar, lower(lmg_name))
        as group_key
from listed;

create table known_places as
select
    'county' as area_level,
    county_id as area_id,
    county_name as place_name,
    county_id,
    null as earlier_county_id,
    first_year,
    last_year
from counties
union all
select
    'mcd' as area_level,
    town_id as area_id,
    town_name as place_name,
    county_id,
    earlier_county_id,
    first_year,
    last_year
from towns;

-- Each covered pair, beside what the other list has to say of it.
create table sightings as
select
    mine.*,
    if(mine.side = 'old', 'new', 'old') as other_side,
    (other_side, mine.state_fips) in (
        select (side, state_fips) from entries
        where state_fips is not null
    ) as is_state_seen,
    (other_side, mine.kind) in (select (side, kind) from entries) as is_kind_seen,
    (other_side, mine.group_key) in (select (side, group_key) from entries) as is_group_seen,
    (other_side, mine.area_level, mine.area_id) in (select (side, area_level, area_id) from entries) as is_area_seen
from entries as mine
where mine.is_covered;

create table judged as
select
    sightings.*,
    case
        when state_fips is not null and not is_state_seen and (other.lacks_states or other.is_complete) then 'states'
        when not is_kind_seen then 'kind'
        when state_fips is null and other.lacks_states and not is_area_seen then 'areas'
        -- A complete file names every jurisdiction that there was in its day.
        when other.is_complete and not is_area_seen and place.first_year = '2010' and place.last_year = '' then 'areas'
        when other.lacks_groups and not is_group_seen then 'groups'
    end as gap
from sightings
inner join extents as other on sightings.other_side = other.side
left join known_places as place using (area_level, area_id);
