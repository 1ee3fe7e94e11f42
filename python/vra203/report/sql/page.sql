-- The page's arrays are indexed by these positions.
create temp table page_areas as
select
    *,
    (row_number() over (order by area_name, area_level, area_id) - 1)::integer as area
from shown_places;

create temp table page_pairs as
select
    area_level,
    area_id,
    lmg_code
from estimates
union
select
    area_level,
    area_id,
    lmg_code
from determinations
where is_covered_by_tribal_area;

create temp table page_groups as
select
    lmg_code,
    language_groups.lmg_name,
    coalesce(identified.is_tested, false) as is_tested,
    lmg_code in (select pairs.lmg_code from page_pairs as pairs) as has_results,
    (row_number() over (order by language_groups.family != 'hispanic', language_groups.lmg_name) - 1)::integer
        as group_index
from language_groups
left join tested_groups as identified using (lmg_code)
where identified.lmg_code is not null or lmg_code in (
    select lmg_code from page_pairs
    union distinct
    select lmg_code from outlooks
);

create temp table page_domains as
select
    area_level,
    area_id,
    lmg_code,
    area,
    group_index,
    (row_number() over (order by area, group_index) - 1)::integer as domain
from page_pairs
inner join page_areas using (area_level, area_id)
inner join page_groups using (lmg_code);

create temp table page_cautions as
select
    cautions as keys,
    row_number() over (order by cautions) - 1 as position
from cautions
group by cautions;

-- Slud and others (2018), Figures 3 to 5, which leave out samples under 5.
create temp view page_residuals as
select
    area_level in ('aia', 'anrc') as is_tribal,
    group_index,
    sample_size,
    round(1e3 * direct_citizenship_rate) as direct_citizenship,
    round(1e3 * mean_citizenship_rate) as mean_citizenship,
    round(1e3 * direct_lep_rate) as direct_lep,
    round(1e3 * mean_lep_rate) as mean_lep
from model_residuals
inner join page_groups using (lmg_code)
where sample_size >= 5
order by all;

-- Their Figure 8: modelled domains whose direct 90% interval holds the federal share threshold.
create temp view page_errors as
select
    modelled.area_name || ': ' || modelled.lmg_name as name,
    round(direct.lep_share_se, 6) as direct,
    round(modelled.lep_share_se, 6) as modelled
from estimates as modelled
inner join estimates as direct using (area_level, area_id, lmg_code)
inner join areas using (area_level, area_id)
inner join applied_rules on applied_rules.rule_set = 'federal'
where
    modelled.method = (select headline_method from run_info)
    and direct.method = 'direct'
    and modelled.model_tier != 'direct'
    and modelled.lep_share_se is not null
    and not modelled.is_forecast
    and (area_level = 'puma' or areas.is_jurisdiction)
    and abs(direct.lep_share - applied_rules.share_threshold) < margin(direct.lep_share_se)
order by all;
