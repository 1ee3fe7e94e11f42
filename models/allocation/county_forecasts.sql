with anchored as (
    select
        allocated.* exclude (lep_citizens, illiterate_lep_citizens, illiteracy_rate_se),
        anchors.* exclude (method, area_id, lmg_code),
        allocated.lep_citizens as allocated_lep_citizens,
        -- Without a control, an official figure says as much of the group's size as of its LEP citizens.
        if(allocated.is_rate_controlled, 1, coalesce({{ ratio('anchors.lep_citizens', 'allocated.lep_citizens') }}, 1))
            as growth
    from {{ ref('allocated_estimates') }} as allocated
    inner join {{ ref('anchored_estimates') }} as anchors using (method, area_id, lmg_code)
),

capped as (
    select
        * exclude (citizens, lep_citizens),
        least(greatest(growth * citizens, lep_citizens), base_citizens) as citizens,
        least(lep_citizens, base_citizens) as lep_citizens
    from anchored
)

select
    * exclude (voting_age),
    greatest(growth * voting_age, citizens) as voting_age,
    lep_citizens * illiteracy_rate as illiterate_lep_citizens,
    sqrt((illiteracy_rate * lep_citizens_se) ** 2 + (lep_citizens * illiteracy_rate_se) ** 2)
        as illiterate_lep_citizens_se,
    {{ ratio('lep_citizens_se', 'base_citizens') }} as lep_share_se
from capped
