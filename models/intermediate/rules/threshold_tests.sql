-- The tests of 52 U.S.C. 10503(b)(2)(A), and of the laws modelled on it, for every method and rule set.
-- S. 2589 of 2025 calls a place near when it is at most this many persons, or this part, below a threshold.
{% set near_count, near_share = 1000, 0.005 %}

with estimates as (
    {{ tested_estimates() }}
),

tested as (
    select
        rules.rule_set,
        estimates.method,
        estimates.area_level,
        estimates.area_id,
        estimates.lmg_code,
        estimates.lep_citizens,
        estimates.lep_share,
        estimates.base_citizens,
        estimates.lep_citizens_se is not null as has_errors,
        {{ is_published_figure('estimates.basis', setting('forecast_year')) }} as is_published_figure,
        rules.has_illiteracy_test,
        rules.is_inclusive,
        coalesce({{ names_level('rules', 'estimates.area_level') }}, areas.is_jurisdiction) as is_subject,
        national.rate as illiteracy_threshold,
        if({{ is_tribal('estimates.area_level') }}, rules.tribal_share_threshold, rules.share_threshold)
            as share_threshold,
        -- The count test, and the floor under the share test, are for jurisdictions only.
        if(is_subject, rules.count_threshold, null) as count_threshold,
        if(is_subject, rules.share_minimum_count, 0) as share_minimum_count,
        (estimates.area_level != 'state' or rules.has_state_route) and estimates.is_catch_all is not true
            as can_qualify,
        coalesce(estimates.illiteracy_rate > national.rate, false) as is_above_national_rate
    from estimates
    inner join {{ ref('named_areas') }} as areas using (area_level, area_id)
    cross join {{ ref('stg_rule_sets') }} as rules
    cross join {{ ref('national_illiteracy') }} as national
    where
        (
            is_subject or estimates.area_level = 'state'
            or ({{ is_tribal('estimates.area_level') }} and rules.tribal_share_threshold is not null)
        )
        and (rules.basis is not distinct from 'language') = (estimates.language_code is not null)
        and coalesce(list_has_any(string_split(rules.languages, ' '), string_split(estimates.language_code, '+')), true)
        -- No table gives a language's illiteracy, and a test that cannot be made must not read as failed.
        and (estimates.language_code is null or estimates.illiteracy_rate is not null or not rules.has_illiteracy_test)
),

results as (
    select
        * exclude (is_above_national_rate),
        coalesce({{ passes('lep_citizens', 'count_threshold') }}, false) as meets_count,
        coalesce({{ passes('lep_share', 'share_threshold') }} and lep_citizens >= share_minimum_count, false)
            as meets_share,
        is_above_national_rate or not has_illiteracy_test as meets_illiteracy,
        -- Subparagraph (B) exempts a covered state's jurisdictions that are below the share, so a tie is covered.
        coalesce(lep_share >= share_threshold, false) as reaches_share
    from tested
)

select
    *,
    can_qualify and (meets_count or meets_share) and meets_illiteracy as is_covered_on_own,
    is_subject and not (meets_count or meets_share) and coalesce(
        count_threshold - lep_citizens <= {{ near_count }} or share_threshold - lep_share <= {{ near_share }} + 1e-12,
        false
    ) as is_near_threshold
from results
