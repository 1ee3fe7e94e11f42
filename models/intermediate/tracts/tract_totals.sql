-- Chand and Alexander, section 3: the tracts are scaled to the county's figure. A ratio keeps each of them above zero.
with tracts as (
    select
        domains.*,
        fits.* exclude (area_id, language_code),
        left(area_id, 5) as county_id,
        coalesce(fits.rate * domains.base_citizens, 0) as smoothed
    from {{ ref('tract_domains') }} as domains
    left join {{ ref('tract_fits') }} as fits using (area_id, language_code)
    where domains.is_in_county
),

counties as (
    select * from {{ ref('tract_measures') }}
    where len(area_id) = 5
),

languages as (
    select distinct language_code from tracts
),

gaps as (
    select distinct
        left(area_id, 5) as county_id,
        languages.language_code
    from {{ ref('stg_place_tracts') }}
    cross join languages
    anti join tracts using (area_id, language_code)
),

targets as (
    select
        tracts.county_id,
        tracts.language_code,
        -- Tracts that lack some of the county's citizens must not be given all its LEP citizens.
        sum(tracts.base_citizens) < 0.99 * max(bases.value) or bool_or(gaps.county_id is not null) as lacks_tracts,
        coalesce(if(lacks_tracts, null, max(counties.value)), sum(tracts.published)) as published_total,
        -- A county's zero is no more certain than a tract's: it is read as half a sampled person.
        coalesce(nullif(published_total, 0), least(avg(tracts.dispersion) / 2, sum(tracts.smoothed))) as target,
        {{ ratio('target', 'sum(tracts.smoothed)') }} as scale
    from tracts
    left join gaps using (county_id, language_code)
    left join counties on tracts.county_id = counties.area_id and tracts.language_code = counties.measure
    left join counties as bases on tracts.county_id = bases.area_id and bases.measure = 'citizens'
    group by tracts.county_id, tracts.language_code
)

select
    tracts.* exclude (smoothed, rate, rate_variance),
    targets.lacks_tracts,
    least(coalesce(targets.scale * tracts.smoothed, 0), tracts.base_citizens) as lep_citizens,
    -- A variance grows with the count.
    coalesce(greatest(targets.scale, 1) * tracts.rate_variance * tracts.base_citizens ** 2, 0) as lep_citizens_variance
from tracts
inner join targets using (county_id, language_code)
