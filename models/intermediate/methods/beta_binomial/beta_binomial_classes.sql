-- Section 6: a jurisdiction with no proxy takes the commonest class of its state, or failing that of all.
with proxies as (
    select * from {{ ref('beta_binomial_proxy_classes') }}
),

tallies as (
    select
        family,
        stage,
        class,
        state_fips,
        count(*) as jurisdictions
    from proxies
    where class is not null
    group by family, stage, class, rollup(state_fips)
),

commonest as (
    select * from tallies
    qualify row_number() over (partition by family, stage, state_fips order by jurisdictions desc, class asc) = 1
)

select
    proxies.area_level,
    proxies.area_id,
    proxies.family,
    proxies.stage,
    proxies.proxy,
    proxies.classes_formed,
    proxies.terms,
    coalesce(proxies.class, in_state.class, overall.class, 1) as class,
    case
        when proxies.class is not null then 'proxy'
        when in_state.class is not null then 'commonest_in_state'
        else 'commonest_overall'
    end as decided_by
from proxies
left join commonest as in_state
    on proxies.family = in_state.family and proxies.stage = in_state.stage and proxies.state_fips = in_state.state_fips
left join commonest as overall
    on proxies.family = overall.family and proxies.stage = overall.stage and overall.state_fips is null
