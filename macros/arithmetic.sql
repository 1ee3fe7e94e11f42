{% macro ratio(numerator, denominator) -%}
    (({{ numerator }}) / nullif({{ denominator }}, 0))
{%- endmacro %}

{% macro smoothed_logit(numerator, denominator, sample_size) -%}
    {%- set hits = sample_size ~ ' * coalesce(' ~ ratio(numerator, denominator) ~ ', 0)' -%}
    ln(({{ hits }} + 0.5) / ({{ sample_size }} - {{ hits }} + 0.5))
{%- endmacro %}

{% macro percentiles(value) -%}
    {% for percent in [5, 25, 50, 75, 95] -%}
        quantile_cont({{ value }}, {{ percent / 100 }}) as percentile_{{ percent }}{{ ", " if not loop.last }}
    {%- endfor %}
{%- endmacro %}

{% macro range_label(value, edges) -%}
    case
        {% for high in edges[1:] -%}
        when {{ value }} > {{ edges[loop.index0] }} and {{ value }} <= '{{ high }}'::double then '({{ edges[loop.index0] }}, {{ high }}]'
        {% endfor -%}
    end
{%- endmacro %}

{% macro margin(standard_error) -%}
    1.645 * {{ standard_error }}
{%- endmacro %}
