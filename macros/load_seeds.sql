{% macro seed_checksum() -%}
    {%- set checksums = [] -%}
    {%- for seed in own_nodes('seed').values() -%}
        {%- do checksums.append(graph.nodes[seed.id].checksum.checksum) -%}
    {%- endfor -%}
    {{ return(local_md5(checksums | sort | join)) }}
{%- endmacro %}

{% macro seed_record() -%}
    {{ return(graph.nodes['model.vra203.input_files'].schema ~ '.seed_checksum') }}
{%- endmacro %}

{% macro runs_every_model(models) -%}
    {%- set idle = idle_tags() -%}
    {%- for node in models if node.is_built and not node.is_selected and not node.tags | select('in', idle) | list -%}
        {{ return(false) }}
    {%- endfor -%}
    {{ return(true) }}
{%- endmacro %}

{% macro check_seeds() -%}
    {%- set is_seeding = execute and flags.WHICH in ('seed', 'build') and own_nodes('seed').values() | selectattr('is_selected') | list -%}
    {%- if is_seeding and built_tables(seed_record()) and run_query('from ' ~ seed_record())[0][0] != seed_checksum() -%}
        {%- if not runs_every_model(own_nodes('model').values()) -%}
            {{ exceptions.raise_compiler_error(
                'A seed of vra203 has changed since this warehouse was built, and would be at odds with its results: '
                ~ 'run every model, which loads the seeds too.'
            ) }}
        {%- endif -%}
        {#- If this build fails and the edit is undone, the next run must still load the seeds again. #}
        update {{ seed_record() }} set checksum = ''
    {%- endif -%}
{%- endmacro %}

{% macro load_seeds() -%}
    {%- if execute -%}
        {%- set seeds, checksum, record = own_nodes('seed').values(), seed_checksum(), seed_record() -%}
        {%- set built = own_nodes('model').values() | selectattr('is_built') | rejectattr('id', 'eq', model.unique_id) | list -%}
        {%- set is_renewed = runs_every_model(built) and not (built_tables(record) and run_query('from ' ~ record)[0][0] == checksum) -%}
        {%- if is_renewed -%}
            create or replace table {{ record }} as select '{{ checksum }}' as checksum;
            {% for node in built %}delete from {{ node.relation }};{% endfor %}
        {%- endif -%}
        {%- for seed in seeds if not seed.is_selected and (is_renewed or not seed.is_built) -%}
            {%- set node = graph.nodes[seed.id] %}
            create schema if not exists {{ adapter.quote(node.schema) }};
            create or replace table {{ seed.relation }} as
            from read_csv(
                {#- Left to itself, DuckDB takes the path as a pattern, and a folder such as a=b as a column. #}
                {{ quoted(modules.re.sub("([*?[])", "[\\1]", node.root_path ~ "/" ~ node.original_file_path)) }},
                hive_partitioning = false,
                header = true, delim = ',', quote = '"', escape = '"', comment = '', skip = 0,
                auto_type_candidates = ['boolean', 'integer', 'double', 'varchar']
                {%- if node.config.column_types %}, types = {{ node.config.column_types }}{% endif %}
            );
            comment on table {{ seed.relation }} is {{ quoted(node.description) }};
            {%- for column in node.columns.values() %}
            comment on column {{ seed.relation }}.{{ adapter.quote(column.name) }} is {{ quoted(column.description) }};
            {%- endfor -%}
        {%- endfor -%}
    {%- endif -%}
{%- endmacro %}
