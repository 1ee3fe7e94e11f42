-- A method with no row for a domain found no one there, and so does not cover it.
with covering as (
    select
        rule_set,
        area_level,
        area_id,
        lmg_code,
        area_name,
        state_fips,
        lmg_name,
        list(method order by method) filter (where is_covered) as covered_by,
        count(*) as methods_with_rows,
        case
            when count(distinct meets_count or meets_share) > 1 then 'size'
            when bool_or(meets_count or meets_share) and count(distinct meets_illiteracy) > 1 then 'illiteracy'
            when count(distinct is_covered_on_own) > 1 then 'chance'
            else 'route'
        end as cause
    from {{ ref('determinations') }}
    group by all
)

select
    covering.* exclude (methods_with_rows, cause),
    if(covering.methods_with_rows < len(run_info.methods), 'sample', covering.cause) as cause,
    list_sort([method for method in run_info.methods if not list_contains(covering.covered_by, method)])
        as not_covered_by
from covering
cross join {{ ref('run_info') }} as run_info
where len(covering.covered_by) < len(run_info.methods)
