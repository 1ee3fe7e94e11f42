{% macro beside_list(list, is_given) -%}
    with federal as (
        select * from {{ ref('determinations') }} where rule_set = 'federal'
    ),
    listed as (
        select list.*, methods.method from {{ list }} as list
        cross join (select unnest(methods) as method from {{ ref('run_info') }}) as methods
    ),
    pairs as (
        {{ compare_lists('listed', 'federal', ref('place_successions'), ['method', 'lmg_code']) }}
    ),
    run as (
        select list(distinct state_fips) as states, bool_or(area_level = 'mcd') as has_towns, {{ is_given }} as is_given
        from {{ ref('areas') }}
    ),
    by_tribal_area as (
        select distinct federal.method, links.area_level, links.area_id, federal.lmg_code
        from federal
        inner join {{ ref('tribal_area_jurisdictions') }} as links
            on federal.area_level = links.tribal_level and federal.area_id = links.tribal_id
    )
    select
        pairs.*,
        listed.lep_citizens as official_lep_citizens,
        listed.lep_citizens_se as official_lep_citizens_se,
        listed.lep_share as official_lep_share,
        coalesce(places.area_name, listed.area_name, pairs.area_id) as area_name,
        coalesce(places.state_fips, if({{ is_tribal('pairs.area_level') }}, null, left(pairs.area_id, 2))) as own_state,
        was_covered or not run.is_given or {{ official_speaks_of('own_state', 'pairs.lmg_code', 'run_info') }} as is_spoken_of,
        case
            when {{ is_tribal('pairs.area_level') }} and federal.method is null and run_info.layout != 'located'
                then 'This run cannot see tribal areas'
            when not {{ is_tribal('pairs.area_level') }} and not list_contains(run.states, own_state)
                then 'The state is not in this run'
            when pairs.area_level = 'mcd' and not run.has_towns then 'This run has no towns'
            when places.area_id is null then 'The area is not in this run'
            when not places.is_determined then 'The area gets no determination'
            when not is_spoken_of and not list_contains(run_info.official_states, own_state)
                then 'The state is not in the official file'
            when not is_spoken_of then 'The group is not in the official file'
            when not was_covered and not run_info.is_synthetic and {{ is_unknown_place('pairs') }}
                then 'The code is not known, so the place may be listed under another'
            when
                (select bool_or(is_complete) from {{ list }})
                and (pairs.area_level, pairs.earlier_id) not in (select (area_level, area_id) from {{ list }})
                and not ({{ is_tribal('pairs.area_level') }} and run_info.is_forecast)
                then 'The area is not in the official file'
            when federal.is_carried_forward and federal.coverage_probability is null
                then 'Carried forward from an official list, not tested anew'
            when pairs.is_covered or by_tribal_area.method is not null then null
            when identified.is_identifiable is not true and federal.meets_share is null
                then 'The person files cannot identify the group'
            when
                listed.is_covered_by_tribal_area and listed.is_covered_on_own is not true
                and listed.is_covered_by_state is not true and run_info.layout != 'located'
                and not {{ is_tribal('pairs.area_level') }}
                then 'Covered through a tribal area, which this run cannot see'
        end as obstacle
    from pairs
    cross join run
    cross join {{ ref('run_info') }} as run_info
    left join federal using ({{ domain_key() }})
    left join by_tribal_area using ({{ domain_key() }})
    left join {{ ref('places') }} as places using (area_level, area_id)
    left join {{ ref('group_identification') }} as identified using (lmg_code)
    left join listed
        on (pairs.method, pairs.area_level, pairs.earlier_id, pairs.lmg_code)
        = (listed.method, listed.area_level, listed.area_id, listed.lmg_code)
{%- endmacro %}
