{% macro generate_schema_name(custom_schema_name, node) -%}
    {%- if project_name == 'vra203' -%}
        {{ custom_schema_name or target.schema }}
    {%- else -%}
        {{ target.schema }}_vra203{{ '_' ~ custom_schema_name if custom_schema_name not in ('main', none) }}
    {%- endif -%}
{%- endmacro %}
