-- Slud and others (2018), Table 1.
select
    len([code for code in lmg_codes if not {{ is_total('code') }}])::integer as group_count,
    sum(sample_size)::integer as sampled_adults,
    sum(weight_0) as voting_age
from {{ ref('cells') }}
where status > 0
group by all
