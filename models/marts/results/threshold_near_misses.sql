with headline as (
    {{ headline_jurisdictions() }}
)

select
    {{ domain_key() }},
    headline.area_name,
    headline.state_fips,
    headline.lmg_name,
    headline.lep_citizens,
    headline.lep_citizens_se,
    headline.lep_share,
    headline.lep_share_se,
    headline.meets_illiteracy,
    headline.coverage_probability
from headline
inner join {{ ref('threshold_tests') }} as tests using (rule_set, {{ domain_key() }})
where tests.is_near_threshold and not headline.is_covered
