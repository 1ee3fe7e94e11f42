with headline as (
    {{ headline_jurisdictions() }}
)

select
    headline.* exclude (
        rule_set, is_covered, is_covered_on_own, is_covered_by_state, is_covered_by_tribal_area, is_carried_forward,
        may_not_qualify, tribal_area_ids, meets_count, meets_share, meets_illiteracy
    ),
    -- Thresholds are strict, so the count must go past the nearer one.
    greatest(
        floor(least(rules.count_threshold, rules.share_threshold * headline.base_citizens) - headline.lep_citizens) + 1,
        0
    )::integer as persons_short
from headline
inner join {{ ref('applied_rules') }} as rules using (rule_set)
where not headline.is_covered and headline.coverage_probability >= {{ close_call_chance() }}
