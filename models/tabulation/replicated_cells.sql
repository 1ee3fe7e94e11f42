{{ config(materialized='view') }}

-- Files without replicate weights get stand-ins, so that every later model has one path. Each cell's replicates swing
-- along a sine or cosine wave sized to give the variance Σw² times a design effect; the waves of one area are
-- orthogonal, so its cells' variances add. The design effect is the mean ratio of replicate variance to Σw² for
-- Hispanic LEP citizens in the PUMAs of 14 states in 2018.
{% set design_effect = 1.2 %}

with cells as (
    select * from {{ ref('cells') }}
),

waves as (
    select
        *,
        row_number() over (
            partition by area_id
            order by
                sample_size desc,
                status asc,
                lmg_codes asc,
                hispanic_group asc,
                aia_id asc,
                anrc_id asc,
                weight_0 asc,
                squared_weights asc
        ) % 78 as wave,
        -- A sign that differs between areas keeps their errors from adding up in step.
        if(md5(area_id || wave) < '8', 1, -1) * sqrt({{ design_effect }} * squared_weights / 2) as amplitude
    from cells
    where not {{ setting('has_replicates') }}
)

select * from cells
where {{ setting('has_replicates') }}
union all
select
    * exclude (wave, amplitude) replace (
        {% for index in range(1, 81) -%}
            weight_0 + amplitude * cos(pi() * ((wave // 2 + 1) * {{ index }} / 40 + wave % 2 / 2)) as weight_{{ index }}
            {{- "," if not loop.last }}
        {% endfor %}
    )
from waves
