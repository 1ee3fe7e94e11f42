-- The share and count tests look at one number, so the likelier of the two is the chance of either. The illiteracy
-- rate is taken as independent of that number, as it is under the Dirichlet and beta-binomial models.
with own as (
    select
        *,
        greatest(count_chance, share_chance) * illiteracy_chance as own_chance
    from {{ ref('passing_chances') }}
),

by_tribal_level as (
    select
        own.rule_set,
        own.method,
        own.lmg_code,
        links.area_level,
        links.area_id,
        links.tribal_level,
        1 - product(1 - own.own_chance) as chance,
        list(links.tribal_id) filter (where {{ is_expected('own.own_chance') }}) as expected_ids,
        arg_max(links.tribal_id, (own.own_chance, links.tribal_id)) as likeliest_id
    from own
    inner join {{ ref('tested_tribal_links') }} as links
        on own.area_level = links.tribal_level and own.area_id = links.tribal_id
    group by all
),

-- Distinct tribal areas have distinct samples. A village, its regional corporation and its county share one, so
-- those chances are not independent, and the greatest stands for them all.
tribal as (
    select
        * exclude (tribal_level, chance, expected_ids, likeliest_id),
        max(chance) as tribal_chance,
        list_sort(coalesce(nullif(flatten(list(expected_ids)), []), [arg_max(likeliest_id, chance)])) as likely_area_ids
    from by_tribal_level
    group by all
),

with_state as (
    select
        own.rule_set,
        own.method,
        own.area_level,
        own.area_id,
        own.lmg_code,
        own.own_chance,
        states.own_chance as chance_of_state,
        states.own_chance * own.reach_chance as state_chance,
        -- The state adds only the case where the share is reached and the area's own tests fail.
        own.own_chance + coalesce(states.own_chance, 0) * (
            own.reach_chance
            - least(own.reach_chance, greatest(own.count_chance, own.share_chance)) * own.illiteracy_chance
        ) as local_chance
    from own
    left join own as states
        on
            own.rule_set = states.rule_set
            and own.method = states.method
            and own.lmg_code = states.lmg_code
            and if({{ is_local('own.area_level') }}, left(own.area_id, 2), null) = states.area_id
            and states.area_level = 'state'
)

select
    *,
    least(greatest(local_chance, tribal_chance), 1) as coverage_probability
from with_state
full outer join tribal using (rule_set, method, area_level, area_id, lmg_code)
