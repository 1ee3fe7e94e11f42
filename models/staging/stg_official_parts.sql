select * from {{ input_table('official_tribal_parts') }}
union
select * exclude (lmg_code) from {{ ref('stg_official_links') }}
