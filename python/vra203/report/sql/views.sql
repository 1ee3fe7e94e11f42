-- A forecast has no tribal areas of its own: it knows them by the official file's names.
create temp view tribal_area_names as
select
    links.tribal_level,
    links.tribal_id,
    coalesce(any_value(areas.area_name), any_value(official.area_name), 'Tribal area ' || links.tribal_id) as area_name
from tribal_area_jurisdictions as links
left join areas on links.tribal_level = areas.area_level and links.tribal_id = areas.area_id
left join official_estimates as official
    on links.tribal_level = official.area_level and links.tribal_id = official.area_id
group by links.tribal_level, links.tribal_id;

create temp view shown_places as
select
    *,
    area_level || ':' || area_id as code,
    (area_level, area_id) in (
        select (lacking.area_level, lacking.area_id) from places_without_figures as lacking
    ) as is_untested
from places;

create temp view unmodelled_methods as
select method from estimates
where method != 'direct'
group by method
having bool_and(model_tier = 'direct');

create temp view estimators as
select
    method,
    area_level,
    area_id,
    lmg_code,
    if(model_tier = 'direct', 'direct', method) as estimated_by
from estimates;

-- Rounded once, here, so that the page and the terminal show the same digits. Rates are in hundredths of a percent.
create temp view figures as
select
    method,
    area_level,
    area_id,
    lmg_code,
    sample_size,
    round(base_citizens)::integer as base_citizens,
    round(lep_citizens)::integer as lep_citizens,
    round(margin(lep_citizens_se))::integer as lep_citizens_margin,
    round(1e4 * lep_share)::integer as lep_share,
    round(1e4 * margin(lep_share_se))::integer as lep_share_margin,
    round(1e4 * illiteracy_rate)::integer as illiteracy_rate,
    round(1e4 * margin(illiteracy_rate_se))::integer as illiteracy_rate_margin
from estimates;

-- In whole percents. A chance just under a half must not read as a half.
create temp macro percent(chance) as if(round(100 * chance) = 50, floor(100 * chance), round(100 * chance))::integer;

-- One row per rule set, method, area and group. `circumstances` is all that the wording of its explanation depends on.
create temp view findings as
with group_rules as (
    select unnest(getvariable('group_rules')::varchar[]) as rule_set
),

outcomes as (
    select * from determinations
    union all by name
    select
        group_rules.rule_set,
        estimates.method,
        area_level,
        area_id,
        estimates.lmg_code,
        places.state_fips,
        places.is_jurisdiction
    from estimates
    inner join places using (area_level, area_id)
    cross join group_rules
    anti join determinations using (rule_set, method, area_level, area_id, lmg_code)
),

covered_states as (
    select
        rule_set,
        method,
        lmg_code,
        state_fips
    from determinations
    where area_level = 'state' and is_covered
)

select
    rule_set,
    method,
    area_level,
    area_id,
    lmg_code,
    percent(outcomes.coverage_probability) as chance,
    struct_pack(
        rule_set,
        area_level,
        is_jurisdiction := outcomes.is_jurisdiction is true,
        outcomes.is_covered,
        verdicts.status,
        verdicts.expectation,
        verdicts.deciding_test,
        verdicts.rests_on,
        outcomes.reason,
        outcomes.meets_count,
        outcomes.meets_share,
        outcomes.meets_illiteracy,
        outcomes.is_covered_on_own,
        outcomes.is_covered_by_state,
        outcomes.is_carried_forward,
        outcomes.tribal_area_ids,
        verdicts.near_tribal_ids,
        disagreements.covered_by,
        disagreements.not_covered_by,
        disagreement := disagreements.cause,
        is_doubted := coalesce(outcomes.is_covered and outcomes.coverage_probability < 0.5, false),
        has_chance := outcomes.coverage_probability is not null,
        is_in_covered_state := covered_states.state_fips is not null,
        is_state_tested := outcomes.state_fips in (
            select areas.area_id from areas
            where areas.area_level = 'state'
        ),
        is_tribal_group := identified.family = 'aian',
        identification_note := if(identified.identification != 'complete', identified.note, null),
        is_identifiable := coalesce(identified.is_identifiable, false),
        estimates.model_tier,
        is_suppressed := estimates.model_tier is not null and estimates.lep_citizens is null,
        has_errors := estimates.lep_citizens_se is not null,
        has_illiteracy_rate := estimates.illiteracy_rate is not null,
        is_illiteracy_assumed := forecast_steps.illiteracy_basis is not distinct from 'group',
        estimates.has_zero_variance,
        estimates.is_se_approximate,
        is_forecast := coalesce(outcomes.is_forecast, estimates.is_forecast),
        forecast_steps.anchor
    ) as circumstances
from outcomes
left join covered_states using (rule_set, method, lmg_code, state_fips)
left join estimates using (method, area_level, area_id, lmg_code)
left join forecast_steps using (method, area_level, area_id, lmg_code)
left join verdicts using (rule_set, method, area_level, area_id, lmg_code)
left join method_disagreements as disagreements using (rule_set, area_level, area_id, lmg_code)
left join group_identification as identified using (lmg_code);

-- The warnings that bear on each estimate, by the `key` of a `Caution`. A model's own stand only beside what used it.
create temp view cautions as
with used as (
    select
        method,
        area_level,
        area_id,
        lmg_code,
        if(area_level in ('aia', 'anrc'), 'tribal_area', 'jurisdiction') as area_kind,
        case
            when forecast_steps.pums_weight = 0 then null
            when estimates.model_tier = 'direct' then 'direct'
            when estimates.model_tier not in ('official_list', 'published_tables', 'county_rate') then 'model'
        end as basis
    from estimates
    left join forecast_steps using (method, area_level, area_id, lmg_code)
),

warned as (
    select
        kind,
        method,
        lmg_code,
        coalesce(area_level || ':' || area_id, area_kind) as scope
    from estimate_warnings
    union distinct
    select
        'unmodelled' as kind,
        method,
        lmg_code,
        area_kind as scope
    from unmodelled_groups
)

select
    method,
    area_level,
    area_id,
    lmg_code,
    list_sort(list(concat_ws(' ', kind, method, lmg_code, scope))) as cautions
from (select *, unnest([area_kind, area_level || ':' || area_id]) as scope from used) as scopes  -- noqa: LT09, ST05
inner join warned using (method, lmg_code, scope)
where kind = 'forecast_jump' or basis = if(kind = 'unmodelled', 'direct', 'model')
group by all;

-- A spreadsheet runs a CSV cell that starts like a formula, quoted or not. After an apostrophe it is text.
create temp macro inert(cell) as if(regexp_matches(cell, '^[=+\-@\t\r]'), '''' || cell, cell);

-- One method's results. They follow the variable, so what is built on them must be a table and not a view.
create temp view chosen_estimates as
select * from estimates
where method = getvariable('method');

create temp view federal as
select * from determinations
where method = getvariable('method') and rule_set = 'federal';

-- A group is tested if the person files can identify it, or a table speaks of it.
create or replace temp view tested_groups as
select
    lmg_code,
    lmg_name,
    is_identifiable or lmg_code in (
        select estimates.lmg_code from estimates
        where estimates.model_tier != 'official_list'
    ) as is_tested
from group_identification;
