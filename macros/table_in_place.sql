{#
    dbt's `table`, without its swap. That builds under another name and renames, so that readers keep the old table
    meanwhile. The command line builds in a file that no one reads, and it alone asks for this materialization.
    docs/benchmarks.md says what it saves.
#}
{% materialization table_in_place, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {%- set relation = this.incorporate(type='table') -%}
    {{ run_hooks(pre_hooks, inside_transaction=false) }}
    {#- Before the transaction, since a Python model's own cursor must see it. #}
    {{ drop_relation_if_exists(load_cached_relation(this)) }}
    {{ run_hooks(pre_hooks, inside_transaction=true) }}
    {% call statement('main', language=model['language']) -%}
        {{- create_table_as(false, relation, compiled_code, model['language']) }}
    {%- endcall %}
    {% do create_indexes(relation) %}
    {{ run_hooks(post_hooks, inside_transaction=true) }}
    {% do apply_grants(relation, config.get('grants'), should_revoke=false) %}
    {% do persist_contracted_docs(relation) if config.get('contract').enforced else persist_docs(relation, model) %}
    {% do adapter.commit() %}
    {{ run_hooks(post_hooks, inside_transaction=false) }}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}

{# dbt's `persist_docs` in one statement. That twice asks which columns exist, and a contract has just checked them. #}
{% macro persist_contracted_docs(relation) -%}
    {%- set comments -%}
        {%- if config.persist_relation_docs() and model.description %}
            {{ alter_relation_comment(relation, model.description) }}
        {%- endif %}
        {%- for column in model.columns.values() if config.persist_column_docs() %}
            comment on column {{ relation }}.{{ adapter.quote(column.name) }} is {{ quoted(column.description) }};
        {%- endfor %}
    {%- endset -%}
    {%- do adapter.add_query(comments) if comments | trim -%}
{%- endmacro %}
