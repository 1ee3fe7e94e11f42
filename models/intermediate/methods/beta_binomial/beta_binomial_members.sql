-- The persons of each area and group (or base), by the jurisdiction and estimation group whose rates apply to them.
with assigned as (
    select
        population.*,
        assignments.estimation_group
    from {{ ref('beta_binomial_population') }} as population
    inner join {{ ref('beta_binomial_groups') }} as assignments using (area_id, pattern)
),

members as (
    {{ by_domain('assigned') }}
),

counted_areas as (
    select distinct
        area_level,
        area_id,
        true as is_counted
    from members
    where origin = 'census'
)

select
    members.area_level,
    members.area_id,
    members.lmg_code,
    members.local_area_id,
    members.estimation_group,
    -- A sampled tribal area that the census counts lack keeps the survey's, as a jurisdiction does.
    counted_areas.is_counted is not null as is_in_census_counts,
    sum(if(members.origin = 'sample_only' and counted_areas.is_counted, 0, members.voting_age)) as voting_age,
    sum(if(members.origin = 'survey' or counted_areas.is_counted is null, members.voting_age, 0)) as from_survey
from members
left join counted_areas using (area_level, area_id)
group by all
