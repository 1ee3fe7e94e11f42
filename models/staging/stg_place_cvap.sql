{{ config(materialized='ephemeral') }}

select * from {{ input_table('place_cvap') }}
