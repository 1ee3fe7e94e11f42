with fits as (
    select * from {{ ref('dirichlet_multinomial_fits') }}
    where is_accepted
),

parameters as (
    select
        area_kind,
        lmg_code,
        unnest(stages) as stage,
        unnest(terms) as term,
        unnest(estimates) as estimate
    from fits
),

domains as (
    select * from {{ ref('dirichlet_multinomial_domains') }}
),

predictors as (
    select
        domains.area_level,
        domains.area_id,
        domains.lmg_code,
        parameters.stage,
        sum(parameters.estimate * if(parameters.term = 'intercept', 1, domains.terms[parameters.term])) as predictor
    from domains
    inner join parameters using (area_kind, lmg_code)
    group by all
),

-- A reduced model has no parameters for a rate that it fixes.
means as (
    select
        area_level,
        area_id,
        lmg_code,
        coalesce(1 / (1 + exp(-max(predictor) filter (where stage = 'citizenship'))), 1) as mu,
        coalesce(1 / (1 + exp(-max(predictor) filter (where stage = 'lep'))), 0) as nu,
        coalesce(1 / (1 + exp(-max(predictor) filter (where stage = 'illiteracy'))), 0) as rho,
        exp(max(predictor) filter (where stage = 'precision')) as tau
    from predictors
    group by all
),

weighted as (
    select
        means.*,
        fits.model_tier,
        direct.* exclude (area_level, area_id, lmg_code, model_tier),
        direct.sample_size / (direct.sample_size + means.tau * sqrt(direct.sample_size)) as direct_weight,
        -- Weights below 1 can leave a domain with fewer persons than were sampled.
        least(direct.voting_age / direct.sample_size, 1) as sampled_scale,
        greatest(direct.voting_age - direct.sample_size, 0) as unsampled
    from means
    inner join {{ ref('direct_estimates') }} as direct using (area_level, area_id, lmg_code)
    inner join fits on means.lmg_code = fits.lmg_code and fits.area_kind = {{ area_kind('means.area_level') }}
)

{% set marginal_means = {'citizens': 'mu', 'lep_citizens': 'mu * nu', 'illiterate_lep_citizens': 'mu * nu * rho'} %}

-- Slud and others (2018), eq. 10 inside eq. 11.
select
    area_level,
    area_id,
    lmg_code,
    model_tier,
    mu,
    nu,
    rho,
    tau,
    {% for quantity, mean in marginal_means.items() %}
        sampled_scale * {{ quantity }}_sampled
        + unsampled * (direct_weight * weighted.{{ quantity }} / voting_age + (1 - direct_weight) * {{ mean }})
            as {{ quantity }},
    {% endfor %}
    direct_weight
from weighted
