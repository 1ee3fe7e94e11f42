-- Coverage that rests on the last official list alone, and on nothing that this run measured.
with determinations as (select * from {{ ref('determinations') }}),

estimates as (select * from {{ ref('estimates') }}),

covered as (
    select * from determinations
    where is_covered
)

select
    rule_set,
    method,
    area_level,
    area_id,
    lmg_code
from covered
left join estimates using (method, area_level, area_id, lmg_code)
where model_tier = 'official_list' or (is_carried_forward and not (is_covered_on_own or is_covered_by_state))
