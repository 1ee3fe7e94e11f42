-- Slud and others (2018), eq. 8, 10 and 11, and the error of docs/methods/design-error.md, from published tables alone.
{% set counts = {'citizens': 'mu', 'lep_citizens': 'mu * nu', 'illiterate_lep_citizens': 'mu * nu * rho'} %}

with steps as (
    select * from {{ ref('dirichlet_multinomial_steps') }}
),

areas as (
    select
        area_level,
        area_id,
        lmg_code,
        sampled_adults / (sampled_adults + tau * sqrt(sampled_adults)) as weight,
        {% for count, mean in counts.items() %}
            least(voting_age / sampled_adults, 1) * sampled_{{ count }} + greatest(voting_age - sampled_adults, 0)
            * (weight * direct_{{ count }} / voting_age + (1 - weight) * {{ mean }}) as {{ count }}{{ "," if not loop.last }}
        {% endfor %}
    from steps
),

counts as (
    {{ with_state_sums('areas') }}
),

errors as (
    select
        area_level,
        area_id,
        lmg_code,
        quantity,
        sqrt(coalesce(
            (case quantity {% for count in counts %}when '{{ count }}' then {{ count }} {% endfor %}end - factor * true_rate) ** 2
            + factor ** 2 * true_rate_variance + (true_rate ** 2 + true_rate_variance) * factor_variance
            + 2 * factor * true_rate * covariance,
            bias ** 2 + within + "between" + total_term
        )) as error
    from {{ ref('mspe_components') }}
    inner join counts using (area_level, area_id, lmg_code)
),

recomputed as (
    select
        counts.*,
        {% for name in [counts | list, ['illiteracy_rate']] | sum(start=[]) %}
            max(error) filter (where quantity = '{{ name }}') as {{ name }}_se{{ "," if not loop.last }}
        {% endfor %}
    from counts
    left join errors using (area_level, area_id, lmg_code)
    group by all
)

{{ unlike_estimates('dirichlet_multinomial', (
    'citizens lep_citizens illiterate_lep_citizens citizens_se lep_citizens_se illiterate_lep_citizens_se illiteracy_rate_se'
).split()) }}
