-- All methods face the same domains: those sampled in the fifth, with a variance in the other four to test against.
create view pairs as
select
    fifths.method,
    fifths.fifth,
    fifths.area_id,
    fifths.lmg_code,
    fifths.share,
    fifths.mse,
    direct.mse as direct_variance,
    rest.share as rest_share,
    rest.mse as rest_variance
from estimates as fifths
inner join estimates as direct using (fifth, area_id, lmg_code)
inner join estimates as rest using (fifth, area_id, lmg_code)
where
    not fifths.is_complement
    and not direct.is_complement
    and direct.method = 'direct'
    and rest.is_complement
    and rest.mse > 0
    and rest.share < 1;

-- On the arcsine scale a variance is divided by p(1 − p). An estimate of 0 or 1 borrows the other side's p for that.
create table test_statistics as
select
    method,
    fifth,
    area_id,
    lmg_code,
    (share - rest_share) / sqrt(mse + rest_variance) as on_rate_scale,
    2 * (asin(sqrt(least(share, 1))) - asin(sqrt(rest_share))) / sqrt(
        mse / if(share > 0 and share < 1, share * (1 - share), rest_share * (1 - rest_share))
        + rest_variance / (rest_share * (1 - rest_share))
    ) as on_arcsine_scale
from pairs
order by method, fifth, area_id, lmg_code;

create table test_summary as
select
    method,
    scale,
    count(*) as tests,
    avg(statistic) as mean,
    stddev_samp(statistic) as standard_deviation,
    avg((abs(statistic) <= 1.645)::integer) as within_90_percent
from test_statistics unpivot (statistic for scale in (on_rate_scale, on_arcsine_scale))
group by all
order by all;

-- `reduction` is the paper's, from the stated errors. `observed_reduction` asks the other four fifths instead.
create view reductions as
with means as (
    select
        method,
        coalesce(left(area_id, 2), 'all') as state_fips,
        count(*) as domains,
        avg(direct_variance) as mean_direct_variance,
        avg(mse) as mean_mse,
        avg((share - rest_share) ** 2 - rest_variance) as observed_mse
    from pairs
    group by method, rollup(left(area_id, 2))
)

select
    *,
    1 - mean_mse / nullif(mean_direct_variance, 0) as reduction,
    1 - observed_mse / max(observed_mse) filter (where method = 'direct' and observed_mse > 0) over same_state
        as observed_reduction
from means
window same_state as (partition by state_fips);

create table variance_reduction as
select * exclude (state_fips) from reductions
where state_fips = 'all'
order by method;

create table variance_reduction_by_state as
select * from reductions
where state_fips != 'all'
order by state_fips, method;
