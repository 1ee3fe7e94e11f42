-- Without the replicates, which are large. The errors take them from `group_totals`.
select
    totals.* exclude (population, population_sampled) replace (
        {% for total in ['voting_age', 'citizens', 'lep_citizens', 'illiterate_lep_citizens', 'base_citizens'] %}
            [totals.{{ total }}[1]] as {{ total }}{{ "," if not loop.last }}
        {% endfor %}
    ),
    covariates.terms,
    profiles.foreign_born_by_category,
    profiles.no_college_by_category,
    language_groups.family,
    {{ area_kind('totals.area_level') }} as area_kind
from {{ ref('group_totals') }} as totals
inner join {{ ref('domain_profiles') }} as profiles using (area_level, area_id, lmg_code)
left join {{ ref('dirichlet_multinomial_terms') }} as covariates using (area_level, area_id, lmg_code)
inner join {{ ref('language_groups') }} as language_groups using (lmg_code)
where totals.area_level != 'state' and {{ uses_method('dirichlet_multinomial') }}
