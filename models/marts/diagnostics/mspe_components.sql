{% if has_work('dirichlet_multinomial') %}
    select
        area_level,
        area_id,
        lmg_code,
        quantity,
        bias,
        within,
        "between", -- noqa: RF06
        total_term,
        mspe,
        effective_size,
        true_rate,
        true_rate_variance,
        factor,
        factor_variance,
        covariance
    from {{ ref('dirichlet_multinomial_errors') }}
    where quantity != 'lep_rate' and not (area_level = 'state' and {{ is_partial('area_id') }})
{% else %}
    {{ no_rows() }}
{% endif %}
