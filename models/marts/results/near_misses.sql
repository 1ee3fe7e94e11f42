with headline as (
    {{ headline_jurisdictions() }}
),

-- Thresholds are strict, so the count must go past the nearer one.
shortfalls as (
    select
        method,
        area_level,
        area_id,
        lmg_code,
        greatest(floor(-gap) + 1, 0)::integer as persons_short
    from {{ ref('verdicts') }}
    where rule_set = 'federal' and gap is not null
),

tribal_shortfalls as (
    select
        shortfalls.method,
        links.area_level,
        links.area_id,
        shortfalls.lmg_code,
        min(shortfalls.persons_short) as tribal_persons_short
    from shortfalls
    inner join {{ ref('tribal_area_jurisdictions') }} as links
        on shortfalls.area_level = links.tribal_level and shortfalls.area_id = links.tribal_id
    group by all
)

select
    headline.* exclude (
        rule_set, is_covered, is_covered_on_own, is_covered_by_state, is_covered_by_tribal_area, is_carried_forward,
        may_not_qualify, tribal_area_ids, meets_count, meets_share, meets_illiteracy
    ),
    shortfalls.persons_short,
    tribal_shortfalls.tribal_persons_short
from headline
left join shortfalls using (method, area_level, area_id, lmg_code)
left join tribal_shortfalls using (method, area_level, area_id, lmg_code)
where not headline.is_covered and headline.coverage_probability >= {{ close_call_chance() }}
