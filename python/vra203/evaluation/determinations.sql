-- Every method faces every true domain in every sample. With no row it estimates zero and does not cover.
create view scored as
with entries as (
    select distinct
        method,
        sample
    from results
),

sizes as (
    select
        sample,
        area_id,
        lmg_code,
        max(sample_size) as sample_size
    from results
    group by all
)

select
    entries.method,
    entries.sample,
    truth.is_truly_covered,
    results.lep_share_se,
    coalesce(sizes.sample_size, 0) as sample_size,
    coalesce(results.lep_share, 0) - truth.true_share as error,
    truth.true_share between 0.03 and 0.07 as is_near_threshold,
    coalesce(results.is_covered, false) as is_covered,
    if(results.method is null, 0, results.coverage_probability) as probability
from entries
cross join truth
left join results using (method, sample, area_id, lmg_code)
left join sizes using (sample, area_id, lmg_code);

create table near_the_threshold as
with errors as (
    select
        method,
        count(*) / count(distinct sample) as domains,
        avg(error) as bias,
        sqrt(avg(error ** 2)) as rmse,
        sqrt(avg(lep_share_se ** 2)) as stated_rmse,
        avg((abs(error) <= 1.645 * lep_share_se)::integer) as interval_coverage,
        count_if(coalesce(lep_share_se, 0) < 1e-12) / count(distinct sample) as without_interval
    from scored
    where is_near_threshold
    group by method
)

select
    * exclude (without_interval),
    rmse ** 2 / max(rmse ** 2) filter (where method = 'direct') over () as squared_error_over_direct,
    without_interval
from errors
order by method;

create table by_sample_size as
select
    case
        when sample_size >= 200 then 200
        when sample_size >= 50 then 50
        when sample_size >= 10 then 10
        else least(sample_size, 1)
    end::integer as sample_size_from,
    method,
    count(*) / count(distinct sample) as domains,
    sqrt(avg(error ** 2)) as rmse,
    avg((abs(error) <= 1.645 * lep_share_se)::integer) as interval_coverage,
    count_if(coalesce(lep_share_se, 0) < 1e-12) / count(distinct sample) as without_interval
from scored
group by all
order by all;

create table wrong_determinations as
select
    method,
    count_if(is_truly_covered) / count(distinct sample) as truly_covered,
    count_if(is_covered and not is_truly_covered) / count(distinct sample) as wrongly_covered,
    count_if(is_truly_covered and not is_covered) / count(distinct sample) as wrongly_missed,
    sum((probability - is_truly_covered::integer) ** 2) / count(distinct sample) as summed_brier_score
from scored
group by method
order by method;

create table calibration as
select
    method,
    list_max([edge for edge in [0, 0.01, 0.1, 0.3, 0.5, 0.7, 0.9, 0.99] if edge <= probability])::double
        as probability_from,
    count(*) / count(distinct sample) as domains,
    avg(probability) as mean_probability,
    avg(is_truly_covered::integer) as truly_covered
from scored
where probability is not null
group by all
order by all;
