select
    {{ county_id('left(county_id, 2)::integer', 'right(county_id, 3)::integer') }} as county_id,
    category,
    year,
    sum(citizens) as citizens,
    sqrt(sum(citizens_se ** 2)) as citizens_se
from {{ input_table('cvap') }}
group by all
