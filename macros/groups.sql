{% macro is_total(lmg_code) -%}
    {{ lmg_code }} in (1, 3)
{%- endmacro %}

{% macro voting_age() -%}
    18
{%- endmacro %}

{% macro base_code(area_level) -%}
    if({{ is_tribal(area_level) }}, 3, 1)
{%- endmacro %}

{% macro counts_in_tribal_areas(lmg_code) -%}
    ({{ lmg_code }} = 1 or {{ lmg_code }} between 3 and 54)
{%- endmacro %}

{% macro listed_groups(relation) -%}
    [
        if(code > 100 and settings.group_list = 2016, 71, code)
        for code in [{% for index in range(1, 9) %}{{ relation }}.lmg{{ index }}{{ ", " if not loop.last }}{% endfor %}]
    ]
{%- endmacro %}

{% macro lmg_codes(groups, hispanic_group, is_american_indian='false') -%}
    list_sort(list_distinct(list_concat(
        [1, if({{ hispanic_group }} is not null, 2, null), if({{ is_american_indian }} or list_min({{ groups }}) <= 54, 3, null)],
        {{ groups }}
    )))::integer[]
{%- endmacro %}

{% macro membership_pattern() -%}
    coalesce(nullif(array_to_string(list_sort(list_distinct(
        list_prepend(hispanic_group, [estimation_group_lookup.codes[code] for code in lmg_codes])
    )), '+'), ''), '74')
{%- endmacro %}

{% macro estimation_group_lookup() -%}
    select list(language_groups.estimation_group order by positions.lmg_code) as codes
    from range(1, 106) as positions (lmg_code)
    left join {{ ref('language_groups') }} as language_groups using (lmg_code)
{%- endmacro %}

{% macro estimation_family(estimation_group) -%}
    case
        when {{ estimation_group }} <= 6 then 'hispanic'
        when {{ estimation_group }} between 23 and 73 then 'aian'
        when {{ estimation_group }} = 74 then 'none'
        else 'asian'
    end
{%- endmacro %}
