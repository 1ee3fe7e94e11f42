with joined as (
    select
        domains.* exclude (model_tier),
        blended.* exclude (domain_id, lep_citizens),
        illiteracy.* exclude (domain_id),
        case
            when blended.official_basis is not null then 'estimate' when blended.was_left_out then 'absence'
        end as anchor,
        coalesce(
            domains.model_tier,
            case
                when blended.table_basis is not null then 'published_tables'
                when blended.county_basis is not null then 'county_rate'
                else 'official_list'
            end
        ) as model_tier,
        least(
            blended.lep_citizens,
            if(domains.is_rate_controlled and blended.table_basis is null, domains.citizens, domains.base_citizens),
            domains.base_citizens
        ) as lep_citizens,
        domains.base_citizens * {{ ratio('official.citizens', 'official.base_citizens') }} as listed_citizens
    from {{ ref('forecast_domains') }} as domains
    inner join {{ ref('blended_forecasts') }} as blended using (domain_id)
    inner join {{ ref('forecast_illiteracy') }} as illiteracy using (domain_id)
    left join {{ ref('stg_official') }} as official using (area_level, area_id, lmg_code)
    where domains.kind = 'group'
),

sized as (
    select
        * exclude (citizens),
        -- Where no control fixes the group's size, the official file has the same say in it as in the LEP count.
        coalesce(
            citizens + if(is_rate_controlled, 0, coalesce(official_weight * (listed_citizens - citizens), 0)),
            listed_citizens
        ) as size,
        if(size is null, null, least(greatest(size, lep_citizens), base_citizens)) as citizens,
        sqrt(variance + control_relative_variance * ((1 - table_weight) * lep_citizens) ** 2) as lep_citizens_se
    from joined
)

select
    *,
    citizens + noncitizens as voting_age,
    lep_citizens * illiteracy_rate as illiterate_lep_citizens,
    sqrt((illiteracy_rate * lep_citizens_se) ** 2 + (lep_citizens * illiteracy_rate_se) ** 2)
        as illiterate_lep_citizens_se,
    {{ ratio('lep_citizens_se', 'base_citizens') }} as lep_share_se,
    {{ ratio('lep_citizens_se', 'citizens') }} as lep_rate_se
from sized
