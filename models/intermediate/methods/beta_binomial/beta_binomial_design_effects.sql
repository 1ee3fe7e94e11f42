-- Joyce and others (2012), eq. 10: one design effect per estimation group and stage, from the whole input.
with totals as (
    {{ nested_totals(ref('beta_binomial_cells'), 'estimation_group') }}
),

rates as (
    {% for stage, (numerator, denominator) in nested_rates().items() %}
        select
            estimation_group,
            '{{ stage }}' as stage,
            {{ denominator }}_sampled as sample_size,
            {{ replicate_ratio(numerator, denominator) }} as replicated
        from totals
        {{ "union all" if not loop.last }}
    {% endfor %}
),

variances as (
    select
        * exclude (replicated),
        replicated[1] as rate,
        {{ replicate_variance('replicated') }} as variance
    from rates
    where replicated is not null
)

select
    *,
    -- The paper keeps the actual sample size at a rate of 0 or 1. A variance of zero gives no more to go by.
    if(rate * (1 - rate) > 0 and variance > 1e-20, sample_size * variance / (rate * (1 - rate)), 1) as design_effect
from variances
