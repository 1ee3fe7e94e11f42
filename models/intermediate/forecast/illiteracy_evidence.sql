-- No table gives illiteracy. What speaks of it is the person files' rate, the official one and the group's.
with domains as (
    select * from {{ ref('forecast_domains') }}
),

official as (
    select * from {{ ref('stg_official') }}
    where illiteracy_rate is not null
),

sampled as (
    select
        domain_id,
        allocated_lep_citizens as lep_citizens,
        allocated_illiteracy_rate as rate,
        allocated_illiteracy_rate_se ** 2 as variance,
        {{ ratio('allocated_lep_citizens ** 2', 'sampling_variance') }} as persons
    from domains
    where allocated_illiteracy_rate is not null
    union all
    select
        domain_id,
        0 as lep_citizens,
        states.illiterate_lep_citizens / states.lep_citizens as rate,
        states.illiteracy_rate_se ** 2 as variance,
        {{ ratio('states.lep_citizens', 'states.lep_citizens_se') }} ** 2 as persons
    from domains
    inner join {{ ref('sampled_estimates') }} as states using ({{ domain_key() }})
    where area_level = 'state' and states.lep_citizens > 0
),

listed_groups as (
    select
        lmg_code,
        sum(lep_citizens * illiteracy_rate) / sum(lep_citizens) as rate
    from official
    where lep_citizens > 0 and area_level != 'state'
    group by rollup(lmg_code)
)

select
    domain_id,
    domains.method,
    lmg_code,
    sampled.lep_citizens as sampled_lep_citizens,
    sampled.rate as sampled_rate,
    sampled.variance as sampled_variance,
    sampled.persons as sampled_persons,
    -- A published rate is rounded, and must stay on the side of the threshold on which the Bureau found it.
    greatest(official.illiteracy_rate, if(official.meets_illiteracy, {{ just_over('national.rate') }}, 0))
        as official_rate,
    official.illiteracy_rate_se ** 2 as official_variance,
    domains.date - {{ middle_year('official.year', 5) }} as age,
    official.is_covered is true as is_covered,
    coalesce(nullif(listed_groups.rate, 0), shipped.illiteracy_rate, nullif(all_listed.rate, 0), national.rate)
        as usual_rate
from domains
cross join {{ ref('national_illiteracy') }} as national
left join sampled using (domain_id)
left join official using (area_level, area_id, lmg_code)
left join listed_groups using (lmg_code)
left join {{ ref('group_illiteracy_rates') }} as shipped using (lmg_code)
left join listed_groups as all_listed on all_listed.lmg_code is null
where domains.kind = 'group'
