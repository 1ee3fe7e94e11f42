-- `pumas` and `listed` have the columns of the model `table_indicators`.
create table wanted as
select distinct
    unnest(if(measure = 'group_persons', ['group_persons', 'group_lep_persons'], [measure])) as indicator,
    lmg_code::integer as lmg_code
from (select * replace (if(table_id = 'B16005I', 2, lmg_code) as lmg_code) from table_lines)
inner join language_groups using (lmg_code)
where family != 'aian'
order by all;

create table races as
select
    variable,
    code,
    list(lmg_code) as lmg_codes
from race_codes
where code_book = 2012
group by all;

create table persons as
select
    st || puma as puma_id,
    pwgtp::double as weight,
    agep::integer >= 5 as is_asked,
    agep::integer >= 18 and cit::integer <= 4 as is_citizen,
    coalesce(eng::integer >= 2, false) as is_lep,
    schl::integer <= 7 as is_illiterate,
    rac1p::integer = 6 as is_asian,
    hisp::integer > 1 as is_hispanic,
    case lanp
        when '1200' then 2 when '1900' then 58 when '1970' then 59 when '2000' then 59 when '2050' then 59
        when '2910' then 60 when '2920' then 60 when '2560' then 63 when '2575' then 64 when '1960' then 70
    end as spoken_code,
    list_distinct([if(is_hispanic, 2, null)] || alone.lmg_codes || combined.lmg_codes) as lmg_codes
from pums
inner join races as alone on pums.rac2p::integer = alone.code and alone.variable = 'RAC2P'
inner join races as combined on pums.rac3p::integer = combined.code and combined.variable = 'RAC3P';

-- The list's years centre on 2012, and those of the later CVAP on 2017, from which the citizens are grown a year.
create table hispanic_trend as
with states as (
    select
        official.lep_citizens / official.citizens as old_rate,
        (speakers_2018.b16008_015e::double + speakers_2018.b16008_033e::double)
        / (sum(cvap_2019.cvap_hisp) * (sum(cvap_2019.cvap_hisp) / official.citizens) ** (1 / 5)) as new_rate
    from official
    inner join speakers_2018 on official.area_id = right(speakers_2018.geo_id, 2)
    inner join cvap_2019 on official.area_id = left(cvap_2019.geoid, 2)
    where official.area_level = 'state' and official.lmg_code = 2
    group by official.lep_citizens, official.citizens, speakers_2018.b16008_015e, speakers_2018.b16008_033e
)

select round(avg(ln(new_rate / old_rate)) / 6, 4) as trend from states;

create table constants as
select forecast_constants.* replace (
    case name
        when 'not_hispanic_share' then shares.not_hispanic
        when 'not_spanish_share' then shares.not_spanish
        when 'hispanic_trend' then (select trend from hispanic_trend)
        when 'list_dispersion'
            then (
                select round(median(lep_citizens_se ** 2 / lep_citizens), 1) from official
                where is_covered and lep_citizens >= 100 and area_level in ('county', 'mcd')
            )
        else value
    end as value
)
from forecast_constants
cross join (
    select
        round(weighted_avg((is_lep and spoken_code is not distinct from 2)::integer, if(is_hispanic, 0, weight)), 4)
            as not_hispanic,
        round(weighted_avg((is_lep and spoken_code is distinct from 2)::integer, if(is_hispanic, weight, 0)), 4)
            as not_spanish
    from persons
    where is_citizen
) as shares;

create table pumas as
with places as (
    select
        puma_id,
        sum(weight ** 2) / sum(weight) as dispersion,
        sum(weight * is_citizen::integer) as base_citizens,
        sum(weight * (is_citizen and is_hispanic)::integer) as hispanic_citizens,
        sum(weight * (is_citizen and is_asian and not is_hispanic)::integer) as asian_citizens,
        sum(weight * (is_asked and is_asian)::integer) as asian_persons,
        sum(weight * (is_lep and is_asian)::integer) as asian_lep_persons
    from persons
    group by puma_id
),

