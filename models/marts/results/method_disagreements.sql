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
        list(method order by method) as covered_by
    from {{ ref('determinations') }}
    where is_covered
    group by all
)

select
    covering.*,
    list_sort([method for method in settings.methods if not list_contains(covering.covered_by, method)])
        as not_covered_by
from covering
cross join {{ ref('settings') }} as settings
where len(covering.covered_by) < len(settings.methods)
