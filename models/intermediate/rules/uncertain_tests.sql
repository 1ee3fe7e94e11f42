-- The mean and spread of each true figure, from which the chance of passing each test is computed.
with estimates as (
    {{ tested_estimates() }}
),

-- A model's prediction is its paper's, and need not stand in the middle of what the area's own sample allows. A
-- forecast's figure and error are already the mean and spread, so its chance comes from them and nothing else.
posteriors as (
    select
        'dirichlet_multinomial' as method,
        true as is_sampled,
        area_level,
        area_id,
        {% for quantity in ['lep_citizens', 'lep_share', 'illiteracy_rate'] %}
            max(expected) filter (where quantity = '{{ quantity }}') as {{ quantity }},
            sqrt(max(within + total_term) filter (where quantity = '{{ quantity }}')) as {{ quantity }}_se,
        {% endfor %}
        lmg_code
    from {{ ref_if_run('dirichlet_multinomial_posteriors', {
        'varchar': 'area_level area_id quantity', 'integer': 'lmg_code', 'double': 'expected within total_term'
    }) }}
    group by all
),

group_sums as (
    select
        lmg_code,
        sum(sample_size) as adults_sampled,
        least({{ ratio('sum(lep_citizens) ** 2', 'sum(lep_citizens_se ** 2)') }}, sum(lep_citizens_sampled))
            as lep_sampled,
        sum(lep_citizens) / sum(voting_age) as lep_rate,
        coalesce({{ ratio('sum(illiterate_lep_citizens)', 'sum(lep_citizens)') }}, 0) as illiteracy_rate
    from {{ ref('direct_estimates') }}
    where area_level = 'state'
    group by lmg_code
),

-- One person on either side keeps a group's rate above zero where none of its sample was LEP, or illiterate.
pooled as (
    select
        lmg_code,
        group_sums.illiteracy_rate = 0 as has_no_illiterate,
        (adults_sampled * lep_rate + 1) / (adults_sampled + 2) as lep_rate,
        (lep_sampled * illiteracy_rate + 1) / (lep_sampled + 2) as illiteracy_rate
    from group_sums
),

-- A rate of 0 or 100% may have no variance, yet is not certain. It gets the mean and spread of a beta posterior. The
-- prior has the group's pooled rate as its mean and the weight of one such person, so areas may well have twice that.
steadied as (
    select
        estimates.*,
        -- The effective number of sampled LEP citizens, which a forecast has too.
        least(
            coalesce({{ ratio('estimates.lep_citizens', 'estimates.lep_citizens_se') }}, estimates.lep_citizens) ** 2,
            estimates.sample_size
        ) as lep_sampled,
        estimates.sample_size + 1 / pooled.lep_rate as adults_with_prior,
        lep_sampled + 1 / pooled.illiteracy_rate as lep_with_prior,
        1 / adults_with_prior as unseen_rate,
        (lep_sampled * coalesce(estimates.illiteracy_rate, 0) + 1) / lep_with_prior as steadied_rate,
        estimates.voting_age * unseen_rate as unseen,
        estimates.voting_age * sqrt(unseen_rate * (1 - unseen_rate) / (adults_with_prior + 1)) as unseen_se,
        sqrt(steadied_rate * (1 - steadied_rate) / (lep_with_prior + 1)) as steadied_se,
        estimates.is_forecast is not true as is_sampled,
        is_sampled and estimates.lep_citizens = 0 and estimates.lep_citizens_se < unseen_se as has_unseen,
        (pooled.has_no_illiterate and estimates.illiteracy_rate < steadied_rate)
        or estimates.illiteracy_rate is null
        or coalesce(estimates.illiteracy_rate_se, 0) < 1e-9
        or (
            coalesce(estimates.illiteracy_rate, 0) not between 1e-9 and 1 - 1e-9
            and (estimates.model_tier = 'direct' or estimates.illiteracy_rate_se < steadied_se)
        ) as lacks_variation,
        is_sampled and lacks_variation as has_steadied_rate
    from estimates
    left join pooled using (lmg_code)
    where estimates.lep_citizens_se is not null
),

stated as (
    select
        method,
        area_level,
        area_id,
        lmg_code,
        if(has_unseen, unseen, lep_citizens) as expected_count,
        if(has_unseen, unseen_se, lep_citizens_se) as count_se,
        coalesce(if(has_unseen, unseen_se, lep_share_se * base_citizens), lep_citizens_se) as share_count_se,
        coalesce(if(has_steadied_rate, steadied_rate, null), illiteracy_rate, 0) as expected_rate,
        coalesce(if(has_steadied_rate, steadied_se, null), illiteracy_rate_se, 0) as rate_se,
        base_citizens,
        is_sampled
    from steadied
),

moments as (
    select
        method,
        area_level,
        area_id,
        lmg_code,
        coalesce(posteriors.lep_citizens, stated.expected_count) as lep_citizens,
        coalesce(posteriors.lep_citizens_se, stated.count_se) as lep_citizens_se,
        coalesce(posteriors.lep_share_se * stated.base_citizens, stated.share_count_se) as share_count_se,
        coalesce(posteriors.illiteracy_rate, stated.expected_rate) as illiteracy_rate,
        coalesce(posteriors.illiteracy_rate_se, stated.rate_se) as illiteracy_rate_se
    from stated
    left join posteriors using (method, area_level, area_id, lmg_code, is_sampled)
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
