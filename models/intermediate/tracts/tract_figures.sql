with totals as (
    select * from {{ ref('tract_totals') }}
),

-- C16001 counts children and non-citizens too, whose part differs between languages.
languages as (
    select
        area_id,
        shares.language_code,
        shares.speakers,
        totals.base_citizens,
        totals.model,
        totals.dispersion,
        shares.share,
        totals.squared_max_fraction,
        shares.share * totals.lep_citizens as lep_citizens,
        (totals.lep_citizens ** 2 + totals.lep_citizens_variance) * shares.share_variance
        + shares.share ** 2 * totals.lep_citizens_variance
        + ({{ constant('language_ratio_spread') }} * shares.share * (1 - shares.share) * totals.lep_citizens) ** 2
            as lep_citizens_variance
    from {{ ref('tract_language_shares') }} as shares
    inner join totals using (area_id)
    where totals.language_code = 'other'
),

figures as (
    select * from totals
    union all by name
    select * from languages
),

known_languages as (
    select distinct language_code from figures
)

-- A tract with no figure keeps its row.
select
    figures.* exclude (area_id, language_code),
    area_id,
    language_code,
    place_tracts.place_fraction
from {{ ref('stg_place_tracts') }} as place_tracts
cross join known_languages
left join figures using (area_id, language_code)
