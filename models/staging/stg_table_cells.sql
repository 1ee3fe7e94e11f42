{{ config(materialized='ephemeral') }}

select * from {{ input_table('table_cells') }}
