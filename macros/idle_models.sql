{% macro idle_tags() -%}
    {%- set table = inputs_schema() ~ '.idle_tags' -%}
    {{ return(run_query('from ' ~ table).columns[0].values() if execute and inputs_schema() and built_tables(table) else []) }}
{%- endmacro %}

{% macro has_work(tag) -%}
    {{ return(tag not in idle_tags()) }}
{%- endmacro %}

{% macro is_idle(name) -%}
    {%- set idle = idle_tags() -%}
    {{ return(idle and idle | select('in', graph.nodes['model.vra203.' ~ name].tags) | list) }}
{%- endmacro %}

{% macro no_rows() -%}
    {%- set columns = graph.nodes['model.vra203.' ~ this.identifier].columns.values() if execute else [] -%}
    select {% for column in columns %}null::{{ column.data_type }} as "{{ column.name }}", {% endfor %}where false
{%- endmacro %}

{% macro published_if_run(name) -%}
    {{ no_rows() if is_idle(name) else 'select * from ' ~ ref(name) }}
{%- endmacro %}

{% macro empty_table(columns) -%}
    select {% for type, names in columns.items() %}{% for name in names.split() %}null::{{ type }} as {{ name }}, {% endfor %}{% endfor %}where false
{%- endmacro %}

{% macro ref_if_run(name, columns) -%}
    {{ '(' ~ empty_table(columns) ~ ')' if is_idle(name) else ref(name) }}
{%- endmacro %}
