{% macro load_seeds() -%}
    {%- if execute -%}
        {%- set seeds, idle = own_nodes('seed').values(), idle_tags() -%}
        {%- set built = own_nodes('model').values() | selectattr('is_built') | rejectattr('id', 'eq', model.unique_id) | list -%}
        {%- set left_out, checksums = [], [] -%}
        {%- for node in built if not node.is_selected and not node.tags | select('in', idle) | list -%}
            {%- do left_out.append(node) -%}
        {%- endfor -%}
        {%- for seed in seeds -%}
            {%- do checksums.append(graph.nodes[seed.id].checksum.checksum) -%}
        {%- endfor -%}
        {%- set checksum, record = local_md5(checksums | sort | join), this.schema ~ '.seed_checksum' -%}
        {%- set is_renewed = not left_out and not (built_tables(record) and run_query('from ' ~ record)[0][0] == checksum) -%}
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
