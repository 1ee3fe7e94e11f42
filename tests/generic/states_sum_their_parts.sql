{% test states_sum_their_parts(model) %}
    {%- set counts = ['voting_age', 'citizens', 'lep_citizens', 'illiterate_lep_citizens'] %}
    select
        method,
        state_fips,
        lmg_code,
        {%- for count in counts %}
        sum(if(area_level = 'state', {{ count }}, -{{ count }})) as {{ count }}_difference,
        {%- endfor %}
        if(method = 'beta_binomial', count(*) / 2, 1e-9 * max(voting_age)) as tolerance
    from {{ model }}
    where not is_forecast and area_level not in ('aia', 'anrc')
    group by method, state_fips, lmg_code
    having bool_or(area_level = 'state') and greatest({% for count in counts %}abs({{ count }}_difference){{ ", " if not loop.last }}{% endfor %}) > tolerance
{% endtest %}
