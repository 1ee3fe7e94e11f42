create table covered as
select
    *,
    list_position(['state', 'county', 'mcd', 'aia', 'anrc'], area_level) as level_order
from official
where is_covered = 1;

create table listed_groups as
select
    area_level,
    area_id,
    lmg_code::integer as lmg_code,
    citizens,
    lep_citizens,
    illiterate_lep_citizens,
    illiterate_lep_citizens_margin,
    lep_percent_margin,
    margin(citizens_se) as citizens_margin,
    margin(lep_citizens_se) as lep_citizens_margin,
    round(100 * lep_share, 6) as lep_percent,
    round(100 * illiteracy_rate, 6) as illiteracy_percent,
    margin(100 * illiteracy_rate_se) as illiteracy_percent_margin,
    coalesce(meets_count = 1, false) as meets_count,
    coalesce(meets_share = 1, false) as meets_share,
    coalesce(meets_illiteracy = 1, false) as meets_illiteracy,
    coalesce(is_covered_by_tribal_area = 1, false) as is_covered_by_tribal_area
from covered
order by level_order, area_id, lmg_code;

create table listed_places as
with races as (
    select
        area_level,
        area_id,
        sum(citizens) filter (where category = 'asian') as asian_citizens,
        sum(citizens) filter (where category = 'aian') as american_indian_citizens
    from cvap
    group by all
)

select distinct
    area_level,
    area_id,
    covered.level_order,
    covered.area_name,
    covered.base_citizens,
    races.asian_citizens,
    races.american_indian_citizens
from covered
left join races using (area_level, area_id)
order by covered.level_order, area_id;

create table listed_tribal_links as
select * from links
order by all;
