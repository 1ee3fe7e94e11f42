{% macro area_and_group_keys() -%}
    state, county, mcd, puma, puma_vintage, aianhh, anrc, hispanic_group, lmg1, lmg2, lmg3, lmg4, lmg5, lmg6, lmg7,
    lmg8, rac2p, rac2p_book, rac3p, rac3p_book, is_american_indian_alone
{%- endmacro %}

{% macro with_areas_and_groups(relation) -%}
    with located as (
        {{ with_local_area(relation, 'places.puma_vintage') }}
    ),

    race_groups as (
        select
            race_codes.variable,
            race_codes.code_book,
            race_codes.code,
            list(race_codes.lmg_code) as codes
        from {{ ref('race_codes') }} as race_codes
        inner join {{ ref('stg_groups') }} as identification on race_codes.lmg_code = identification.lmg_code
        where identification.is_identifiable
        group by all
    ),

    grouped as (
        select
            located.*,
            list_concat({{ listed_groups('located') }}, detailed.codes, combined.codes) as race_groups
        from located
        cross join {{ ref('settings') }} as settings
        left join race_groups as detailed
            on detailed.variable = 'RAC2P' and located.rac2p_book = detailed.code_book and located.rac2p = detailed.code
        left join race_groups as combined
            on combined.variable = 'RAC3P' and located.rac3p_book = combined.code_book and located.rac3p = combined.code
    )

    select
        * exclude (
            state, county, mcd, puma, puma_vintage, aianhh, anrc, rac2p, rac2p_book, rac3p, rac3p_book, race_groups,
            {% for index in range(1, 9) %}lmg{{ index }}{{ ", " if not loop.last }}{% endfor %}
        ),
        {{ padded('aianhh', 4) }} as aia_id,
        {{ padded('anrc', 5) }} as anrc_id,
        {{ lmg_codes('race_groups', 'hispanic_group', 'is_american_indian_alone') }} as lmg_codes
    from grouped
{%- endmacro %}
