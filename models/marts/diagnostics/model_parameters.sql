with parameters as (
    {{ empty_table({'varchar': 'model_id stage term', 'double': 'estimate standard_error'}) }}
    {% if has_work('dirichlet_multinomial') %}
        union all
        select
            model_id,
            unnest(stages) as stage,
            unnest(terms) as term,
            unnest(estimates) as estimate,
            unnest(standard_errors) as standard_error
        from {{ ref('dirichlet_multinomial_fits') }}
    {% endif %}
    {% if has_work('beta_binomial') %}
        union all
        select
            model_id,
            stage,
            unnest(['mean', 'concentration']) as term,
            unnest([mean, concentration]) as estimate,
            unnest([mean_se, concentration_se]) as standard_error
        from {{ ref('beta_binomial_fits') }}
    {% endif %}
    {% if has_work('fay_herriot') %}
        union all
        select
            model_id,
            stage,
            unnest(list_append(terms, 'tau2')) as term,
            unnest(list_append(estimates, tau2)) as estimate,
            unnest(list_append(standard_errors, tau2_se)) as standard_error
        from {{ ref('fay_herriot_fits') }}
        where is_used and is_accepted
    {% endif %}
)

select
    parameters.*,
    fits.method,
    fits.area_kind,
    fits.lmg_code,
    fits.model_tier,
    fits.is_accepted
from parameters
inner join {{ ref('model_fits') }} as fits using (model_id)
