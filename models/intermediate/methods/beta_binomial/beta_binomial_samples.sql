-- Joyce and others (2012), eq. 10 and 11, for every estimation group that lives in a jurisdiction, sampled or not.
with sampled as (
    select
        cells.area_id,
        cells.estimation_group,
        stages.stage,
        sum(cells.sample_size) as sample_size,
        least(sum(if(cells.status > stages.status, cells.weight_0, 0)) / sum(cells.weight_0), 1) as rate
    from {{ ref('beta_binomial_cells') }} as cells
    inner join {{ stages() }} on cells.status >= stages.status
    group by all
    having sum(cells.weight_0) > 0
),

units as (
    select distinct
        assignments.area_id,
        assignments.estimation_group,
        stages.stage,
        {{ estimation_family('assignments.estimation_group') }} as family
    from {{ ref('beta_binomial_groups') }} as assignments
    cross join {{ stages() }}
)

select
    units.*,
    coalesce(classes.class, 1) as class,
    coalesce(sampled.sample_size / design_effects.design_effect, 0) as trials,
    coalesce(sampled.sample_size / design_effects.design_effect * sampled.rate, 0) as successes
from units
left join sampled using (area_id, estimation_group, stage)
left join {{ ref('beta_binomial_design_effects') }} as design_effects using (estimation_group, stage)
left join {{ ref('beta_binomial_classes') }} as classes using (area_id, family, stage)
