-- The workbook's own tables. The variables `statuses` and `changes` map the values of `outlooks` to their words.
create or replace temp macro word(words, code) as to_json(words) ->> code;

create or replace temp table worded_outlooks as
select
    *,
    if(is_published_figure and is_covered, 'Covered', word(getvariable('statuses'), status)) as expected_next,
    word(getvariable('changes'), change) as change_words
from outlooks;

create or replace temp table federal_outlooks as
select * from worded_outlooks
where rule_set = 'federal';

create or replace temp table now_and_next as
select
    area_name,
    minority_name as lmg_name,
    is_covered_now,
    expected_next,
    change_words as change,
    coverage_probability,
    deciding_test,
    gap as persons_over_threshold,
    rests_on,
    listed_lep_citizens as official_lep_citizens,
    lep_citizens,
    lep_citizens_se,
    lep_share,
    lep_share_se,
    area_level,
    area_id,
    lmg_code
from federal_outlooks
where is_headline;

create or replace temp table headline_outlooks as
select
    area_level,
    area_id,
    lmg_code,
    is_covered_now,
    expected_next
from federal_outlooks
where is_headline;

create or replace temp table covered_sheet as
select
    covered_jurisdictions.* replace (nullif(covered_jurisdictions.sample_size, 0) as sample_size),
    headline_outlooks.is_covered_now,
    headline_outlooks.expected_next
from covered_jurisdictions
left join headline_outlooks using (area_level, area_id, lmg_code);

create or replace temp table near_sheet as
select
    near_misses.* replace (nullif(near_misses.sample_size, 0) as sample_size),
    headline_outlooks.is_covered_now,
    headline_outlooks.expected_next
from near_misses
left join headline_outlooks using (area_level, area_id, lmg_code);

-- One method's figures beside its federal determinations. A PUMA has figures only.
create or replace temp table all_places as
with chosen as (
    select * from federal_outlooks
    where method = getvariable('method')
),

pairs as (
    select * from chosen_estimates
    full outer join federal using (method, area_level, area_id, lmg_code, area_name, lmg_name, is_forecast)
)

select
    pairs.area_name,
    pairs.lmg_name,
    coalesce(chosen.is_covered_now, if((select max(outlooks.list_year) from outlooks) is null, null, false))
        as is_covered_now,
    case
        when chosen.expected_next is not null or pairs.is_covered is null then chosen.expected_next
        else word(getvariable('statuses'), 'not covered')
    end as expected_next,
    pairs.is_covered,
    pairs.reason,
    pairs.coverage_probability,
    -- A figure from tables or from the last list has no sample of ours to count.
    if(pairs.model_tier in ('published_tables', 'county_rate', 'official_list'), null, pairs.sample_size)
        as sample_size,
    pairs.lep_citizens,
    pairs.lep_citizens_se,
    pairs.base_citizens,
    pairs.lep_share,
    pairs.lep_share_se,
    pairs.illiteracy_rate,
    pairs.illiteracy_rate_se,
    area_level,
    area_id,
    lmg_code,
    pairs.is_forecast,
    if(pairs.model_tier = 'direct', 'direct', pairs.method) as estimated_by
from pairs
left join chosen using (area_level, area_id, lmg_code);

create or replace temp table law_lists as
select
    area_name,
    minority_name as language_name,
    expected_next as result,
    if(is_published_figure, null, coverage_probability) as coverage_probability,
    lep_citizens,
    lep_citizens_se,
    lep_share,
    lep_share_se,
    if(is_published_figure, 'Published by the Census Bureau', 'Estimated by vra203') as figure,
    area_id,
    rule_set
from worded_outlooks
where is_state_law and is_headline and is_covered;

-- Every place and language under its state's own law.
create or replace temp table state_laws as
select
    laws.area_name,
    laws.language_name,
    laws.is_covered,
    laws.coverage_probability,
    figures.lep_citizens,
    figures.lep_citizens_se,
    figures.lep_share,
    figures.lep_share_se,
    laws.reason,
    figures.basis,
    laws.rule_set,
    area_level,
    area_id,
    language_code
from language_determinations as laws
inner join language_estimates as figures using (method, area_level, area_id, language_code)
where laws.is_law and laws.is_headline;