counts as (
    select
        puma_id,
        indicator,
        lmg_code,
        sum(weight * (is_citizen and is_lep and list_contains(lmg_codes, lmg_code))::integer) as official_lep_citizens,
        coalesce(sum(weight) filter (where case indicator
            when 'spanish_lep_citizens' then is_citizen and is_lep and spoken_code = lmg_code
            when 'lep_speakers' then is_lep and spoken_code = lmg_code
            when 'lep_persons' then is_lep and list_contains(lmg_codes, lmg_code)
            else list_contains(lmg_codes, lmg_code)
        end), 0) as value
    from persons
    cross join wanted
    where spoken_code = lmg_code or list_contains(lmg_codes, lmg_code)
    group by all
)

select
    counts.*,
    places.* exclude (puma_id, asian_persons),
    if(indicator = 'group_persons', null, asian_persons) as asian_persons,
    if(lmg_code = 2, 'hispanic', 'asian') as family,
    if(lmg_code = 2, hispanic_citizens, asian_citizens) as family_citizens,
    -- The PUMS's own count is not drawn toward its state's, so the table's must not be.
    null::double as state_rate
from counts
inner join places using (puma_id)
-- Elsewhere most Spanish speakers are not Hispanic, and no place comes near a threshold.
where indicator != 'spanish_lep_citizens' or hispanic_citizens > 0.05 * base_citizens
order by puma_id, indicator, lmg_code;

-- B02018 is four years newer than the list, whose figures are grown to meet it as the group's persons grew, or else its
-- race's citizens. A county that the list leaves out lies below `bound`.
create table listed as
with cells as (
    select
        geoid as area_id,
        name[:6] as table_id,
        name[8:10]::integer as line,
        value
    from (
        unpivot (select * from groups_2018 full outer join speakers_2015 using (geoid)) on columns('_\d+E$')
    )
),

measures as (
    select
        area_id,
        unnest(if(measure = 'group_persons', ['group_persons', 'group_lep_persons'], [measure])) as indicator,
        lmg_code,
        sum(value) as value
    from cells
    inner join table_lines using (table_id, line)
    where 2015 between first_year and last_year
    group by area_id, measure, lmg_code
)

select distinct on (area_id, indicator, lmg_code)
    measures.*,
    indicator != 'lep_speakers' as is_later,
    official.lep_citizens * if(is_later, (value + 100) / (official.population + 100), 1) as official_lep_citizens,
    least(10000, 0.05 * cvap_2014.cvap)
    * if(is_later, ((cvap_2019.cvap_asian + 100) / (cvap_2014.cvap_asian + 100)) ** (4 / 5), 1) as bound,
    (select value from forecast_constants where name = 'table_dispersion') as dispersion,
    if(is_later, cvap_2019.cvap, cvap_2014.cvap) as base_citizens,
    language_groups.family,
    if(lmg_code = 2, cvap_2014.cvap_hisp, if(is_later, cvap_2019.cvap_asian, cvap_2014.cvap_asian)) as family_citizens,
    if(indicator = 'group_persons', null, asians_2019.b16005d_001e) as asian_persons,
    asians_2019.lines_006_plus_011 as asian_lep_persons,
    null::double as state_rate
from measures
left join official using (area_id, lmg_code)
inner join cvap_2014 on area_id = cvap_2014.geoid
inner join cvap_2019 on area_id = cvap_2019.geoid
inner join asians_2019 on area_id = asians_2019.geoid
inner join language_groups using (lmg_code)
inner join states on left(area_id, 2) = states.state_fips
where value > 0 and language_groups.first_list = 2016 and not states.is_town_state
order by area_id, indicator, lmg_code;

-- Each group's rate is drawn toward its family's with the weight of 30 sampled persons.
create table illiteracy as
with sums as (
    select
        lmg_code,
        count(weight) as persons,
        sum(weight) as lep_citizens,
        sum(weight * is_illiterate::integer) as illiterate
    from (select distinct lmg_code from wanted)
    left join persons on list_contains(lmg_codes, lmg_code) and is_citizen and is_lep
    group by lmg_code
)

select
    lmg_code,
    (coalesce(persons * illiterate / lep_citizens, 0) + 30 * sum(illiterate) over family / sum(lep_citizens) over family)
    / (persons + 30) as illiteracy_rate
from sums
window family as (partition by lmg_code = 2)
order by lmg_code;
