{% if has_work('fay_herriot') %}
    with rates as (
        select
            area_level,
            area_id,
            {% for stage in nested_rates() %}
                {% for name in 'direct_rate effective_size regression tau2 arcsine_mse rate mse'.split() %}
                    max({{ name }}) filter (where rate_name = '{{ stage }}') as {{ stage }}_{{ name }},
                {% endfor %}
                max(benchmarked_rate - rate) filter (where rate_name = '{{ stage }}') as {{ stage }}_shift,
            {% endfor %}
            lmg_code
        from {{ ref('fay_herriot_predictions') }}
        group by all
    )

    select
        rates.*,
        estimates.voting_age,
        estimates.voting_age_se,
        estimates.lep_citizens,
        estimates.lep_citizens_se
    from rates
    inner join {{ ref('fay_herriot_estimates') }} as estimates using (area_level, area_id, lmg_code)
{% else %}
    {{ no_rows() }}
{% endif %}
