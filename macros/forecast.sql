{% macro domain_key() -%}
    method, area_level, area_id, lmg_code
{%- endmacro %}

{% macro place_key() -%}
    area_level, area_id, lmg_code
{%- endmacro %}

{# One value of the seed `forecast_constants`, which gives its meaning and origin. #}
{% macro constant(name) -%}
    (select constants.value from {{ ref('forecast_constants') }} as constants where constants.name = '{{ name }}')
{%- endmacro %}

{#
    The columns in which every source of a forecast ends. `figure` is its LEP citizens on the forecast's denominators.
    `relative_variance` is what sampling leaves out, over the figure's square. `date` is when the figure was true.
    `replaces` is a source that it already holds, or needs no help from.
#}
{% macro figure_columns() -%}
    domain_id, source, basis, figure, sampling_variance, relative_variance, date, shows_trend, replaces
{%- endmacro %}

{# The least rate above a threshold that the Bureau's rounded figures can show. #}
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

{# The citizens of a group's race or origin, from a row of `place_citizens`. #}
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

{# `relation`, with Kalawao in Maui and each place that has merged by the forecast's years in its successor. #}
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

{# One row per state and year with the number of its counties, to tell whether a file's counties add up to the state. #}
{% macro county_counts() -%}
    select left(county_id, 2) as area_id, years.year, count(*) as counties
    from {{ ref('counties') }}
    inner join range(2010, 2100) as years (year) on years.year between first_year and coalesce(last_year, 2100)
    group by all
{%- endmacro %}

{# What the tribal groups' figures are multiplied by, from the survey that ends in `year` to the forecast's. #}
{% macro tribal_trend(year) -%}
    exp({{ constant('tribal_trend') }} * ({{ setting('forecast_year') }} - {{ year }}))
{%- endmacro %}
