{% test unique_key(model, columns, nullable=[]) %}
    select {{ (columns + nullable) | join(', ') }}, count(*) as times
    from {{ model }}
    group by all
    having count(*) > 1 or {{ columns | join(' is null or ') }} is null
{% endtest %}
