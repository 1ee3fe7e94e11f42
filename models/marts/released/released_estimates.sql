with judged as (
    select
        *,
        {{ is_below_minimum('sample_size') }} as is_suppressed
    from {{ ref('estimates') }}
),

rounded as (
    select
        {{ domain_key() }},
        area_name,
        state_fips,
        lmg_name,
        model_tier,
        is_se_approximate,
        is_forecast,
        is_synthetic,
        is_incomplete,
        is_suppressed,
        {{ released_figures(
            ['population', 'voting_age', 'citizens', 'lep_citizens', 'illiterate_lep_citizens', 'base_citizens'],
            {
                'sample_size': 'sample_size',
                'base_sample_size': 'base_sample_size',
                'has_zero_variance': 'has_zero_variance',
                'lep_share_se': rounded_rate_error('lep_share_se'),
                'illiteracy_rate_se': rounded_rate_error('illiteracy_rate_se'),
            }
        ) }}
    from judged
)

-- Rates come from the rounded counts, so that they cannot undo the rounding.
select
    *,
    {{ ratio('lep_citizens', 'base_citizens') }} as lep_share,
    {{ ratio('illiterate_lep_citizens', 'lep_citizens') }} as illiteracy_rate
from rounded
