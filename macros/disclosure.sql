{% macro rounded_count(persons) -%}
    (case when round({{ persons }}) between 1 and 7 then 4 else 5 * round(round({{ persons }}) / 5) end)::double
{%- endmacro %}

{% macro rounded_count_error(error) -%}
    {{ rounded_count('1.645 * ' ~ error) }} / 1.645
{%- endmacro %}

{% macro rounded_rate_error(error) -%}
    round(1.645 * {{ error }}, 6) / 1.645
{%- endmacro %}

{% macro is_below_minimum(sample_size) -%}
    {{ sample_size }} < (select run_info.minimum_sample from {{ ref('run_info') }} as run_info)
{%- endmacro %}

{% macro released_figures(counts, others) -%}
    {%- for count in counts %}
    if(is_suppressed, null, {{ rounded_count(count) }}) as {{ count }},
    if(is_suppressed, null, {{ rounded_count_error(count ~ '_se') }}) as {{ count }}_se,
    {%- endfor %}
    {%- for name, value in others.items() %}
    if(is_suppressed, null, {{ value }}) as {{ name }}{{ "," if not loop.last }}
    {%- endfor %}
{%- endmacro %}
