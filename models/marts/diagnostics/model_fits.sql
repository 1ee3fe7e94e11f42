{% set own_columns = {
    'dirichlet_multinomial': 'minimum_sample_size, stages, terms, estimates, standard_errors, predictions',
    'beta_binomial': 'mean, concentration, mean_se, concentration_se',
    'fay_herriot': 'estimator, is_used, tau2, tau2_se, normality_p_value, residual_mean, residual_sd, terms, '
        ~ 'estimates, standard_errors',
} %}

with fits as (
    {{ empty_table({
        'varchar': 'model_id method area_kind model_tier stage reason notes',
        'integer': 'lmg_code estimation_group class areas_in_fit',
        'boolean': 'is_accepted',
        'double': 'log_likelihood aic bic minimum_eigenvalue',
    }) }}
    {% for method, columns in own_columns.items() if has_work(method) %}
        union all by name
        select
            * exclude ({{ columns }}),
            '{{ method }}' as method
        from {{ ref(method ~ '_fits') }}
        {{ "where is_used" if method == 'fay_herriot' }}
    {% endfor %}
)

select
    fits.* exclude (lmg_code),
    language_groups.lmg_code,
    language_groups.lmg_name
from fits
left join {{ ref('language_groups') }} as language_groups
    on
        fits.lmg_code = language_groups.lmg_code
        or if(fits.estimation_group <= 6, 2, null) = language_groups.lmg_code
        or fits.estimation_group = language_groups.estimation_group
