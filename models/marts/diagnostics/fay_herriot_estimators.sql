{% if has_work('fay_herriot') %}
    select
        area_kind,
        lmg_code,
        stage,
        estimator,
        is_used,
        areas_in_fit,
        tau2,
        tau2_se,
        log_likelihood,
        residual_mean,
        residual_sd,
        normality_p_value
    from {{ ref('fay_herriot_fits') }}
    where is_accepted
{% else %}
    {{ no_rows() }}
{% endif %}
