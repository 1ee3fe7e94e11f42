{#- Each code of a place, with its first bit in one key and its width. None is ever 0, which stands for null. #}
{% set codes = [('state', 0, 6), ('county', 6, 10), ('mcd', 16, 17), ('puma', 33, 17), ('puma_vintage', 50, 12)] %}

-- Not from `stg_persons`: DuckDB would make its joins for every person, though no column of theirs is used.
-- A nation has ten million households, which are grouped in half the time by two keys as by six.
with households as (
    select
        {% for name, start, _ in codes %}
            (coalesce({{ name }}, 0)::bigint << {{ start }}) {{ "|" if not loop.last }}
        {% endfor %} as place,
        household_id,
        count(*) as size,
        sum(if(age >= {{ voting_age() }}, weight_0::double, 0)) as adults
    from {{ input_table('persons') }}
    where household_id is not null and not is_group_quarters
    group by all
),

places as (
    select
        {% for name, start, bits in codes %}
            nullif((place >> {{ start }}) % {{ 2 ** bits }}, 0) as {{ name }},
        {% endfor %}
        sum(size * adults) as size_total,
        sum(adults) as adults
    from households
    group by place
),

located as (
    {{ with_local_area('places', 'places.puma_vintage') }}
)

select
    area_level,
    area_id,
    {{ ratio('sum(size_total)', 'sum(adults)') }} as household_size
from located
group by all
