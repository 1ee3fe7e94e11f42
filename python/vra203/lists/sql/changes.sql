-- Uncovered rows come too, for their figures.
create table compared as
with unseen as (
    select * from judged
    where gap is not null
)

select
    entries.*,
    case
        when not entries.is_covered then null
        when entries.is_covered_on_own or not entries.is_jurisdiction then 'own'
        when entries.is_covered_by_tribal_area then 'tribal_area'
        else 'state'
    end as route
from entries
anti join unseen using (side, area_level, area_id, group_key);

create table changes as
with old_list as (
    select * from compared
    where side = 'old'
),

new_list as (
    select * from compared
    where side = 'new'
),

outcomes as (
    {{ compare_lists('old_list', 'new_list', 'place_successions', ['group_key']) }}
),

pairs as (
    select
        outcomes.area_level,
        outcomes.area_id,
        coalesce(new_list.lmg_code, old_list.lmg_code) as lmg_code,
        coalesce(new_list.lmg_name, old_list.lmg_name) as lmg_name,
        coalesce(new_list.state_fips, old_list.state_fips) as state_fips,
        coalesce(new_list.area_name, old_list.area_name, outcomes.area_id) as listed_name,
        outcomes.group_key,
        outcomes.area_level in ('county', 'mcd') as is_jurisdiction,
        case outcomes.change when 'gains' then 'added' when 'loses' then 'dropped' else 'kept' end as change,
        if(outcomes.earlier_id = outcomes.area_id, null, split_part(old_list.area_name, ',', 1)) as earlier_name,
        old_list as was,
        new_list as now
    from outcomes
    left join new_list using (area_level, area_id, group_key)
    left join old_list
        on
            outcomes.area_level = old_list.area_level
            and outcomes.earlier_id = old_list.area_id
            and outcomes.group_key = old_list.group_key
)

select
    states.state_name,
    area_level,
    area_id,
    case
        when not pairs.is_jurisdiction then coalesce(states.state_name, pairs.listed_name)
        else
            if(
                place.place_name is null or (pairs.change != 'dropped' and area_level = 'mcd'),
                split_part(pairs.listed_name, ', ', 1),
                place.place_name
            )
            || ', ' || states.state_name
    end as area_name,
    pairs.lmg_code,
    pairs.lmg_name,
    pairs.change,
    case
        when bool_and(pairs.change = 'added') over whole_place then 'newly_covered'
        when bool_and(pairs.change = 'dropped') over whole_place then 'no_longer_covered'
        when bool_and(pairs.change = 'kept') over whole_place then 'unchanged'
        else 'groups_changed'
    end as place_change,
    pairs.is_jurisdiction,
    pairs.state_fips,
    if(area_level = 'mcd', county.county_name, null) as county_name,
    getvariable('old_cycle') as old_list,
    getvariable('new_cycle') as new_list,
    -- The linter takes the fields of a row for those of a table.
    -- noqa: disable=RF01
    round(was.lep_citizens)::bigint as old_lep_citizens,
    round(margin(was.lep_citizens_se))::bigint as old_lep_citizens_margin,
    round(now.lep_citizens)::bigint as new_lep_citizens,
    round(margin(now.lep_citizens_se))::bigint as new_lep_citizens_margin,
    round(was.lep_share, 6) as old_lep_share,
    round(now.lep_share, 6) as new_lep_share,
    round(was.illiteracy_rate, 6) as old_illiteracy_rate,
    round(now.illiteracy_rate, 6) as new_illiteracy_rate,
    was.route as old_route,
    now.route as new_route,
    array_to_string(was.tribal_area_names, '; ') as old_tribal_areas,
    array_to_string(now.tribal_area_names, '; ') as new_tribal_areas,
    -- The tests of the list that covers the pair, and whether the other list shows that it failed on illiteracy alone.
    if(pairs.change = 'dropped', was.meets_count, now.meets_count) as meets_count,
    if(pairs.change = 'dropped', was.meets_share, now.meets_share) as meets_share,
    coalesce(
        case pairs.change
            when 'added' then (was.meets_count or was.meets_share) and not was.meets_illiteracy
            when 'dropped' then (now.meets_count or now.meets_share) and not now.meets_illiteracy
        end,
        false
    ) as turns_on_illiteracy,
    -- noqa: enable=RF01
    case
        when pairs.earlier_name is not null
            then 'The old list and its figures are for ' || pairs.earlier_name || ', which had another code.'
        when pairs.change = 'dropped' and place.last_year != ''
            then 'The place has since been split, merged or given another code.'
        when
            pairs.change = 'dropped'
            and (pairs.state_fips, pairs.group_key) in (
                select (entries.area_id, entries.group_key) from entries
                where entries.side = 'new' and entries.area_level = 'state' and entries.is_covered
            )
            then 'The state itself is covered for the group.'
        when pairs.change = 'added' and groups.first_list::integer > getvariable('old_cycle')
            then 'The group was not tested for the old list.'
        when
            pairs.change = 'added'
            and groups.lmg_code is null
            and ('old', pairs.group_key) not in (select (side, group_key) from entries)
            then 'The old list has no group of this name.'
    end as note
from pairs
left join states using (state_fips)
left join known_places as place using (area_level, area_id)
left join counties as county on place.county_id = county.county_id
left join language_groups as groups on pairs.lmg_code = groups.lmg_code::integer
window whole_place as (partition by area_level, area_id)
order by states.state_name nulls last, area_level != 'state', area_name, area_id, pairs.lmg_name;

create view unknown_places as
select distinct area_name from changes
anti join known_places using (area_level, area_id)
where is_jurisdiction and change = 'added';

-- For each state and group, and for all of either. A place's change is over the groups that are counted.
create table change_counts as
with by_place as (
    select
        state_fips,
        area_id,
        lmg_name,
        count(*) filter (where change = 'added') as added,
        count(*) filter (where change = 'dropped') as dropped,
        count(*) filter (where change = 'kept') as kept
    from changes
    where is_jurisdiction
    group by state_fips, area_id, rollup(lmg_name)
)

select
    state_fips,
    lmg_name,
    count(*) filter (where dropped + kept > 0) as earlier,
    count(*) filter (where added + kept > 0) as later,
    count(*) filter (where dropped + kept = 0) as newly_covered,
    count(*) filter (where added + kept = 0) as no_longer_covered,
    count(*) filter (where added + dropped > 0 and dropped + kept > 0 and added + kept > 0) as groups_changed,
    sum(added)::integer as added,
    sum(dropped)::integer as dropped,
    sum(kept)::integer as kept
from by_place
group by lmg_name, rollup(state_fips);
