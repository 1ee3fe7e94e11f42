{% macro show_warnings(results) -%}
    {%- if execute -%}
        {%- set built = results | selectattr('status', 'eq', 'success') | map(attribute='node') | selectattr('package_name', 'eq', 'vra203') | map(attribute='name') | list -%}
        {%- set models, inputs = own_nodes('model'), inputs_schema() -%}
        {%- if 'run_info' in built -%}
            {%- for row in run_query('select unnest(warnings) from ' ~ models.run_info.relation) -%}
                {%- do log('Warning: ' ~ printable(row[0]), info=true) -%}
            {%- endfor -%}
        {%- elif 'input_files' in built -%}
            {%- for row in run_query("select message from {0}.completeness union all select message from {0}.notes union all select 'The input is SYNTHETIC.' from {0}.survey where is_synthetic" | replace('{0}', inputs)) -%}
                {%- do log('Warning: ' ~ printable(row[0]), info=true) -%}
            {%- endfor -%}
        {%- endif -%}
        {%- if 'estimate_warnings' in built -%}
            {%- for row in run_query("select replace(kind, '_', ' '), count(*) from " ~ models.estimate_warnings.relation ~ " group by all order by all") -%}
                {%- do log('Warning: ' ~ row[0] ~ ', in ' ~ row[1] ~ (' row' if row[1] == 1 else ' rows') ~ ' of the table estimate_warnings.', info=true) -%}
            {%- endfor -%}
        {%- endif -%}
    {%- endif -%}
{%- endmacro %}

{% macro printable(text) -%}
    {{ return(modules.re.sub('[\\x00-\\x1f\\x7f-\\x9f\\u202a-\\u202e\\u2066-\\u2069]', '?', text)) }}
{%- endmacro %}
