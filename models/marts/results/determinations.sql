{% set key = 'method, area_level, area_id, lmg_code' %}

with routes as (
    select
        *,
        is_covered_on_own or is_covered_by_state or is_covered_by_tribal_area as is_covered
    from {{ ref('coverage_routes') }}
),

joined as (
    select
        routes.*,
        areas.area_name,
        areas.state_fips,
        language_groups.lmg_name,
        rules.has_illiteracy_test,
        rules.has_state_route,
        coalesce(estimates.is_forecast, routes.is_carried_forward) as is_forecast,
        case
            -- Without the tribal area's own figures, nothing bears on coverage that is only carried forward.
            when
                routes.is_carried_forward
                and not routes.is_covered_on_own
                and probabilities.has_tribal_chance is not true
                then null
            when estimates.lmg_code is not null and estimates.lep_citizens_se is null then null
            when estimates.lmg_code is null and probabilities.coverage_probability is null then null
            when routes.area_level = 'state' and not rules.has_state_route then 0
            else {{ never_certain('probabilities.coverage_probability') }}
        end as coverage_probability
    from routes
    inner join {{ ref('areas') }} as areas using (area_level, area_id)
    inner join {{ ref('language_groups') }} as language_groups using (lmg_code)
    inner join {{ ref('applied_rules') }} as rules using (rule_set)
    left join {{ ref('estimates') }} as estimates using ({{ key }})
    left join {{ ref('coverage_probabilities') }} as probabilities using (rule_set, {{ key }})
    where not {{ is_local('routes.area_level') }} or coalesce({{ names_level('rules', 'routes.area_level') }}, true)
)

select
    * exclude (is_in_covered_state, has_illiteracy_test, has_state_route),
    is_covered and coalesce(coverage_probability < {{ 1 - close_call_chance() }}, false) as may_not_qualify,
    {{ coverage_reason() }} as reason,
    {{ setting('is_synthetic') }} as is_synthetic,
    {{ setting('is_incomplete') }} as is_incomplete
from joined
