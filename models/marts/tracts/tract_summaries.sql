with places as (
    select
        *,
        'tracts' as kind
    from {{ ref('tract_estimates') }}
    union all by name
    select
        *,
        'precincts' as kind
    from {{ ref('precinct_estimates') }}
),

counts as (
    select
        kind,
        language_code,
        language_name,
        part_of,
        count(*)::integer as places,
        count(*) filter (where lep_citizens is null)::integer as unknown_places,
        count(*) filter (where is_unsure)::integer as unsure_places,
        min(rank) filter (where cumulative_share >= 0.5 - 1e-9) as holding_half,
        min(rank) filter (where cumulative_share >= 0.8 - 1e-9) as holding_four_fifths,
        sum(lep_citizens) as held
    from places
    group by kind, language_code, language_name, part_of
)

select
    counts.* exclude (held),
    -- What the precincts with no figure are known to hold is left out, as they are from the ranks.
    if(kind = 'precincts', counts.held, totals.lep_citizens) as lep_citizens,
    sqrt(totals.variance) as lep_citizens_se,
    totals.base_citizens < 0.99 * max(totals.base_citizens) over (partition by language_code) as is_partial,
    totals.is_too_few
from counts
inner join {{ ref('tract_language_totals') }} as totals using (kind, language_code)
