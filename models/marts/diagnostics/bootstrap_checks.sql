{% if has_work('dirichlet_multinomial') %}
    select distinct
        mspe.area_kind,
        mspe.lmg_code,
        language_groups.lmg_name,
        language_groups.family,
        mspe.sum_of_squares,
        mspe.lack_of_fit_quantile,
        mspe.lack_of_fit_quantile not between 0.025 and 0.975 as shows_lack_of_fit,
        mspe.refits,
        mspe.retried,
        mspe.failed
    from {{ ref('dirichlet_multinomial_mspe') }} as mspe
    inner join {{ ref('language_groups') }} as language_groups using (lmg_code)
{% else %}
    {{ no_rows() }}
{% endif %}
