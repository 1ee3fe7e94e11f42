-- The rows of the Bureau's public files, as its "2016 Voting Rights Public Use File Documentation" lays them out.
create or replace temp macro whole(persons) as round(persons)::bigint;

create or replace temp macro percentage(fraction) as format('{:.4f}', 100 * fraction);

-- Text that a spreadsheet would run as a formula gets an apostrophe, as in the other CSV files.
create or replace temp macro marked(name) as inert(getvariable('prefix') || name);

create or replace temp table bureau_rows as
with covered as (
    select * from federal
    where is_covered
),

covered_states as (
    select
        state_fips,
        lmg_code
    from covered
    where area_level = 'state'
),

figures as (
    select * from released_estimates
    where method = getvariable('method') and not is_suppressed and not getvariable('is_unprotected')
    union all by name
    select * from chosen_estimates
    where getvariable('is_unprotected')
),

totals as (
    select * from released_totals
    where method = getvariable('method') and not getvariable('is_unprotected')
    union all by name
    select * from chosen_estimates
    where getvariable('is_unprotected')
    qualify row_number() over (partition by area_level, area_id order by sample_size desc, lmg_code desc) = 1
),

published as (
    select
        area_level,
        area_id,
        lmg_code,
        whole(population) as pop,
        whole(margin(population_se)) as mpop,
        whole(voting_age) as vapop,
        whole(margin(voting_age_se)) as mvapop,
        whole(citizens) as vacit,
        whole(margin(citizens_se)) as mvacit,
        whole(lep_citizens) as vaclep,
        whole(margin(lep_citizens_se)) as mvaclep,
        whole(illiterate_lep_citizens) as illit,
        whole(margin(illiterate_lep_citizens_se)) as millit,
        percentage(coalesce(lep_share, 0)) as leppct,
        percentage(margin(lep_share_se)) as mleppct,
        percentage(if(illiterate_lep_citizens = 0, 0, illiteracy_rate)) as illrat,
        percentage(margin(illiteracy_rate_se)) as millrat
    from figures
),

-- A group that cannot be identified has no row of zeros: that would call it not covered.
pairs as (
    select
        area_level,
        area_id,
        lmg_code
    from places
    cross join group_identification
    where is_determined and is_identifiable and (family = 'aian' or area_level not in ('aia', 'anrc'))
    union
    select
        area_level,
        area_id,
        lmg_code
    from covered
),

group_rows as (
    select
        area_level,
        area_id,
        lmg_code,
        places.area_name,
        published.* exclude (area_level, area_id, lmg_code),
        coalesce(federal.is_covered, false) as is_determination,
        if(identified.is_identifiable and sampled.method is null, false, null) as when_unsampled,
        if(is_jurisdiction, coalesce(federal.meets_count, when_unsampled), null) as flag10,
        coalesce(federal.meets_share, when_unsampled) as flag5,
        coalesce(federal.meets_illiteracy, when_unsampled) as flag_edu,
        case
            when area_level = 'state' then is_determination
            when is_jurisdiction and covered_states.state_fips is not null
                then coalesce(federal.is_covered_by_state, false)
        end as flag_st,
        if(is_jurisdiction and identified.is_identifiable, federal.is_covered_on_own is true, null) as flag_jur,
        case
            when is_jurisdiction then coalesce(federal.is_covered_by_tribal_area, false)
            when area_level != 'state' then is_determination
        end as flag_ai,
        if(area_level in ('aia', 'anrc'), null, is_determination) as flag_cov
    from pairs
    inner join places using (area_level, area_id)
    left join group_identification as identified using (lmg_code)
    left join federal using (area_level, area_id, lmg_code)
    left join published using (area_level, area_id, lmg_code)
    left join chosen_estimates as sampled using (area_level, area_id, lmg_code)
    left join covered_states
        on places.state_fips = covered_states.state_fips and pairs.lmg_code = covered_states.lmg_code
),

total_rows as (
    select
        area_level,
        area_id,
        if(area_level in ('aia', 'anrc'), 3, 1) as lmg_code,
        places.area_name,
        whole(totals.base_citizens) as vacit,
        whole(margin(totals.base_citizens_se)) as mvacit,
        (area_level, area_id) in (select (area_level, area_id) from covered) as is_determination
    from places
    left join totals using (area_level, area_id)
    where is_determined
),

-- A jurisdiction's row for a tribal area has the figures of the whole tribal area.
links_twice as (
    select
        links.area_level,
        links.area_id,
        links.tribal_level,
        links.tribal_id,
        places.area_name,
        tribal.* exclude (area_level, area_id, area_name)
    from tribal_area_jurisdictions as links
    inner join places using (area_level, area_id)
    inner join group_rows as tribal on links.tribal_level = tribal.area_level and links.tribal_id = tribal.area_id
    union all by name
    select
        area_level,
        area_id,
        links.tribal_level,
        links.tribal_id,
        federal.area_name,
        federal.lmg_code,
        true as is_determination,
        true as flag_ai
    from federal
    inner join tribal_area_jurisdictions as links using (area_level, area_id)
    where links.is_carried_forward and list_contains(federal.tribal_area_ids, links.tribal_id)
),

link_rows as (
    select * from links_twice
    qualify row_number() over (
        partition by area_level, area_id, tribal_level, tribal_id, lmg_code order by is_determination desc, vaclep asc
    ) = 1
),

nation as (
    select
        'nation' as area_level,
        '00' as area_id,
        1 as lmg_code,
        'United States' as area_name,
        format('{:.2f}', 100 * national_illiteracy_rate) as illrat,
        false as is_determination
    from run_info
),

all_rows as (
    from group_rows
    union all by name
    from total_rows
    union all by name
    from link_rows
    union all by name
    from nation
),

languages as (
    select
        lmg_code,
        replace(official_name, '—', '-') as language
    from language_groups
    union all
    values (1, 'Total Population'), (3, 'American Indian alone or in combination')
)

select
    all_rows.*,
    list_position(['nation', 'state', 'county', 'mcd', 'aia', '', 'anrc'], coalesce(tribal_level, area_level))
    + (tribal_level is not null)::integer as levcode,
    ['Nation', 'State', 'County', 'MCD', 'AIAN', 'AIAN/Juris', 'ANRC', 'ANRC/Juris'][levcode] as level,
    area_id as geoid,
    if(levcode in (5, 6), coalesce(tribal_id, area_id), '0000') as aian,
    if(levcode in (7, 8), coalesce(tribal_id, area_id), '00000') as anrc,
    if(levcode in (5, 7), '00', left(area_id, 2)) as st,
    if(area_level = 'county', substr(area_id, 3), '000') as cnty,
    if(area_level = 'mcd', substr(area_id, 3), 'NNNNN') as mcd,
    lmg_code as lancount,
    marked(all_rows.area_name) as namelsad,
    inert(tribal_area_names.area_name) as name2,
    languages.language
from all_rows
inner join languages using (lmg_code)
left join tribal_area_names using (tribal_level, tribal_id);
