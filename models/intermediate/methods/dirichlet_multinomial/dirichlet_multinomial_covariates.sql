-- Slud and others (2018), section 3.1. A covariate that the input cannot give is null.
with profiles as (
    select
        *,
        {{ setting('year') }} - {{ ratio('entry_year_total', 'entrants') }} as years_in_country
    from {{ ref('domain_profiles') }}
),

whole_input as (
    select
        lmg_code,
        {{ setting('year') }} - {{ ratio('sum(entry_year_total)', 'sum(entrants)') }} as years_in_country
    from profiles
    where area_level = 'state'
    group by lmg_code
),

households as (
    select * from {{ ref('household_sizes') }}
)

select
    domains.area_level,
    domains.area_id,
    domains.lmg_code,
    {{ smoothed_logit('states.citizens', 'states.voting_age', 'states.sample_size') }} as c1,
    {{ smoothed_logit('states.lep_citizens', 'states.citizens', 'states.citizens_sampled') }} as c2,
    if({{ setting('has_race') }}, everyone.white_or_black / everyone.voting_age, null) as c3,
    everyone.no_college / everyone.voting_age as c4,
    -- An area whose whole sample lives in group quarters has no housing unit to measure, and takes the mean.
    if(
        {{ is_local('domains.area_level') }},
        coalesce(households.household_size, (select avg(all_areas.household_size) from households as all_areas)),
        null
    ) as c5,
    american_indians.age_total / american_indians.voting_age as c6,
    {{ smoothed_logit('everyone.no_college', 'everyone.voting_age', 'everyone.sample_size') }} as c7,
    everyone.other_language / everyone.voting_age as c8,
    everyone.age_total / everyone.voting_age as c9,
    everyone.foreign_born / everyone.voting_age as c10,
    everyone.years_in_country as c11,
    {{ smoothed_logit('everyone.foreign_born', 'everyone.voting_age', 'everyone.sample_size') }} as c12,
    {{ smoothed_logit('domains.foreign_born', 'domains.voting_age', 'domains.sample_size') }} as c13,
    if(
        {{ setting('has_year_of_entry') }}, coalesce(domains.years_in_country, whole_input.years_in_country, 0), null
    ) as c14,
    {{ smoothed_logit('domains.no_college', 'domains.voting_age', 'domains.sample_size') }} as c15
from profiles as domains
inner join profiles as everyone
    on domains.area_level = everyone.area_level and domains.area_id = everyone.area_id and everyone.lmg_code = 1
inner join whole_input on domains.lmg_code = whole_input.lmg_code
left join profiles as american_indians
    on
        domains.area_level = american_indians.area_level
        and domains.area_id = american_indians.area_id
        and american_indians.lmg_code = 3
left join profiles as states
    on
        if({{ is_local('domains.area_level') }}, left(domains.area_id, 2), null) = states.area_id
        and domains.lmg_code = states.lmg_code
        and states.area_level = 'state'
left join households on domains.area_level = households.area_level and domains.area_id = households.area_id
where
    domains.area_level != 'state' and not {{ is_total('domains.lmg_code') }}
    and {{ uses_method('dirichlet_multinomial') }}
