select * from {{ ref('stg_rule_sets') }}
