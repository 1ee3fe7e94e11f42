-- The tracts are scaled to the published sum, so a total has that sum's sampling variance, d for each person. The
-- doubt about a language's part of the other languages is common to all tracts.
with held as (
    select
        area_id,
        sum(fraction) as fraction
    from {{ ref('tract_splits') }}
    group by area_id
),

parts as (
    select
        figures.*,
        'tracts' as kind,
        figures.place_fraction as fraction
    from {{ ref('tract_figures') }} as figures
    union all
    select
        figures.*,
        'precincts' as kind,
        held.fraction
    from {{ ref('tract_figures') }} as figures
    inner join held using (area_id)
),

totals as (
    select
        kind,
        language_code,
        sum(fraction * lep_citizens) as total,
        sum(fraction * base_citizens) as base_citizens,
        sum(fraction ** 2 * coalesce(dispersion, 0) * lep_citizens)
        + ({{ constant('language_ratio_spread') }} * sum(fraction * lep_citizens * coalesce(1 - share, 0))) ** 2
            as variance
    from parts
    group by kind, language_code
)

select
    * rename (total as lep_citizens),
    bool_or(kind = 'tracts' and not coalesce({{ margin('sqrt(variance)') }} < total, false))
        over (partition by language_code) as is_too_few
from totals
