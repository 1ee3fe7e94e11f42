{% macro differ(one, other) -%}
    coalesce(abs({{ one }} - {{ other }}) > 1e-6 * greatest(abs({{ other }}), 1e-2), ({{ one }} is null) != ({{ other }} is null))
{%- endmacro %}

{% macro unlike_estimates(method, columns, is_in_steps='true') -%}
    select area_level, area_id, lmg_code
    from {{ ref('estimates') }} as estimates
    left join recomputed using (area_level, area_id, lmg_code)
    where
        estimates.method = '{{ method }}' and estimates.model_tier != 'direct' and not estimates.is_forecast
        and {{ is_in_steps }}
        and ({% for name in columns %}{{ differ('recomputed.' ~ name, 'estimates.' ~ name) }}{{ " or " if not loop.last }}{% endfor %})
{%- endmacro %}
