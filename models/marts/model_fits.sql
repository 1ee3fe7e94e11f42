with fits as (
    select
        * exclude (minimum_sample_size, stages),
        'dirichlet_multinomial' as method
    from {{ ref('dirichlet_multinomial_fits') }}
    union all by name
    select
        * exclude (mean, concentration, mean_se, concentration_se),
        'beta_binomial' as method
    from {{ ref('beta_binomial_fits') }}
    union all by name
    select
        * exclude (estimator, is_used, tau2, tau2_se, normality_p_value, residual_mean, residual_sd),
        'fay_herriot' as method
    from {{ ref('fay_herriot_fits') }}
    where is_used
)

select
    fits.* exclude (lmg_code, terms, estimates, standard_errors),
    language_groups.lmg_code,
    language_groups.lmg_name
from fits
left join {{ ref('language_groups') }} as language_groups
    on
        fits.lmg_code = language_groups.lmg_code
        or if(fits.estimation_group <= 6, 2, null) = language_groups.lmg_code
        or fits.estimation_group = language_groups.estimation_group
