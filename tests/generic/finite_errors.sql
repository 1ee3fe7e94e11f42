{# The rows in which an error is negative, infinite or NaN. Null is allowed: it means that there is none. #}
{% test finite_errors(model, columns) %}
    select method, area_level, area_id, lmg_code, {{ columns | join(', ') }}
    from {{ model }}
    where {% for column in columns %}{{ column }} < 0 or not isfinite({{ column }}){{ " or " if not loop.last }}{% endfor %}
{% endtest %}
