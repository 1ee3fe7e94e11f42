-- The estimates and errors from which the chance of passing each test is computed.
with estimates as (
    select * from {{ ref('estimates') }}
),

pooled as (
    select
        lmg_code,
        sum(lep_citizens) / sum(voting_age) as lep_rate,
        coalesce({{ ratio('sum(illiterate_lep_citizens)', 'sum(lep_citizens)') }}, 0) as illiteracy_rate
    from {{ ref('direct_estimates') }}
    where area_level = 'state'
    group by lmg_code
),

-- A direct rate of 0 or 100% has no replicate variance, yet is not certain. One more person, at the group's pooled
-- rate, gives it the mean and spread of a beta posterior.
steadied as (
    select
        estimates.*,
        -- The effective number of sampled LEP citizens, which a forecast has too.
        least(
            coalesce({{ ratio('estimates.lep_citizens', 'estimates.lep_citizens_se') }}, estimates.lep_citizens) ** 2,
            estimates.sample_size
        ) as lep_sampled,
        pooled.lep_rate / (estimates.sample_size + 1) as unseen_rate,
        (lep_sampled * coalesce(estimates.illiteracy_rate, 0) + pooled.illiteracy_rate) / (lep_sampled + 1)
            as steadied_rate,
        estimates.voting_age * unseen_rate as unseen,
        estimates.voting_age * sqrt(unseen_rate * (1 - unseen_rate) / (estimates.sample_size + 2)) as unseen_se,
        sqrt(steadied_rate * (1 - steadied_rate) / (lep_sampled + 2)) as steadied_se,
        unseen_rate is not null and estimates.lep_citizens = 0 as has_unseen,
        steadied_rate is not null and coalesce(estimates.illiteracy_rate_se, 0) < 1e-12 as has_steadied_rate
    from estimates
    left join pooled on estimates.lmg_code = pooled.lmg_code and estimates.model_tier = 'direct'
),

moments as (
    select
        method,
        area_level,
        area_id,
        lmg_code,
        if(has_unseen, unseen, lep_citizens) as lep_citizens,
        if(has_unseen, unseen_se, lep_citizens_se) as lep_citizens_se,
        coalesce(if(has_unseen, unseen_se, lep_share_se * base_citizens), lep_citizens_se) as share_count_se,
        if(has_steadied_rate, steadied_rate, coalesce(illiteracy_rate, 0)) as illiteracy_rate,
        if(has_steadied_rate, steadied_se, coalesce(illiteracy_rate_se, 0)) as illiteracy_rate_se
    from steadied
)

select
    moments.*,
    tests.rule_set,
    tests.count_threshold,
    tests.share_minimum_count,
    tests.share_threshold * tests.base_citizens as share_count_threshold,
    if(tests.has_illiteracy_test, tests.illiteracy_threshold, null) as illiteracy_threshold
from {{ ref('threshold_tests') }} as tests
inner join moments using (method, area_level, area_id, lmg_code)
-- Most domains are more than 30 errors short, which no distribution reaches one time in 900.
where
    tests.can_qualify
    and moments.lep_citizens + 30 * greatest(moments.lep_citizens_se, moments.share_count_se)
    >= least(tests.count_threshold, tests.share_threshold * tests.base_citizens)
    and moments.lep_citizens_se is not null
