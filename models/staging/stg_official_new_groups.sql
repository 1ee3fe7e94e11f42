{{ config(materialized='ephemeral') }}

select * from {{ input_table('official_new_groups') }}
