{# As in the Bureau's public files of 2016: 0 stays 0, 1 to 7 become 4, and the rest go to the nearest 5. #}
{% macro rounded_count(persons) -%}
    (case when round({{ persons }}) between 1 and 7 then 4 else 5 * round(round({{ persons }}) / 5) end)::double
{%- endmacro %}

{# It is the 90% margin that gets published, and so that is what is rounded. #}
{% macro rounded_count_error(error) -%}
    {{ rounded_count('1.645 * ' ~ error) }} / 1.645
{%- endmacro %}

{# The Bureau gives a rate's margin to four decimals of a percent. #}
{% macro rounded_rate_error(error) -%}
    round(1.645 * {{ error }}, 6) / 1.645
{%- endmacro %}

{% macro is_below_minimum(sample_size) -%}
    {{ sample_size }} < (select run_info.minimum_sample from {{ ref('run_info') }} as run_info)
{%- endmacro %}

{# A select list of the `counts`, their errors and the `others`, rounded, and null where `is_suppressed`. #}
{% macro released_figures(counts, others) -%}
    {%- for count in counts %}
    if(is_suppressed, null, {{ rounded_count(count) }}) as {{ count }},
    if(is_suppressed, null, {{ rounded_count_error(count ~ '_se') }}) as {{ count }}_se,
    {%- endfor %}
    {%- for name, value in others.items() %}
    if(is_suppressed, null, {{ value }}) as {{ name }}{{ "," if not loop.last }}
    {%- endfor %}
{%- endmacro %}
