with anchored as (
    select
        evidence.* exclude (lep_citizens, illiterate_lep_citizens, illiteracy_rate_se),
        anchors.* exclude (method, area_id, lmg_code),
        evidence.lep_citizens as allocated_lep_citizens,
        -- Where no control fixes the group's size, the official file has the same say in it as in the LEP count.
        evidence.citizens + if(evidence.is_rate_controlled, 0, anchors.official_weight) * coalesce(
            evidence.base_citizens * {{ ratio('evidence.official_citizens', 'evidence.official_base_citizens') }}
            - evidence.citizens,
            0
        ) as anchored_citizens
    from {{ ref('anchor_evidence') }} as evidence
    inner join {{ ref('anchored_estimates') }} as anchors using (method, area_id, lmg_code)
),

capped as (
    select
        * exclude (citizens, lep_citizens),
        greatest(voting_age - citizens, 0) as noncitizens,
        least(greatest(anchored_citizens, lep_citizens), base_citizens) as citizens,
        least(lep_citizens, base_citizens) as lep_citizens
    from anchored
)

select
    * exclude (voting_age),
    citizens + noncitizens as voting_age,
    lep_citizens * illiteracy_rate as illiterate_lep_citizens,
    sqrt((illiteracy_rate * lep_citizens_se) ** 2 + (lep_citizens * illiteracy_rate_se) ** 2)
        as illiterate_lep_citizens_se,
    {{ ratio('lep_citizens_se', 'base_citizens') }} as lep_share_se,
    {{ ratio('lep_citizens_se', 'citizens') }} as lep_rate_se
from capped
