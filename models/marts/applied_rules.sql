select * from {{ ref('rule_sets') }}
union all by name
select * from {{ input_table('rule_sets') }}
