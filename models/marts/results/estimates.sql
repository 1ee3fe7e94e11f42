-- Where nothing measures a place's illiteracy, a forecast assumes its group's rate. That is not the place's own.
with assumed as (
    select {{ domain_key() }} from {{ ref('place_forecasts') }}
    where illiteracy_basis = 'group'
)

select
    estimates.* replace (
        {% set names = 'illiterate_lep_citizens illiterate_lep_citizens_se illiteracy_rate illiteracy_rate_se' %}
        {% for name in names.split() %}
            if(assumed.method is null, estimates.{{ name }}, null) as {{ name }}{{ "," if not loop.last }}
        {% endfor %}
    )
from {{ ref('combined_estimates') }} as estimates
left join assumed using ({{ domain_key() }})
