{% if has_work('dirichlet_multinomial') %}
    with errors as (
        select * from {{ ref('dirichlet_multinomial_errors') }}
        where quantity = 'lep_citizens'
    )

    select
        area_level,
        area_id,
        lmg_code,
        fits.model_id,
        direct.sample_size::integer as sampled_adults,
        direct.voting_age,
        {% for count in ['citizens', 'lep_citizens', 'illiterate_lep_citizens'] %}
            direct.{{ count }}_sampled::integer as sampled_{{ count }},
            direct.{{ count }} as direct_{{ count }},
            predictions.{{ count }},
        {% endfor %}
        domains.terms,
        predictions.mu,
        predictions.nu,
        predictions.rho,
        predictions.tau,
        predictions.direct_weight,
        errors.* exclude (area_level, area_id, lmg_code, quantity, factor, mspe),
        sqrt(errors.mspe) as lep_citizens_se
    from {{ ref('dirichlet_multinomial_predictions') }} as predictions
    inner join {{ ref('direct_estimates') }} as direct using (area_level, area_id, lmg_code)
    inner join {{ ref('dirichlet_multinomial_domains') }} as domains using (area_level, area_id, lmg_code)
    inner join {{ ref('dirichlet_multinomial_fits') }} as fits using (area_kind, lmg_code)
    left join errors using (area_level, area_id, lmg_code)
    where fits.is_accepted
{% else %}
    {{ no_rows() }}
{% endif %}
