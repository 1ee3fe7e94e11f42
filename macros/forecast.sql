{% macro domain_key() -%}
    method, area_level, area_id, lmg_code
{%- endmacro %}

{% macro place_key() -%}
    area_level, area_id, lmg_code
{%- endmacro %}

{% macro constant(name) -%}
    (select constants.value from {{ ref('forecast_constants') }} as constants where constants.name = '{{ name }}')
{%- endmacro %}

{% macro figure_columns() -%}
    domain_id, source, basis, figure, sampling_variance, relative_variance, date, shows_trend, replaces
{%- endmacro %}

{% macro just_over(threshold) -%}
    round({{ threshold }} + 1e-4, 8)
{%- endmacro %}

{% macro middle_year(year, span) -%}
    ({{ year }} - ({{ span }} - 1) / 2)
{%- endmacro %}

{% macro period_name(year, span) -%}
    if({{ span }} = 1, '', {{ year }} - {{ span }} + 1 || '-') || {{ year }}
{%- endmacro %}

{% macro table_dispersion(span) -%}
    ({{ constant('table_dispersion') }} * 5 / {{ span }})
{%- endmacro %}

{% macro steadied_ratio(numerator, denominator) -%}
    (({{ numerator }} + {{ constant('steadying_persons') }}) / ({{ denominator }} + {{ constant('steadying_persons') }}))
{%- endmacro %}

{% macro family_citizens(family, places) -%}
    case {{ family }}
        {% for name in ['hispanic', 'asian', 'aian'] -%}
        when '{{ name }}' then {{ places }}.{{ name }}_citizens
        {% endfor -%}
    end
{%- endmacro %}

{% macro local_spread(is_among_hispanic_citizens) -%}
    if({{ is_among_hispanic_citizens }}, {{ constant('hispanic_local_spread') }}, {{ constant('other_local_spread') }})
{%- endmacro %}

{% macro with_present_places(relation) -%}
    select
        given.* replace (coalesce(merged.area_id, if(
            given.area_level = 'county',
            {{ county_id('left(given.area_id, 2)::integer', 'right(given.area_id, 3)::integer') }},
            given.area_id
        )) as area_id),
        given.area_id as given_id
    from {{ relation }} as given
    left join {{ ref('place_successions') }} as merged
        on given.area_id = merged.old_id and merged.last_year < {{ setting('forecast_year') }}
{%- endmacro %}

{% macro county_counts() -%}
    select left(county_id, 2) as area_id, years.year, count(*) as counties
    from {{ ref('counties') }}
    inner join range(2010, 2100) as years (year) on years.year between first_year and coalesce(last_year, 2100)
    group by all
{%- endmacro %}

{% macro tribal_trend(year) -%}
    exp({{ constant('tribal_trend') }} * ({{ setting('forecast_year') }} - {{ year }}))
{%- endmacro %}
