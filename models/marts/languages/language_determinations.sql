with joined as (
    select
        routes.*,
        figures.* exclude ({{ domain_key() }}),
        rules.has_illiteracy_test,
        rules.has_state_route,
        tests.is_near_threshold,
        coalesce(list_has_any(string_split(rules.states, ' '), ['US', states.state_abbreviation]), false) as is_law
    from {{ ref('decisions') }} as routes
    inner join {{ ref('threshold_tests') }} as tests using (rule_set, {{ domain_key() }})
    inner join {{ ref('language_figures') }} as figures using ({{ domain_key() }})
    inner join {{ ref('applied_rules') }} as rules using (rule_set)
    inner join {{ ref('states') }} as states using (state_fips)
    where area_level != 'state' or rules.has_state_route
)

select
    rule_set,
    method,
    area_level,
    area_id,
    language_code,
    area_name,
    state_fips,
    language_name,
    is_law,
    meets_count,
    meets_share,
    meets_illiteracy,
    is_covered_on_own,
    is_covered_by_state,
    is_covered,
    coverage_probability,
    is_near_threshold and not is_covered and not is_catch_all as is_near_threshold,
    if(is_catch_all, 'This code holds several languages, so it cannot qualify', {{ coverage_reason() }}) as reason,
    method = {{ setting('language_method') }} as is_headline,
    is_forecast,
    {{ setting('is_synthetic') }} as is_synthetic,
    {{ setting('is_incomplete') }} as is_incomplete
from joined
