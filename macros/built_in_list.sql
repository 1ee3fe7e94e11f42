{% macro built_in_list(column) -%}
    (select max(cycles.{{ column }}) from {{ ref('determination_cycles') }} as cycles)
{%- endmacro %}

{% macro official_speaks_of(state_fips, lmg_code, run) -%}
    (
        list_contains({{ run }}.official_states, {{ state_fips }}) is not false
        and list_contains({{ run }}.official_groups, {{ lmg_code }}) is not false
    )
{%- endmacro %}
