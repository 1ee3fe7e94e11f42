{% test keeps_rows(model, parent, row_count='count(*)', parent_condition='true') %}
    select {{ row_count }} as kept, (select count(*) from {{ parent }} where {{ parent_condition }}) as given
    from {{ model }}
    having kept not in (0, given)
{% endtest %}
