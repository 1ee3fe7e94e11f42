-- Every covariate that a tier names, so that the fit and the predictions find the same value under the same name.
with named as (
    select distinct unnest(string_split(concat_ws(' ', citizenship_covariates, lep_covariates), ' ')) as term
    from {{ ref('stg_model_ladder') }}
),

domains as (
    select * from {{ ref('dirichlet_multinomial_covariates') }}
),

built_in as (
    select * from domains
    unpivot include nulls (value for term in (columns(* exclude (area_level, area_id, lmg_code))))  -- noqa: PRS
),

given as (
    select
        covariates.area_id,
        covariates.value,
        named.term
    from {{ ref('stg_area_covariates') }} as covariates
    inner join named
        on regexp_replace(covariates.covariate, '[\W_]', '', 'g') = regexp_replace(named.term, '[\W_]', '', 'g')
),

means as (
    select
        term,
        avg(value) as value
    from given
    group by term
),

-- An area that lacks a user's covariate takes its mean, and so neither gains nor loses by it.
terms as (
    select * from built_in
    semi join named using (term)
    union all
    select
        domains.area_level,
        domains.area_id,
        domains.lmg_code,
        means.term,
        if({{ is_local('domains.area_level') }}, coalesce(given.value, means.value), null) as value
    from domains
    cross join means
    left join given on domains.area_id = given.area_id and means.term = given.term
)

select
    area_level,
    area_id,
    lmg_code,
    map_from_entries(list_sort(list((term, value)))) as terms
from terms
group by all
