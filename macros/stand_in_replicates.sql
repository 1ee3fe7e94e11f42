{#
    Files without replicate weights get stand-ins, so that every later model has one path. A total's replicates swing
    along a wave whose height gives it exactly the variance 1.2·Σw². Waves of different frequency are orthogonal, so
    the variances of totals that use different ones add exactly too. docs/methods/direct.md has the derivation.
#}

{% macro wave(variance, frequency, index, phase=0) -%}
    sqrt(({{ variance }}) / 2) * cos(pi() * {{ frequency }} * {{ index }} / 40 + {{ phase }})
{%- endmacro %}

{% macro with_stand_in_replicates(relation, keys, summed_within) -%}
    {#- The mean ratio of replicate variance to Σw² for Hispanic LEP citizens in the PUMAs of 14 states in 2018. -#}
    {%- set design_effect = 1.2 -%}
    {%- set earlier = 'over (partition by ' ~ summed_within ~ ', frequency order by ' ~ keys
        ~ ' rows between unbounded preceding and 1 preceding)' -%}
    with tuned as (
        select
            {{ keys }}, status, sample_size, weight_0,
            {{ design_effect }} * squared_weights as variance,
            if(
                status = 0, 37, 9 * status - row_number() over (partition by {{ summed_within }}, status order by {{ keys }}) % 9
            ) as frequency
        from {{ relation }}
        where not {{ setting('has_replicates') }}
    ),

    turns as (
        select *, atan2(sqrt(variance), sqrt(coalesce(sum(variance) {{ earlier }}, 0))) as turn from tuned
    ),

    phases as (
        select
            *,
            -- An arbitrary start keeps the sums of different states from swinging in step.
            md5_number(concat({{ summed_within }}, frequency)) % 710 + coalesce(sum(turn) {{ earlier }}, 0) as phase
        from turns
    )

    select * exclude (squared_weights) from {{ relation }}
    where {{ setting('has_replicates') }}
    union all by name
    select
        * exclude (variance, frequency, turn, phase)
        {%- for index in range(1, 81) %},
        weight_0 + {{ wave('variance', 'frequency', index, 'phase') }} as weight_{{ index }}
        {%- endfor %}
    from phases
{%- endmacro %}

{% macro stand_in_whole(whole, part, variance_of_rest) -%}
    list_prepend({{ whole }}[1], [
        {{ whole }}[1] + {{ part }}[replicate + 1] - {{ part }}[1] + {{ wave(variance_of_rest, 38, 'replicate') }}
        for replicate in range(1, 81)
    ])
{%- endmacro %}

{% macro with_swinging_base(relation, part) -%}
    with rests as (
        select
            *,
            case
                when not {{ setting('has_replicates') }}
                    then greatest({{ replicate_variance('base_citizens') }} - {{ replicate_variance(part) }}, 0)
            end as variance_of_rest
        from {{ relation }}
    )
    select
        * exclude (variance_of_rest, base_citizens),
        if(
            variance_of_rest is null, base_citizens, {{ stand_in_whole('base_citizens', part, 'variance_of_rest') }}
        ) as base_citizens
    from rests
{%- endmacro %}
