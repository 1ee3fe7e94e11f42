with direct as (
    select * from {{ ref('language_direct') }}
),

-- Each state's areas are scaled to its direct estimate.
benchmarked as (
    select
        area_level,
        area_id,
        lmg_code,
        sample_size,
        base_citizens,
        expected * ratio * state_total / sum(expected * ratio) over (partition by state_fips, lmg_code) as lep_citizens,
        -- The product of two uncertain factors, and never surer than the state's total.
        (1 + ratio_variance / ratio ** 2) * (1 + (state_error * (1 - own_weight)) ** 2) - 1 as relative_variance,
        lep_citizens * greatest(sqrt(relative_variance), state_error) as lep_citizens_se,
        lep_citizens_se / base_citizens as lep_share_se
    from {{ ref('language_counts') }}
    inner join {{ ref('language_ratios') }} using (area_level, area_id, lmg_code)
),

smoothed as (
    select
        *,
        'poisson_gamma' as model_tier
    from benchmarked
    where sample_size > 0 or lep_citizens >= 1
    union all by name
    select
        *,
        'direct' as model_tier
    from direct
    anti join benchmarked using (area_level, area_id, lmg_code)
)

select
    *,
    'direct' as method,
    'direct' as model_tier
from direct
union all by name
select
    *,
    'poisson_gamma' as method
from smoothed
where {{ setting('language_method') }} = 'poisson_gamma'
