-- One view for each field of `Findings`. The macro `margin` turns a standard error into a 90% margin.
create temp view shown_figures as
with figures as (
    select
        *,
        'tracts' as kind,
        area_id as id,
        area_name || if(place_fraction < 1, ' (partly in the town)', '') as name
    from tract_estimates
    union all by name
    select
        *,
        'precincts' as kind,
        precinct as id,
        precinct as name
    from precinct_estimates
)

select
    kind,
    id,
    name,
    language_code,
    rank,
    cumulative_share,
    round(lep_citizens)::integer as lep_citizens,
    round(margin(lep_citizens_se))::integer as margin,
    round(100 * lep_share, 2) as percent,
    round(base_citizens)::integer as base_citizens,
    is_unsure,
    published_lep_citizens as published,
    round(margin(published_lep_citizens_se)) as published_margin
from figures;

create temp view shown_tracts as
select * exclude (kind) from shown_figures
where kind = 'tracts'
order by language_code asc, rank asc nulls last, id asc;

create temp view shown_precincts as
select * exclude (kind, published, published_margin) from shown_figures
where kind = 'precincts'
order by language_code asc, rank asc nulls last, id asc;

create temp view shown_summaries as
select * from tract_summaries
order by language_code != '1200' asc, part_of is not null asc, kind desc, lep_citizens desc, language_code asc;

create temp view shown_splits as
select
    split_by,
    count(distinct area_id) as tracts
from precinct_tracts
group by split_by
order by tracts desc, split_by asc;

create temp view shown_pieces as
select * from precinct_tracts
order by precinct, area_id;

create temp view shown_designations as
with precincts as (
    select
        area_id,
        list(precinct order by precinct) as precincts
    from precinct_tracts
    group by area_id
)

select
    area_id as id,
    shown_tracts.name,
    is_law,
    is_designated,
    needs_interpreters,
    precincts.precincts,
    round(100 * lep_share, 2) as percent,
    round(100 * margin(lep_population_se) / population, 2) as margin,
    round(100 * designation_probability) as chance,
    round(100 * interpreter_probability) as interpreter_chance
from tract_determinations
left join precincts using (area_id)
left join shown_tracts on area_id = shown_tracts.id and shown_tracts.language_code = '1200'
order by lep_share desc, area_id asc;

create temp view shown_shapes as
select * from shapes
order by kind, shape_id;
