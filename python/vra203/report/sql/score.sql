-- A forecast beside the list that it tried to foresee (`compared_list`) and the one before that (`list_before`).
-- Every group counts in a place that both speak of, even one that the forecast carried forward or could not see:
-- leaving those out would flatter it.
create or replace temp table scored as
with forecast as (
    select * from determinations
    where rule_set = 'federal' and method = getvariable('method')
),

figures as (
    select * from estimates
    where method = getvariable('method')
),

carried as (
    select * from carried_only
    where rule_set = 'federal' and method = getvariable('method')
),

pairs as (
    select
        area_level,
        area_id,
        lmg_code,
        coalesce(forecast.is_covered, false) as is_forecast_covered,
        coalesce(compared_list.is_covered, false) as is_listed,
        coalesce(list_before.is_covered, false) as was_listed,
        forecast.coverage_probability,
        compared_list.lep_citizens as official_lep_citizens,
        margin(compared_list.lep_citizens_se) as official_lep_citizens_margin,
        compared_list.lep_share as official_lep_share
    from forecast
    full outer join compared_list using (area_level, area_id, lmg_code)
    full outer join list_before using (area_level, area_id, lmg_code)
    where area_level in ('state', 'county', 'mcd')
)

select
    pairs.*,
    places.area_name,
    places.state_fips,
    language_groups.lmg_name,
    figures.lep_citizens,
    margin(figures.lep_citizens_se) as lep_citizens_margin,
    figures.lep_share,
    pairs.area_level != 'state' as is_jurisdiction,
    case
        when pairs.is_forecast_covered and pairs.is_listed then 'hit'
        when pairs.is_forecast_covered then 'false_alarm'
        when pairs.is_listed then 'miss'
    end as outcome,
    concat_ws(
        '. ',
        case
            when pairs.is_listed and not pairs.was_listed and getvariable('has_list_before') then 'New on the list'
            when pairs.was_listed and not pairs.is_listed then 'Taken off the list'
        end,
        if(pairs.is_listed and figures.lmg_code is null, 'The forecast has no estimate', null),
        if(carried.lmg_code is not null, 'Carried forward', null)
    ) as note
from pairs
inner join places using (area_level, area_id)
inner join language_groups using (lmg_code)
left join figures using (area_level, area_id, lmg_code)
left join carried using (area_level, area_id, lmg_code)
where
    places.is_determined
    and places.state_fips not in (select states_not_compared.state_fips from states_not_compared)
    and (
        not (select bool_or(compared_list.is_complete) from compared_list)
        or (pairs.area_level, pairs.area_id) in (select (compared_list.area_level, compared_list.area_id) from compared_list)
    );

create or replace temp table scores as
select
    source,
    count(*) filter (is_named and is_listed) as hits,
    count(*) filter (is_named and not is_listed) as false_alarms,
    count(*) filter (not is_named and is_listed) as misses,
    2 * hits / nullif(2 * hits + false_alarms + misses, 0) as f1,
    count(*) filter (is_listed and not was_listed) as additions,
    count(*) filter (is_listed and not was_listed and is_named) as additions_foreseen,
    count(*) filter (was_listed and not is_listed) as removals,
    count(*) filter (was_listed and not is_listed and not is_named) as removals_foreseen
from (
    select
        *,
        unnest(['forecast', 'list_before']) as source,
        unnest([is_forecast_covered, was_listed]) as is_named
    from scored
    where is_jurisdiction
) as named
group by source;

create or replace temp table chance_bands as
select
    case
        when coverage_probability < 0.1 then 'Under 10%'
        when coverage_probability < 0.5 then '10% to 50%'
        when coverage_probability < 0.9 then '50% to 90%'
        else '90% or more'
    end as band,
    count(*) as pairs,
    sum(coverage_probability) as expected,
    count(*) filter (is_listed) as listed
from scored
where is_jurisdiction and coverage_probability is not null
group by band
order by min(coverage_probability);
