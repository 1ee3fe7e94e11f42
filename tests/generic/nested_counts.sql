{% test nested_counts(model, columns) %}
    select method, area_level, area_id, lmg_code, {{ columns | join(', ') }}
    from {{ model }}
    where not coalesce(
        0 <= {% for column in columns %}{{ column }} and {{ column }} <= {% endfor %}1e300,
        false
    )
{% endtest %}
