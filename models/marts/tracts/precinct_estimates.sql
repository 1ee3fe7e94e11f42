with splits as (
    select
        *,
        -- What lies outside every precinct is one more piece of the tract.
        1 - 2 * fraction + sum(fraction ** 2) over same_tract + (1 - sum(fraction) over same_tract) ** 2 as unshared,
        if(counts_persons, {{ constant('split_spread_persons') }}, {{ constant('split_spread_other') }}) as spread
    from {{ ref('tract_splits') }}
    window same_tract as (partition by area_id)
),

-- Wachter and Freedman (2000), eq. 2: giving a piece its tract's rate p costs H², which goes as p(1 − p).
-- The piece's part of the tract's citizens is itself uncertain.
sums as (
    select
        splits.precinct,
        figures.language_code,
        -- A precinct is unknown if any of its people live in a tract with no figure.
        if(bool_or(figures.lep_citizens is null and splits.fraction > 0), null, 1) as if_known,
        coalesce(sum(splits.fraction * figures.lep_citizens), 0) as known_lep_citizens,
        if_known * known_lep_citizens as lep_citizens,
        if_known * sum(splits.fraction * figures.base_citizens) as base_citizens,
        sum(splits.fraction ** 2 * figures.lep_citizens_variance) as tract_variance,
        sum(
            splits.fraction ** 2 * greatest(splits.unshared, 0) * figures.lep_citizens * (
                coalesce(figures.squared_max_fraction, 0) * (figures.base_citizens - figures.lep_citizens)
                + splits.spread ** 2 * figures.lep_citizens
            )
        ) as split_variance
    from splits
    inner join {{ ref('tract_figures') }} as figures using (area_id)
    group by splits.precinct, figures.language_code
)

select
    sums.precinct,
    language_code,
    languages.language_name,
    languages.part_of,
    sums.lep_citizens,
    sums.known_lep_citizens,
    sums.if_known * sqrt(sums.tract_variance + sums.split_variance) as lep_citizens_se,
    sums.if_known * sqrt(sums.split_variance) as splitting_se,
    sums.base_citizens,
    {{ ratio('sums.lep_citizens', 'sums.base_citizens') }} as lep_share,
    {{ margin('lep_citizens_se') }} > sums.lep_citizens as is_unsure,
    {{ ranking('sums.lep_citizens', 'sums.precinct') }}
from sums
inner join {{ ref('tract_languages') }} as languages using (language_code)
inner join {{ ref('tract_language_totals') }} as totals using (language_code)
where totals.kind = 'precincts'
