{# A source in schema inputs. `input_files` creates those, so whatever reads one must run after it. #}
{% macro input_table(name) -%}
    {%- do ref('input_files') -%}
    {{ source('inputs', name) }}
{%- endmacro %}

{# One column of `settings`, as a scalar. Options reach SQL as data and never as text, so quotes in them are safe. #}
{% macro setting(name) -%}
    (select settings.{{ name }} from {{ ref('settings') }} as settings)
{%- endmacro %}

{% macro uses_method(method) -%}
    list_contains({{ setting('methods') }}, '{{ method }}')
{%- endmacro %}
