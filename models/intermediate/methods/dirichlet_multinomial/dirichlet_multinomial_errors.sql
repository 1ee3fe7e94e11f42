-- The design form: the variance of the true figure, plus the squared distance from the prediction to its mean.
with counts as (
    {{ with_state_sums(ref('dirichlet_multinomial_predictions')) }}
),

with_nation as (
    select * from counts
    union all by name
    select
        'nation' as area_level,
        '00' as area_id,
        lmg_code,
        sum(columns('citizens$'))
    from counts
    where area_level = 'state'
    group by all
),

design as (
    select
        area_level,
        area_id,
        lmg_code,
        posteriors.quantity,
        posteriors.within,
        posteriors.total_term,
        posteriors.effective_size,
        posteriors.true_rate,
        posteriors.true_rate_variance,
        posteriors.factor,
        posteriors.factor_variance,
        posteriors.covariance,
        0::double as "between", -- noqa: RF06
        case posteriors.quantity
            when 'citizens' then predicted.citizens
            when 'lep_citizens' then predicted.lep_citizens
            when 'illiterate_lep_citizens' then predicted.illiterate_lep_citizens
            when 'lep_share' then {{ ratio('predicted.lep_citizens', 'direct.base_citizens') }}
            when 'lep_rate' then coalesce({{ ratio('predicted.lep_citizens', 'predicted.citizens') }}, 0)
            else coalesce({{ ratio('predicted.illiterate_lep_citizens', 'predicted.lep_citizens') }}, 0)
        end - posteriors.expected as bias
    from {{ ref('dirichlet_multinomial_posteriors') }} as posteriors
    inner join with_nation as predicted using (area_level, area_id, lmg_code)
    left join {{ ref('direct_estimates') }} as direct using (area_level, area_id, lmg_code)
    where {{ setting('mspe') }} = 'design'
)

select
    *,
    bias ** 2 + within + total_term as mspe
from design
union all by name
select columns('^(area_level|area_id|lmg_code|quantity|bias|within|between|total_term|mspe)$')
from {{ ref('dirichlet_multinomial_mspe') }}
where quantity is not null
