{% macro tested_estimates() -%}
    select * from {{ ref('combined_estimates') }}
    union all by name
    select * from {{ ref('language_figures') }} where rollup_name is null
{%- endmacro %}
