{% if has_work('beta_binomial') %}
    with units as (
        select
            samples.area_id as local_area_id,
            {% for stage in nested_rates() %}
                any_value(
                    struct_pack(samples.successes, samples.trials, fits.mean, fits.concentration)
                ) filter (where samples.stage = '{{ stage }}') as {{ stage }},
            {% endfor %}
            samples.estimation_group
        from {{ ref('beta_binomial_samples') }} as samples
        inner join {{ ref('beta_binomial_fits') }} as fits using (estimation_group, stage, class)
        group by all
    ),

    members as (
        select
            members.area_level,
            members.area_id,
            members.lmg_code,
            list(struct_pack(
                local_area_id,
                estimation_group := estimation_group::varchar,
                members.voting_age,
                units.citizenship,
                units.lep,
                units.illiteracy
            )) as members
        from {{ ref('beta_binomial_members') }} as members
        inner join units using (local_area_id, estimation_group)
        where not {{ is_total('members.lmg_code') }}
        group by all
    )

    select
        counts.* exclude (base_code),
        members.members,
        {% for name in 'citizens lep_citizens illiterate_lep_citizens lep_share illiteracy_rate'.split() %}
            paper.{{ name }}_se as paper_{{ name }}_se,
        {% endfor %}
        errors.* exclude (area_level, area_id, lmg_code, lep_rate_se, voting_age_se)
    from {{ ref('beta_binomial_counts') }} as counts
    inner join members using (area_level, area_id, lmg_code)
    inner join {{ ref('beta_binomial_mse') }} as paper using (area_level, area_id, lmg_code)
    inner join {{ ref('beta_binomial_errors') }} as errors using (area_level, area_id, lmg_code)
    where not (area_level = 'state' and {{ is_partial('area_id') }})
{% else %}
    {{ no_rows() }}
{% endif %}
