with domain_cells as (
    {{ by_domain(ref('replicated_cells')) }}
),

totals as (
    {{ nested_totals('domain_cells', 'area_level, area_id, lmg_code') }}
)

select * from totals
where voting_age[1] > 0
