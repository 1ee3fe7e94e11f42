-- Slud and others (2018), Table 8.
select
    pairs.method,
    pairs.area_kind,
    pairs.families,
    limits.cv_above::double as cv_above,
    count(*)::integer as domains,
    count(*) filter (where pairs.direct_cv > limits.cv_above)::integer as direct_domains_above,
    count(*) filter (where pairs.model_cv > limits.cv_above)::integer as model_domains_above
from {{ ref('precision_pairs') }} as pairs
cross join (values (0.6), (1.0)) as limits (cv_above)
group by all
