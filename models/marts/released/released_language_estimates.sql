with judged as (
    select
        *,
        {{ is_below_minimum('sample_size') }} as is_suppressed
    from {{ ref('language_estimates') }}
),

rounded as (
    select
        method,
        area_level,
        area_id,
        language_code,
        area_name,
        state_fips,
        language_name,
        rollup_name,
        is_catch_all,
        basis,
        is_headline,
        is_se_approximate,
        is_forecast,
        is_synthetic,
        is_incomplete,
        is_suppressed,
        {{ released_figures(
            ['lep_citizens'],
            {
                'sample_size': 'sample_size',
                'base_citizens': rounded_count('base_citizens'),
                'lep_share_se': rounded_rate_error('lep_share_se'),
                'illiteracy_rate': 'round(illiteracy_rate, 3)',
                'illiteracy_rate_se': rounded_rate_error('illiteracy_rate_se'),
            }
        ) }}
    from judged
)

select
    *,
    {{ ratio('lep_citizens', 'base_citizens') }} as lep_share
from rounded
