{% macro var_names() -%}
    {{ return("""
        person_files person_table year methods national_illiteracy_rate group_list rules language_rollups census_counts
        area_covariates tribal_areas crosswalk cvap cvap_year tables tables_year official official_year bootstrap
        replicates mspe fay_herriot_estimator post_strata allow_incomplete minimum_sample unprotected seed workers
        scheduler memory_limit states forecast pums offline base_url place precincts precinct_column boundaries
        weight_column layer precinct_names town_blocks model_ladder work_directory
    """.split()) }}
{%- endmacro %}

{% macro inputs_schema() -%}
    {{ return(graph.sources['source.vra203.inputs.options'].schema if graph.sources is defined else '') }}
{%- endmacro %}

{% macro built_tables(only=none) -%}
    {%- set query = "select schema_name || '.' || table_name as name from duckdb_tables() where database_name = current_database()" -%}
    {{ return(run_query(query ~ (' and name = ' ~ quoted(only) if only else '')).columns[0].values()) }}
{%- endmacro %}

{% macro own_nodes(resource_type) -%}
    {%- set built, nodes = built_tables(), {} -%}
    {%- for node in graph.nodes.values() if node.package_name == 'vra203' and node.resource_type == resource_type -%}
        {%- do nodes.update({node.name: {
            'id': node.unique_id,
            'relation': node.relation_name,
            'tags': node.tags,
            'is_built': node.relation_name is not none and node.schema ~ '.' ~ node.alias in built,
            'is_selected': node.unique_id in selected_resources,
        }}) -%}
    {%- endfor -%}
    {{ return(nodes) }}
{%- endmacro %}

{% macro describe_run() -%}
    {%- set given = {} -%}
    {%- for name in var_names() if var(name, none) is not none -%}
        {%- do given.update({name: var(name)}) -%}
    {%- endfor -%}
    {%- if execute -%}
        {%- set typed = invocation_args_dict.vars if project_name == 'vra203' else {} -%}
        set variable vra203_run = {{ quoted(tojson({
            'vars': given,
            'other_vars': typed | reject('in', var_names()) | list,
            'schema': inputs_schema(),
            'models': own_nodes('model'),
        })) }}
    {%- endif -%}
{%- endmacro %}
