-- The three ways in which the estimates can cover an area: its own figures, its state, or a tribal area within it.
with tests as (
    select * from {{ ref('threshold_tests') }}
),

jurisdictions as (
    select * from {{ ref('named_areas') }}
    where is_jurisdiction
),

covered_states as (
    select * from tests
    where area_level = 'state' and is_covered_on_own
),

qualifying_links as (
    select
        tests.rule_set,
        tests.method,
        tests.lmg_code,
        links.area_level,
        links.area_id,
        links.tribal_id,
        links.is_carried_forward,
        false as is_untested
    from tests
    inner join {{ ref('tested_tribal_links') }} as links
        on tests.area_level = links.tribal_level and tests.area_id = links.tribal_id
    where tests.is_covered_on_own
    union all by name
    select
        *,
        true as is_carried_forward,
        true as is_untested
    from {{ ref('carried_tribal_links') }}
),

tribal_routes as (
    select
        rule_set,
        method,
        area_level,
        area_id,
        lmg_code,
        list(tribal_id order by tribal_id) as tribal_area_ids,
        bool_and(is_carried_forward) as is_carried_forward,
        bool_or(is_untested) as has_untested_area
    from qualifying_links
    semi join jurisdictions using (area_level, area_id)
    group by all
),

-- A tribal area covers a jurisdiction even where none of the group was sampled there.
routes as (
    select
        rule_set,
        method,
        area_level,
        area_id,
        lmg_code,
        tests.meets_count,
        tests.meets_share,
        tests.meets_illiteracy,
        tests.reaches_share,
        tests.has_errors,
        tests.can_qualify,
        tests.is_published_figure,
        tribal_routes.has_untested_area,
        tribal_routes.tribal_area_ids,
        coalesce(tests.is_covered_on_own, false) as is_covered_on_own,
        coalesce(tribal_routes.is_carried_forward, false) as is_carried_forward
    from tests
    full outer join tribal_routes using (rule_set, method, area_level, area_id, lmg_code)
)

select
    routes.* exclude (reaches_share),
    covered_states.area_id is not null as is_in_covered_state,
    covered_states.area_id is not null and coalesce(routes.reaches_share, false) as is_covered_by_state,
    routes.tribal_area_ids is not null as is_covered_by_tribal_area
from routes
left join covered_states
    on
        routes.rule_set = covered_states.rule_set
        and routes.method = covered_states.method
        and routes.lmg_code = covered_states.lmg_code
        and if({{ is_local('routes.area_level') }}, left(routes.area_id, 2), null) = covered_states.area_id
