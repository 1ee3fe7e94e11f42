with joined as (
    select
        decisions.*,
        areas.area_name,
        areas.state_fips,
        language_groups.lmg_name,
        rules.has_illiteracy_test,
        rules.has_state_route,
        coalesce(estimates.is_forecast, {{ setting('is_forecast') }}) as is_forecast
    from {{ ref('decisions') }} as decisions
    inner join {{ ref('areas') }} as areas using (area_level, area_id)
    inner join {{ ref('language_groups') }} as language_groups using (lmg_code)
    inner join {{ ref('applied_rules') }} as rules using (rule_set)
    left join {{ ref('estimates') }} as estimates using ({{ domain_key() }})
    where
        not {{ is_local('decisions.area_level') }}
        or coalesce({{ names_level('rules', 'decisions.area_level') }}, areas.is_jurisdiction)
)

select
    * exclude (is_in_covered_state, has_untested_area, has_illiteracy_test, has_state_route),
    is_covered and coalesce(coverage_probability < {{ 1 - close_call_chance() }}, false) as may_not_qualify,
    {{ coverage_reason() }} as reason,
    {{ setting('is_synthetic') }} as is_synthetic,
    {{ setting('is_incomplete') }} as is_incomplete
from joined
