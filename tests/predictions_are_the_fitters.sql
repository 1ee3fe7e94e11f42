-- SQL predicts from the coefficients by their names, and the fitter from its own matrices. A lost term would part them.
{{ config(tags=['dirichlet_multinomial']) }}
with by_fitter as (
    select
        lmg_code,
        unnest(predictions, recursive := true)
    from {{ ref('dirichlet_multinomial_fits') }}
    where is_accepted
)

select
    area_level,
    area_id,
    lmg_code
from by_fitter
full outer join {{ ref('dirichlet_multinomial_predictions') }} as by_sql using (area_level, area_id, lmg_code)
where
    {% for name in ['mu', 'nu', 'rho', 'lep_citizens'] %}
        {{ differ('by_sql.' ~ name, 'by_fitter.' ~ name) }} {{ "or" if not loop.last }}
    {% endfor %}
