-- Each figure's root mean squared error. Its rates' part is the greater of Appendix A's and the one that allows for
-- departures from the classes; the sampling error of the voting-age count is added to that.
{% set counts = {'citizens': 'citizenship', 'lep_citizens': 'lep', 'illiterate_lep_citizens': 'illiteracy'} %}

with rates as (
    select
        area_level,
        area_id,
        {% for stage in nested_rates() %}
            max(mean) filter (where stage = '{{ stage }}') as {{ stage }},
            max(variance) filter (where stage = '{{ stage }}') as {{ stage }}_variance,
        {% endfor %}
        lmg_code
    from {{ ref('beta_binomial_departures') }}
    group by all
),

-- The stages are independent, so the true counts' means multiply, and so do their mean squares.
moments as (
    select
        counts.*,
        rates.* exclude (area_level, area_id, lmg_code),
        {% for count, stage in counts.items() %}
            {{ 'counts.voting_age' if loop.first else loop.previtem[0] ~ '_mean' }} * rates.{{ stage }}
                as {{ count }}_mean,
            {{ 'counts.voting_age ** 2' if loop.first else loop.previtem[0] ~ '_square' }}
            * (rates.{{ stage }} ** 2 + rates.{{ stage }}_variance) as {{ count }}_square,
            {{ count }}_square - {{ count }}_mean ** 2 as {{ count }}_variance,
        {% endfor %}
        coalesce(sampling.count_relative_variance, 0) as count_relative_variance,
        coalesce(sampling.proportion_relative_variance, 0) as proportion_relative_variance
    from {{ ref('beta_binomial_counts') }} as counts
    inner join rates using (area_level, area_id, lmg_code)
    left join {{ ref('beta_binomial_count_variances') }} as sampling using (area_level, area_id, lmg_code)
),

-- Eq. 26: the error of a share is that of (LEP citizens − share × base), over the base. The base holds the group.
shares as (
    select
        moments.*,
        {{ ratio('moments.lep_citizens', 'moments.base_citizens') }} as lep_share,
        (moments.lep_citizens_mean - lep_share * bases.citizens_mean) ** 2
        + moments.lep_citizens_variance
        - 2 * lep_share * moments.lep * moments.citizens_variance
        + lep_share ** 2 * greatest(bases.citizens_variance, moments.citizens_variance) as share_count_mse
    from moments
    inner join moments as bases
        on
            moments.area_level = bases.area_level
            and moments.area_id = bases.area_id
            and moments.base_code = bases.lmg_code
)

select
    shares.area_level,
    shares.area_id,
    shares.lmg_code,
    {% for count in counts %}
        sqrt(
            greatest(
                paper.{{ count }}_se ** 2,
                (shares.{{ count }} - shares.{{ count }}_mean) ** 2 + shares.{{ count }}_variance
            )
            + shares.count_relative_variance * coalesce(shares.{{ count }}_square, 0)
        ) as {{ count }}_se,
    {% endfor %}
    {% for stage, (numerator, denominator) in nested_rates().items() if stage != 'citizenship' %}
        {% set rate = ratio('shares.' ~ numerator, 'shares.' ~ denominator) %}
        -- Eq. 27 can give more than a rate can be wrong by, where the denominator is a few persons.
        least(
            greatest(
                paper.{{ stage }}_rate_se,
                sqrt(({{ rate }} - shares.{{ stage }}) ** 2 + shares.{{ stage }}_variance)
            ),
            greatest({{ rate }}, 1 - {{ rate }})
        ) as {{ stage }}_rate_se,
    {% endfor %}
    sqrt(
        greatest(paper.lep_share_se ** 2, {{ ratio('shares.share_count_mse', 'shares.base_citizens ** 2') }})
        + shares.proportion_relative_variance * {{ ratio('shares.lep_citizens_square', 'shares.base_citizens ** 2') }}
    ) as lep_share_se,
    shares.voting_age * sqrt(shares.count_relative_variance) as voting_age_se,
    {% for stage in nested_rates() %}
        shares.{{ stage }} as true_{{ stage }}_rate,
        shares.{{ stage }}_variance as true_{{ stage }}_variance,
    {% endfor %}
    shares.count_relative_variance,
    shares.proportion_relative_variance,
    shares.share_count_mse
from shares
inner join {{ ref('beta_binomial_mse') }} as paper using (area_level, area_id, lmg_code)
