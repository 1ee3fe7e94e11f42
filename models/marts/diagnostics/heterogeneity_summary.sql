-- Wachter and Freedman (2000), Table 1. A stratum is a group in a state, within one post-stratum.
with measures as (
    select
        *,
        post_stratum != 'all' as is_post_stratified
    from {{ ref('heterogeneity') }}
),

divisions as (
    select
        measures.rate_name,
        measures.is_post_stratified,
        states.census_division,
        avg(measures.h_squared) as h_squared,
        count(*) / sum(count(*)) over (partition by measures.rate_name, measures.is_post_stratified) as weight
    from measures
    inner join {{ ref('states') }} as states on measures.territory = states.state_fips
    group by measures.rate_name, measures.is_post_stratified, states.census_division
),

overall as (
    select
        rate_name,
        is_post_stratified,
        count(*)::integer as strata,
        avg(h_squared) as h_squared,
        median(max_fraction) as median_max_fraction,
        avg(mean_rate) as mean_rate,
        stddev_pop(mean_rate) as spread_across_strata,
        sqrt(avg(low_sampling_error ** 2)) as low_sampling_error,
        sqrt(avg(high_sampling_error ** 2)) as high_sampling_error
    from measures
    where scope = 'local'
    group by all
),

-- The unbiased variance of a weighted mean of independent measures with one expectation and unequal variances, which
-- the paper describes without a formula. It exists only while no division has half the weight.
errors as (
    select
        rate_name,
        is_post_stratified,
        sum(divisions.weight ** 2 / (1 - 2 * divisions.weight) * (divisions.h_squared - overall.h_squared) ** 2)
        / (1 + sum(divisions.weight ** 2 / (1 - 2 * divisions.weight))) as variance
    from divisions
    inner join overall using (rate_name, is_post_stratified)
    group by all
    having max(divisions.weight) < 0.5
),

between_states as (
    select
        rate_name,
        is_post_stratified,
        sqrt(greatest(avg(h_squared), 0)) as state_h
    from measures
    where scope = 'between_states'
    group by all
)

select
    overall.*,
    between_states.state_h,
    sqrt(greatest(overall.h_squared, 0)) as local_h,
    case when overall.h_squared > 0 then sqrt(errors.variance / overall.h_squared) / 2 end as local_h_se
from overall
left join errors using (rate_name, is_post_stratified)
left join between_states using (rate_name, is_post_stratified)
