-- The towns with no figure of their own share a part of their county's, by their citizens of the group's race.
with best as (
    select
        domains.* exclude (sampling_variance, date),
        figures.* exclude (domain_id),
        figures.sampling_variance + figures.relative_variance * figures.figure ** 2 as variance
    from {{ ref('own_figures') }} as figures
    inner join {{ ref('forecast_domains') }} as domains using (domain_id)
    where figures.source != 'bound'
    qualify row_number() over (partition by domain_id order by variance / (figure + 1) ** 2, source) = 1
),

pieces as (
    select
        counties.* exclude (domain_id, area_level, area_id),
        pieces.area_id,
        pieces.piece_id,
        pieces.county_part,
        towns.figure is null as takes_share,
        {{ local_spread("counties.family = 'hispanic'") }} as spread,
        sum(if(takes_share, pieces.county_part, 0)) over same_county as rest_part,
        counties.figure - coalesce(sum(towns.figure * pieces.town_part) over same_county, 0) as left_over,
        counties.variance + coalesce(sum(towns.variance * pieces.town_part) over same_county, 0) as left_over_variance
    from {{ ref('town_pieces') }} as pieces
    inner join best as counties on pieces.county_id = counties.area_id and pieces.family = counties.family
    left join best as towns
        on pieces.area_id = towns.area_id and counties.method = towns.method and counties.lmg_code = towns.lmg_code
    window same_county as (partition by counties.domain_id)
),

-- Their part is the mean, by precision, of what the other towns leave over and what the county's rate gives them.
-- A Connecticut town has an old county and a planning region, and takes the more precise.
shares as (
    select
        *,
        figure * rest_part as at_county_rate,
        (spread * at_county_rate) ** 2 as county_rate_variance,
        coalesce({{ ratio('county_rate_variance', 'county_rate_variance + left_over_variance') }}, 0) as weight,
        greatest(at_county_rate + weight * (left_over - at_county_rate), 0)
        * coalesce({{ ratio('county_part', 'rest_part') }}, 0) as share,
        least(variance / (figure + 1) ** 2, 1) as county_variance
    from pieces
    where takes_share
    qualify row_number() over (partition by method, area_id, piece_id, lmg_code order by county_variance, share) = 1
),

figures as (
    select
        domains.domain_id,
        'county' as source,
        'the county''s rate, from ' || first(shares.basis order by share desc, piece_id asc) as basis,
        sum(share) as figure,
        {{ table_dispersion(5) }} * sum(share) + {{ constant('rounding_variance') }} as sampling_variance,
        min(county_variance) + greatest(max(spread), {{ constant('town_spread') }}) ** 2 as relative_variance,
        first(shares.date order by share desc, piece_id asc) as date,
        false as shows_trend,
        null::varchar as replaces
    from shares
    inner join {{ ref('forecast_domains') }} as domains using (method, area_id, lmg_code)
    group by domains.domain_id
)

select {{ figure_columns() }} from figures
