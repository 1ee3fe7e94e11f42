{#
    `dbt run` does not load seeds. This lets it work on a new or an older warehouse, and makes the same tables as
    `dbt seed`. A build that leaves the seeds out gets them here too: docs/benchmarks.md says what that saves.
#}
{% macro load_missing_seeds() -%}
    {%- if execute and (flags.WHICH == 'run' or 'seed' in (invocation_args_dict.get('exclude_resource_types') or [])) -%}
        {%- for seed in graph.nodes.values() if seed.resource_type == 'seed' %}
            create or replace table {{ seed.relation_name }} as
            from read_csv(
                {#- Left to itself, DuckDB takes the path as a pattern, and a folder such as a=b as a column. #}
                {{ quoted(modules.re.sub("([*?[])", "[\\1]", seed.root_path ~ "/" ~ seed.original_file_path)) }},
                hive_partitioning = false,
                header = true, delim = ',', quote = '"', escape = '"', comment = '', skip = 0,
                auto_type_candidates = ['boolean', 'integer', 'double', 'varchar']
                {%- if seed.config.column_types %}, types = {{ seed.config.column_types }}{% endif %}
            );
            comment on table {{ seed.relation_name }} is {{ quoted(seed.description) }};
        {%- endfor %}
    {%- endif -%}
{%- endmacro %}
