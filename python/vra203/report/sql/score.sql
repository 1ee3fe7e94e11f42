-- A forecast beside the list that it tried to foresee (`compared_list`) and the one before that (`list_before`).
-- Every group counts in a place that both speak of, even one that the forecast carried forward or could not see:
-- leaving those out would flatter it.
create or replace temp macro where_both_speak(pairs) as table
    select given.* from query_table(pairs) as given
    inner join places using (area_level, area_id)
    cross join run_info
    where
        area_level in ('state', 'county', 'mcd')
        and places.is_determined
        and list_contains(run_info.official_states, places.state_fips) is not false
        and list_contains(run_info.official_groups, given.lmg_code) is not false
        and (
            not (select bool_or(compared_list.is_complete) from compared_list)
            or (area_level, area_id) in (select (compared_list.area_level, compared_list.area_id) from compared_list)
        );

create or replace temp table list_changes as
{{ compare_lists('list_before', 'compared_list', 'place_successions') }};

create or replace temp table scored as
select
    compared.* exclude (note),
    compared.area_level != 'state' as is_jurisdiction,
    case when not compared.is_listed then 'false_alarm' when compared.is_covered then 'hit' else 'miss' end as outcome,
    concat_ws(
        '. ',
        case list_changes.change
            when 'gains' then if(getvariable('has_list_before'), 'New on the list', null)
            when 'loses' then 'Taken off the list'
        end,
        if(compared.is_listed and compared.lep_citizens is null, 'The forecast has no estimate', null),
        if(carried_only.lmg_code is not null, 'Rests on the last list', null)
    ) as note
from where_both_speak('official_comparison') as compared
left join list_changes using (area_level, area_id, lmg_code)
left join carried_only
    on
        (compared.area_level, compared.area_id, compared.lmg_code)
        = (carried_only.area_level, carried_only.area_id, carried_only.lmg_code)
        and carried_only.rule_set = 'federal' and carried_only.method = getvariable('method');

create or replace temp table scores as
select
    'forecast' as source,
    {{ score_columns('is_covered', 'is_listed') }}
from scored
where is_jurisdiction
union all
select
    'list_before' as source,
    {{ score_columns('was_covered', 'is_covered') }}
from where_both_speak('list_changes')
where area_level != 'state';

create or replace temp table foreseen as
select
    count(*) filter (changes.change = 'gains') as additions,
    count(*) filter (changes.change = 'gains' and scored.is_covered) as additions_foreseen,
    count(*) filter (changes.change = 'loses') as removals,
    count(*) filter (changes.change = 'loses' and scored.is_covered is not true) as removals_foreseen
from where_both_speak('list_changes') as changes
left join scored using (area_level, area_id, lmg_code)
where area_level != 'state';

create or replace temp table chance_bands as
select
    case
        when forecast.coverage_probability < 0.1 then 'Under 10%'
        when forecast.coverage_probability < 0.5 then '10% to 50%'
        when forecast.coverage_probability < 0.9 then '50% to 90%'
        else '90% or more'
    end as band,
    count(*) as pairs,
    sum(forecast.coverage_probability) as expected,
    count(*) filter (scored.is_listed) as listed
from where_both_speak('federal') as forecast
left join scored using (area_level, area_id, lmg_code)
where area_level != 'state' and forecast.coverage_probability is not null
group by band
order by min(forecast.coverage_probability);
