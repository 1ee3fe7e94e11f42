-- Chand and Alexander, sections 2 and 3, from the steps alone.
{% set counts = {'citizens': 'citizenship', 'lep_citizens': 'lep', 'illiterate_lep_citizens': 'illiteracy'} %}

with recomputed as (
    select
        area_level,
        area_id,
        lmg_code,
        {% for count, stage in counts.items() %}
            {% set own = 'steps.' ~ stage %}
            {{ own }}_regression + {{ own }}_tau2 * {{ own }}_effective_size / ({{ own }}_tau2 * {{ own }}_effective_size + 1)
            * (2 * asin(sqrt(least(greatest({{ own }}_direct_rate, 0), 1))) - {{ own }}_regression) as {{ stage }}_g,
            {{ own }}_shift
            + if({{ stage }}_g is null, {{ own }}_rate, sin(least(greatest({{ stage }}_g, 0), pi()) / 2) ** 2) as {{ stage }},
            {{ 'voting_age' if loop.first else loop.previtem[0] ~ '_own' }} * {{ stage }} as {{ count }}_own,
            {{ '(voting_age ** 2 + voting_age_se ** 2)' if loop.first else loop.previtem[0] ~ '_square' }}
            * ({{ stage }} ** 2 + {{ own }}_mse + {{ own }}_shift ** 2) as {{ count }}_square,
            {{ count }}_own as {{ count }},
            sqrt(greatest({{ count }}_square - {{ count }}_own ** 2, 0)) as {{ count }}_se,
        {% endfor %}
    from {{ ref('fay_herriot_steps') }} as steps
)

{{ unlike_estimates('fay_herriot', (
    'citizens lep_citizens illiterate_lep_citizens citizens_se lep_citizens_se illiterate_lep_citizens_se'
).split(), "area_level != 'state'") }}
