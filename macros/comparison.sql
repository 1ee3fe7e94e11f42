{# Python renders these for its own SQL too, so they call nothing of dbt's. #}

{% macro compare_lists(old, new, successions, key=['lmg_code']) -%}
    with parts as (
        select area_level, old_id, area_id from {{ successions }}
        where
            change = 'divided'
            and (area_level, old_id) not in (select (area_level, area_id) from {{ new }})
            and (area_level, area_id) not in (select (area_level, area_id) from {{ old }})
            and (area_level, area_id) in (select (area_level, area_id) from {{ new }})
    ),
    old_list as (
        select listed.area_level, coalesce(parts.area_id, listed.area_id) as area_id, listed.area_id as earlier_id,
            {{ key | join(', ') }}, listed.is_covered
        from {{ old }} as listed
        left join parts on listed.area_level = parts.area_level and listed.area_id = parts.old_id
    )
    select
        area_level, area_id, {{ key | join(', ') }},
        coalesce(old_list.earlier_id, area_id) as earlier_id,
        old_list.is_covered is true as was_covered,
        new_list.is_covered is true as is_covered,
        case when not was_covered then 'gains' when new_list.is_covered then 'keeps' else 'loses' end as change
    from old_list
    full outer join {{ new }} as new_list using (area_level, area_id, {{ key | join(', ') }})
    where old_list.is_covered or new_list.is_covered
{%- endmacro %}

{% macro score_columns(is_called, is_true) -%}
    count(*) filter (where {{ is_called }} and {{ is_true }})::integer as hits,
    count(*) filter (where {{ is_called }} and not {{ is_true }})::integer as false_alarms,
    count(*) filter (where not {{ is_called }} and {{ is_true }})::integer as misses,
    2 * hits / nullif(2 * hits + false_alarms + misses, 0) as f1
{%- endmacro %}
