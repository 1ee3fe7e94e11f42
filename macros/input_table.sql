{% macro input_table(name) -%}
    {%- do ref('input_files') -%}
    {{ source('inputs', name) }}
{%- endmacro %}

{% macro setting(name) -%}
    (select settings.{{ name }} from {{ ref('settings') }} as settings)
{%- endmacro %}

{% macro uses_method(method) -%}
    list_contains({{ setting('methods') }}, '{{ method }}')
{%- endmacro %}
