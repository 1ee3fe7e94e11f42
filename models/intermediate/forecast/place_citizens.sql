with pieces as (
    {{ with_present_places(ref('stg_place_cvap')) }}
),

known as (
    {{ county_counts() }}
),

whole_states as (
    select
        left(pieces.area_id, 2) as state_fips,
        pieces.year
    from pieces
    inner join known on left(pieces.area_id, 2) = known.area_id and pieces.year = known.year
    where pieces.area_level = 'county'
    group by all
    having count(distinct pieces.given_id) >= max(known.counties)
),

with_states as (
    select * from pieces
    union all by name
    select pieces.* replace ('state' as area_level, left(pieces.area_id, 2) as area_id, null as county_id)
    from pieces
    semi join whole_states on left(pieces.area_id, 2) = whole_states.state_fips and pieces.year = whole_states.year
    where pieces.area_level = 'county'
)

select
    area_level,
    area_id,
    year,
    {% for name, category in {'base': 'total', 'hispanic': 'hispanic', 'asian': 'asian', 'aian': 'aian'}.items() %}
        sum(citizens) filter (where category = '{{ category }}') as {{ name }}_citizens,
        sqrt(sum(citizens_se ** 2) filter (where category = '{{ category }}')) as {{ name }}_citizens_se,
    {% endfor %}
    first(county_id order by category != 'total' asc, citizens desc, county_id asc) as county_id
from with_states
group by all
