with located as (
    {{ with_local_area(input_table('area_covariates')) }}
)

-- Kalawao's row would distort Maui's. A town given once per county gets the mean of its rows.
select
    area_level,
    area_id,
    covariate,
    avg(value) as value
from located
where not (state = 15 and county is not distinct from 5)
group by all
