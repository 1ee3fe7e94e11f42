{# The tags of the models for which the loaded inputs leave nothing to do, and which need not have been built. #}
{% macro idle_tags() -%}
    {%- set table = inputs_schema() ~ '.idle_tags' -%}
    {%- set is_known = execute and model.resource_type != 'unit_test' and built_tables(table) -%}
    {{ return(run_query('from ' ~ table).columns[0].values() if is_known else []) }}
{%- endmacro %}

{% macro has_work(tag) -%}
    {{ return(tag not in idle_tags()) }}
{%- endmacro %}

{% macro is_idle(name) -%}
    {{ return(execute and idle_tags() | select('in', graph.nodes['model.vra203.' ~ name].tags) | list | length > 0) }}
{%- endmacro %}

{# A published table keeps its columns in every run. #}
{% macro no_rows() -%}
    {%- set columns = graph.nodes['model.vra203.' ~ this.identifier].columns.values() if execute else [] -%}
    select {% for column in columns %}null::{{ column.data_type }} as "{{ column.name }}", {% endfor %}where false
{%- endmacro %}

{% macro published_if_run(name) -%}
    {{ no_rows() if is_idle(name) else 'select * from ' ~ ref(name) }}
{%- endmacro %}

{# `ref`, or an empty table for an idle model. `columns` has the names of those that are read, by their type. #}
{% macro ref_if_run(name, columns) -%}
    {%- if is_idle(name) -%}
        (select {% for type, names in columns.items() %}{% for column in names.split() %}null::{{ type }} as {{ column }}, {% endfor %}{% endfor %}where false)
    {%- else -%}
        {{ ref(name) }}
    {%- endif -%}
{%- endmacro %}
