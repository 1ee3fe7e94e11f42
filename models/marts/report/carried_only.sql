select rule_set, {{ domain_key() }} from {{ ref('verdicts') }}  -- noqa: LT09
where is_covered and rests_on = 'last list'
