{# As plain lines and not as dbt's warnings, which --warn-error would turn into a failure. #}
{% macro show_warnings(results) -%}
    {%- if execute -%}
        {%- set built = results | selectattr('status', 'eq', 'success') | map(attribute='node.name') | list -%}
        {%- if 'run_info' in built -%}
            {%- for row in run_query('select unnest(warnings) from main.run_info') -%}
                {%- do log('Warning: ' ~ printable(row[0]), info=true) -%}
            {%- endfor -%}
        {%- elif 'input_files' in built -%}
            {%- for row in run_query("select message from inputs.completeness union all select message from inputs.notes union all select 'The input is SYNTHETIC.' from inputs.survey where is_synthetic") -%}
                {%- do log('Warning: ' ~ printable(row[0]), info=true) -%}
            {%- endfor -%}
        {%- endif -%}
        {%- if 'estimate_warnings' in built -%}
            {%- for row in run_query("select replace(kind, '_', ' '), count(*) from main.estimate_warnings group by all order by all") -%}
                {%- do log('Warning: ' ~ row[0] ~ ', in ' ~ row[1] ~ (' row' if row[1] == 1 else ' rows') ~ ' of the table estimate_warnings.', info=true) -%}
            {%- endfor -%}
        {%- endif -%}
    {%- endif -%}
{%- endmacro %}

{# A control character in a name from a user's file must not reach the terminal as a command. #}
{% macro printable(text) -%}
    {{ return(modules.re.sub('[\\x00-\\x1f\\x7f-\\x9f\\u202a-\\u202e\\u2066-\\u2069]', '?', text)) }}
{%- endmacro %}
