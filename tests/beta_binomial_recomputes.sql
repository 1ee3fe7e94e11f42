-- Joyce and others (2012), eq. 13 and 16, and the errors of docs/methods/beta-binomial.md, from the steps alone.
{% set counts = {'citizens': 'citizenship', 'lep_citizens': 'lep', 'illiterate_lep_citizens': 'illiteracy'} %}

with sums as (
    select
        * exclude (members),
        {% for count, stage in counts.items() %}
            list_sum(list_transform(members, lambda part: part.voting_age
                {% for earlier in (counts.values() | list)[:loop.index] %}
                    {% set own = 'part.' ~ earlier %}
                    * ({{ own }}.mean + ({{ own }}.successes - {{ own }}.trials * {{ own }}.mean)
                    / ({{ own }}.trials + {{ own }}.concentration))
                {% endfor %}
            )) as {{ count }}_sum,
            {{ 'voting_age' if loop.first else loop.previtem[0] ~ '_mean' }} * true_{{ stage }}_rate as {{ count }}_mean,
            {{ 'voting_age ** 2' if loop.first else loop.previtem[0] ~ '_square' }}
            * (true_{{ stage }}_rate ** 2 + true_{{ stage }}_variance) as {{ count }}_square,
        {% endfor %}
    from {{ ref('beta_binomial_steps') }}
),

recomputed as (
    select
        area_level,
        area_id,
        lmg_code,
        {% for count in counts %}
            -- A sum that ends in a half may round either way.
            if(abs({{ count }}_sum - sums.{{ count }}) <= 0.5 + 1e-6, sums.{{ count }}, {{ count }}_sum) as {{ count }},
            sqrt(
                greatest(
                    paper_{{ count }}_se ** 2,
                    (sums.{{ count }} - {{ count }}_mean) ** 2 + ({{ count }}_square - {{ count }}_mean ** 2)
                ) + count_relative_variance * coalesce({{ count }}_square, 0)
            ) as {{ count }}_se,
        {% endfor %}
    from sums
)

{{ unlike_estimates('beta_binomial', (
    'citizens lep_citizens illiterate_lep_citizens citizens_se lep_citizens_se illiterate_lep_citizens_se'
).split()) }}
