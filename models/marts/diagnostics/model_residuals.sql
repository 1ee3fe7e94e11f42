-- Slud and others (2018), Figures 3 to 5.
{% if has_work('dirichlet_multinomial') %}
    with pairs as (
        select
            predictions.area_level,
            predictions.area_id,
            predictions.lmg_code,
            direct.sample_size,
            predictions.direct_weight,
            direct.citizens / direct.voting_age as direct_citizenship_rate,
            predictions.mu as mean_citizenship_rate,
            {{ ratio('direct.lep_citizens', 'direct.citizens') }} as direct_lep_rate,
            predictions.nu as mean_lep_rate
        from {{ ref('dirichlet_multinomial_predictions') }} as predictions
        inner join {{ ref('direct_estimates') }} as direct using (area_level, area_id, lmg_code)
    )

    select
        *,
        direct_citizenship_rate - mean_citizenship_rate as citizenship_residual,
        direct_lep_rate - mean_lep_rate as lep_residual
    from pairs
{% else %}
    {{ no_rows() }}
{% endif %}
