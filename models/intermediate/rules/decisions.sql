-- Who is covered, decided once for groups and languages. A forecast goes by the chance, as does each of its routes.
-- Any other run goes by its estimates, as the Bureau does, and so does a state that lists by a published figure.
with chances as (
    select * from {{ ref('coverage_probabilities') }}
    semi join {{ ref('named_areas') }} using (area_level, area_id)
),

joined as (
    select
        *,
        case
            when routes.has_errors is false then null
            when routes.has_untested_area and not {{ is_expected('coalesce(chances.coverage_probability, 0)') }}
                then null
            when routes.can_qualify is false then 0
            when routes.has_errors or chances.coverage_probability is not null
                then {{ never_certain('chances.coverage_probability') }}
        end as chance,
        {{ setting('is_forecast') }} and chance is not null and routes.is_published_figure is not true as goes_by_chance
    from {{ ref('coverage_routes') }} as routes
    full outer join chances using (rule_set, {{ domain_key() }})
    -- A tribal area that may come to qualify gives a row to a jurisdiction that has no figure of its own.
    where routes.is_covered_on_own is not null or {{ setting('is_forecast') }}
),

decided as (
    select
        rule_set,
        {{ domain_key() }},
        meets_count,
        meets_share,
        meets_illiteracy,
        chance as coverage_probability,
        if(goes_by_chance, {{ is_expected('own_chance') }}, is_covered_on_own) is true as by_own,
        if(goes_by_chance, {{ is_expected('chance_of_state') }}, is_in_covered_state) is true as is_in_covered_state,
        if(
            goes_by_chance,
            {{ is_expected('state_chance') }} or ({{ is_expected('local_chance') }} and not by_own),
            is_covered_by_state
        ) is true as by_state,
        case
            when not goes_by_chance or has_untested_area then tribal_area_ids
            when {{ is_expected('tribal_chance') }} then likely_area_ids
        end as covering_ids,
        has_untested_area is true as has_untested_area
    from joined
)

select
    * rename (by_own as is_covered_on_own, by_state as is_covered_by_state, covering_ids as tribal_area_ids),
    covering_ids is not null as is_covered_by_tribal_area,
    covering_ids is not null and {{ setting('is_forecast') }} as is_carried_forward,
    by_own or by_state or covering_ids is not null as is_covered
from decided
