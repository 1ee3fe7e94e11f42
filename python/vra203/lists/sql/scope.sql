-- What each list speaks of. A file that holds part of a list must not be read as dropping, or adding, all the rest.
-- `listed` has the rows of both, and `side` says which is 'old' and which 'new'.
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

-- A file of covered places alone cannot say that it is cut down. From the list of 2016 to the next, though, nine in
-- ten states and two in three groups stayed. So a file is taken to be an extract if it lacks a quarter of the other's
-- states, half its groups, or a state with a group of three times the law's 10,000, which cannot come or go at once.
create table extents as
with by_state as (
    select
        other_side as side,
        4 * count(distinct state_fips) filter (not is_state_seen) > count(distinct state_fips)
        or bool_or(not is_state_seen and is_jurisdiction and lep_citizens > 30000) as lacks_states
    from sightings
    group by all
),

by_group as (
    select
        other_side as side,
        2 * count(distinct group_key) filter (is_group_seen) < count(distinct group_key) as lacks_groups
    from sightings
    where is_state_seen and state_fips is not null
    group by all
)

select
    side,
    bool_or(entries.is_jurisdiction and not entries.is_covered) as is_complete,
    coalesce(bool_or(entries.is_known_part or by_state.lacks_states), false) as lacks_states,
    coalesce(any_value(by_group.lacks_groups), false) as lacks_groups
from entries
left join by_state using (side)
left join by_group using (side)
group by side;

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
