{% macro method_columns() -%}
    area_level, area_id, lmg_code, model_tier, voting_age, citizens, lep_citizens, illiterate_lep_citizens,
    base_citizens, voting_age_se, citizens_se, lep_citizens_se, illiterate_lep_citizens_se, base_citizens_se,
    lep_share_se, illiteracy_rate_se, lep_rate_se
{%- endmacro %}

{% macro with_state_sums(relation) -%}
    select area_level, area_id, lmg_code, citizens, lep_citizens, illiterate_lep_citizens
    from {{ relation }}
    union all
    select 'state', left(area_id, 2), lmg_code, sum(citizens), sum(lep_citizens), sum(illiterate_lep_citizens)
    from {{ relation }}
    where {{ is_local('area_level') }}
    group by all
{%- endmacro %}

{% macro modelled_or_direct() -%}
    select {{ method_columns() }} from modelled
    union all
    select {{ method_columns() }} from direct anti join modelled using (area_level, area_id, lmg_code)
{%- endmacro %}

{% macro nested_rates() -%}
    {{ return({
        'citizenship': ('citizens', 'voting_age'),
        'lep': ('lep_citizens', 'citizens'),
        'illiteracy': ('illiterate_lep_citizens', 'lep_citizens'),
    }) }}
{%- endmacro %}

{% macro stages() -%}
    (values ('citizenship', 1), ('lep', 2), ('illiteracy', 3)) as stages (stage, status)
{%- endmacro %}

{% macro close_call_chance() -%}
    {{ return(0.1) }}
{%- endmacro %}

{% macro headline_jurisdictions() -%}
    select
        determinations.*,
        estimates.sample_size, estimates.lep_citizens, estimates.lep_citizens_se, estimates.base_citizens,
        estimates.lep_share, estimates.lep_share_se, estimates.illiteracy_rate, estimates.illiteracy_rate_se
    from {{ ref('determinations') }} as determinations
    left join {{ ref('estimates') }} as estimates using (method, area_level, area_id, lmg_code)
    where
        determinations.rule_set = 'federal'
        and determinations.method = (select run_info.headline_method from {{ ref('run_info') }} as run_info)
        and {{ is_local('determinations.area_level') }}
{%- endmacro %}
