create or replace temp view asked_places as
select
    *,
    area_level || ':' || area_id as code
from places
where code = coalesce(getvariable('only_place')::varchar, code);

create or replace temp view language_figures as
select
    code,
    area_level,
    area_id,
    language_code,
    language_name as name,
    rollup_name,
    is_catch_all,
    round(lep_citizens)::integer as lep_citizens,
    round(margin(lep_citizens_se))::integer as lep_citizens_margin,
    round(1e4 * lep_share)::integer as lep_share
from language_estimates
inner join asked_places using (area_level, area_id)
where is_headline;

create or replace temp view top_languages as
select
    *,
    row_number() over (partition by code order by lep_citizens desc, name asc) as position
from language_figures
-- A figure within its margin of nothing would only mislead.
where rollup_name is null and not is_catch_all and lep_citizens > lep_citizens_margin
order by code, position;

create or replace temp view group_mixes as
with notable as (
    select * from outlooks
    where rule_set = 'federal' and is_headline and status not in ('not covered', 'not tested')
)

select
    code,
    lmg_code,
    mixes.lmg_name,
    mixes.language_name,
    mixes.rollup_name,
    mixes.is_forecast,
    mixes.share_of_group as share,
    margin(mixes.share_of_group_se) as margin,
    notable.area_id is not null as is_notable
from group_languages as mixes
inner join asked_places using (area_level, area_id)
left join notable using (area_level, area_id, lmg_code)
order by code asc, lmg_code asc, share desc, mixes.language_name asc;
