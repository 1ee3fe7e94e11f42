{% macro never_certain(probability) -%}
    least(greatest({{ probability }}, 1e-6), 1 - 1e-6)
{%- endmacro %}

{% macro is_expected(chance) -%}
    ({{ chance }} >= 0.5)
{%- endmacro %}

{% macro is_published_figure(basis, forecast_year) -%}
    coalesce(regexp_matches({{ basis }}, '^(B16008|S1601) of [^;]*$') and ends_with({{ basis }}, {{ forecast_year }}::varchar), false)
{%- endmacro %}

{% macro coverage_reason() -%}
    case
        when is_covered_on_own
            then
                case
                    when meets_share and meets_count then 'Enough LEP citizens by share and by count'
                    when meets_share then 'Enough LEP citizens by share'
                    when meets_count then 'Enough LEP citizens by count'
                    else 'More likely than not enough LEP citizens'
                end
                || if(has_illiteracy_test, ', and their illiteracy rate is above the national rate', '')
        when is_covered_by_state then 'Its state is covered, and it is not below the share threshold'
        when has_untested_area then 'Holds part of a tribal area on the last official list (carried forward)'
        when is_covered_by_tribal_area then 'Holds part of a qualifying tribal area'
        when area_level = 'state' and not has_state_route then 'These rules do not cover states'
        when (meets_share or meets_count) and meets_illiteracy
            then 'The estimates pass, but are so uncertain that the chance is under a half'
        when meets_share or meets_count then 'Enough LEP citizens, but illiteracy is not above the national rate'
        when meets_share is null then 'No tribal area within it is expected to qualify'
        when is_in_covered_state then 'Its state is covered, but it is exempt: it is below the share threshold'
        else 'Too few LEP citizens'
    end
{%- endmacro %}

{% macro names_level(rules, area_level) -%}
    ({{ area_level }} = case {{ rules }}.jurisdictions when 'counties' then 'county' when 'towns' then 'mcd' end)
{%- endmacro %}

{% macro passes(figure, threshold) -%}
    if(is_inclusive, {{ figure }} >= {{ threshold }}, {{ figure }} > {{ threshold }})
{%- endmacro %}
