-- The tests of 52 U.S.C. 10503(b)(2)(A), for every method and rule set. "More than" is strict throughout.
with tested as (
    select
        rules.rule_set,
        estimates.method,
        estimates.area_level,
        estimates.area_id,
        estimates.lmg_code,
        estimates.lep_citizens,
        estimates.lep_share,
        estimates.base_citizens,
        rules.has_illiteracy_test,
        national.rate as illiteracy_threshold,
        if({{ is_tribal('estimates.area_level') }}, rules.tribal_share_threshold, rules.share_threshold)
            as share_threshold,
        -- The count test, and the floor under the share test, are for jurisdictions only.
        if(areas.is_jurisdiction, rules.count_threshold, null) as count_threshold,
        if(areas.is_jurisdiction, rules.share_minimum_count, 0) as share_minimum_count,
        estimates.area_level != 'state' or rules.has_state_route as can_qualify,
        coalesce(estimates.illiteracy_rate > national.rate, false) as is_above_national_rate
    from {{ ref('estimates') }} as estimates
    inner join {{ ref('areas') }} as areas using (area_level, area_id)
    cross join {{ ref('applied_rules') }} as rules
    cross join {{ ref('national_illiteracy') }} as national
    where areas.is_jurisdiction or estimates.area_level in ('state', 'aia', 'anrc')
),

results as (
    select
        * exclude (is_above_national_rate),
        coalesce(lep_citizens > count_threshold, false) as meets_count,
        coalesce(lep_share > share_threshold and lep_citizens >= share_minimum_count, false) as meets_share,
        is_above_national_rate or not has_illiteracy_test as meets_illiteracy,
        -- Subparagraph (B) exempts a covered state's jurisdictions that are below the share, so a tie is covered.
        coalesce(lep_share >= share_threshold, false) as reaches_share
    from tested
)

select
    *,
    can_qualify and (meets_count or meets_share) and meets_illiteracy as is_covered_on_own
from results
