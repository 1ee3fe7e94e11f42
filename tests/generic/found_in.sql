{% test found_in(model, parent, columns) %}
    select distinct {{ columns | join(', ') }}
    from {{ model }} as child
    anti join {{ parent }} as parent using ({{ columns | join(', ') }})
    where {{ columns | join(' is not null and ') }} is not null
{% endtest %}
