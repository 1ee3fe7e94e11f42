{% macro padded(number, digits) -%}
    lpad(({{ number }})::varchar, {{ digits }}, '0')
{%- endmacro %}

{% macro county_id(state, county) -%}
    {{ padded(state, 2) }} || {{ padded('if(' ~ state ~ ' = 15 and ' ~ county ~ ' = 5, 9, ' ~ county ~ ')', 3) }}
{%- endmacro %}

{% macro puma_id(state, puma, vintage) -%}
    {{ padded(state, 2) }} || {{ padded(puma, 5) }} || if(
        settings.has_mixed_pumas and {{ vintage }} < settings.newest_puma_vintage, '-' || {{ vintage }}, ''
    )
{%- endmacro %}

{% macro with_local_area(relation, puma_vintage='null') -%}
    select
        places.*,
        states.state_fips,
        {{ county_id('places.state', 'places.county') }} as county_id,
        case
            when places.puma is not null then 'puma'
            when states.is_town_state and places.mcd is not null and settings.has_towns then 'mcd'
            else 'county'
        end as area_level,
        case area_level
            when 'puma' then {{ puma_id('places.state', 'places.puma', puma_vintage) }}
            when 'mcd' then states.state_fips || {{ padded('places.mcd', 5) }}
            else county_id
        end as area_id
    from {{ relation }} as places
    cross join {{ ref('settings') }} as settings
    inner join {{ ref('states') }} as states on places.state = states.state_fips::integer
{%- endmacro %}

{% macro by_domain(relation) -%}
    select
        places.* exclude (area_level, area_id),
        places.area_id as local_area_id,
        levels.area_level,
        case levels.area_level
            when 'state' then places.state_fips
            when 'aia' then places.aia_id
            when 'anrc' then places.anrc_id
            else places.area_id
        end as area_id
    from (select * exclude (lmg_codes), unnest(lmg_codes) as lmg_code from {{ relation }}) as places
    cross join (values ('state'), ('county'), ('mcd'), ('puma'), ('aia'), ('anrc')) as levels (area_level)
    where case levels.area_level
        when 'state' then true
        when 'aia' then places.aia_id is not null and {{ counts_in_tribal_areas('places.lmg_code') }}
        when 'anrc' then places.anrc_id is not null and {{ counts_in_tribal_areas('places.lmg_code') }}
        else places.area_level = levels.area_level
    end
{%- endmacro %}

{% macro is_local(area_level) -%}
    {{ area_level }} in ('county', 'mcd', 'puma')
{%- endmacro %}

{% macro is_tribal(area_level) -%}
    ({{ area_level }} in ('aia', 'anrc'))
{%- endmacro %}

{% macro area_kind(area_level) -%}
    if({{ is_tribal(area_level) }}, 'tribal_area', 'jurisdiction')
{%- endmacro %}

{% macro is_partial(state_fips) -%}
    coalesce(list_contains({{ setting('partial_states') }}, {{ state_fips }}), false)
{%- endmacro %}

{% macro is_unknown_place(places) -%}
    case {{ places }}.area_level
        when 'county' then {{ places }}.area_id not in (select known.county_id from {{ ref('counties') }} as known)
        when 'mcd' then {{ places }}.area_id not in (select known.town_id from {{ ref('towns') }} as known)
        else false
    end
{%- endmacro %}
