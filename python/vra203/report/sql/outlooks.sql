-- Rounded as `figures` is. Changes come first, and the surest of them before the rest.
create temp view shown_outlooks as
select
    outlooks.* exclude (lep_citizens, lep_citizens_se, lep_share, lep_share_se, listed_lep_citizens),
    outlooks.area_level || ':' || outlooks.area_id as code,
    percent(outlooks.coverage_probability) as chance,
    round(outlooks.listed_lep_citizens)::integer as listed_lep_citizens,
    round(outlooks.lep_citizens)::integer as lep_citizens,
    round(margin(outlooks.lep_citizens_se))::integer as lep_citizens_margin,
    round(1e4 * outlooks.lep_share)::integer as lep_share,
    round(1e4 * margin(outlooks.lep_share_se))::integer as lep_share_margin
from outlooks
order by
    list_position(['gains', 'loses'], change) asc nulls last,
    expectation = 'toss-up' asc,
    is_covered desc,
    outlooks.lep_citizens desc nulls last, code asc, minority_name asc, rule_set asc;

create temp view places_under_rules as
with tested as (
    select
        rule_set,
        area_level,
        area_id
    from language_determinations
    union distinct
    select
        rule_set,
        area_level,
        area_id
    from determinations
)

select
    places.area_level || ':' || places.area_id as code,
    places.area_name,
    state_fips,
    rule_set,
    rule_set != 'federal'
    and coalesce(list_has_any(string_split(rules.states, ' '), ['US', states.state_abbreviation]), false)
        as is_state_law,
    tested.area_id is not null as is_tested
from places
inner join states using (state_fips)
cross join applied_rules as rules
left join tested using (rule_set, area_level, area_id)
where area_level in ('county', 'mcd') and (is_tested or places.is_jurisdiction)
order by code, rule_set;
