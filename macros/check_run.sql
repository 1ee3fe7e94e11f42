{% macro check_run() -%}
    {%- set models = own_nodes('model') if execute and flags.WHICH in ('run', 'build') else {} -%}
    {%- for node in models.values() if node.is_selected and node.id != 'model.vra203.input_files' -%}
        {%- for parent in graph.nodes[node.id].depends_on.nodes if parent.split('.')[1] != 'vra203' and project_name != 'vra203' -%}
            {{ exceptions.raise_compiler_error(
                'vra203 has its own ' ~ parent.split('.')[2] ~ ', and dbt would read yours in its place. Add '
                ~ '`require_ref_searches_node_package_before_root: true` to the flags of your dbt_project.yml.'
            ) }}
        {%- endfor -%}
    {%- endfor -%}
    {%- set record = inputs_schema() ~ '.loaded' -%}
    {%- if models.values() | selectattr('is_selected') | list and not models.input_files.is_selected and built_tables(record) -%}
        {%- set stored = fromjson(run_query('select vars from ' ~ record)[0][0]) -%}
        {%- for name, value in invocation_args_dict.vars.items() if name in var_names() -%}
            {%- if name == 'memory_limit' -%}
                set memory_limit = {{ quoted(value) }}
            {%- elif name not in ('workers', 'scheduler', 'work_directory') and '{{' not in value | string and var_text(value) != var_text(stored.get(name)) -%}
                {{ exceptions.raise_compiler_error(
                    'This warehouse was built with another value of the var ' ~ name ~ ', and running only some models '
                    ~ 'would mix the two: give the same vars, or run every model.'
                ) }}
            {%- endif -%}
        {%- endfor -%}
        {%- if models.run_info.is_built and not run_query('select 1 from ' ~ models.run_info.relation) -%}
            {{ exceptions.raise_compiler_error('The last run with new inputs did not finish, so some tables are empty: run every model.') }}
        {%- endif -%}
    {%- endif -%}
{%- endmacro %}

{% macro var_text(value) -%}
    {{ return(value | join(',') if value is sequence and value is not string else '' if value is none else value | string) }}
{%- endmacro %}
