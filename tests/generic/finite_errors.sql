{% test finite_errors(model, columns) %}
    select method, area_level, area_id, lmg_code, {{ columns | join(', ') }}
    from {{ model }}
    where {% for column in columns %}{{ column }} < 0 or not isfinite({{ column }}){{ " or " if not loop.last }}{% endfor %}
{% endtest %}
