{% macro under_all_weights() -%}
    [{% for index in range(81) %}weight_{{ index }}{{ ", " if not loop.last }}{% endfor %}]
{%- endmacro %}

{% macro replicate_variance(estimates) -%}
    (4 / 80 * list_sum([(replicate - {{ estimates }}[1]) ** 2 for replicate in {{ estimates }}]))
{%- endmacro %}

{% macro replicate_se(estimates) -%}
    sqrt({{ replicate_variance(estimates) }})
{%- endmacro %}

{% macro replicate_ratio(numerators, denominators) -%}
    case when {{ denominators }}[1] > 0 then
        [coalesce(pair[1] / nullif(pair[2], 0), 0) for pair in list_zip({{ numerators }}, {{ denominators }})]
    end
{%- endmacro %}

{% macro nested_totals(relation, keys, summed_within=none, lowest=0) -%}
    {%- set quantities = ['population', 'voting_age', 'citizens', 'lep_citizens', 'illiterate_lep_citizens'] -%}
    with sums as (
        select {{ keys }}, status, sum(columns('^(sample_size|squared_weights|weight_\d+)$'))
        from {{ relation }}
        group by all
    ),

    by_status as (
        {{ with_stand_in_replicates('sums', keys, summed_within or keys) }}
    ),

    packed as (
        select {{ keys }}, status, sample_size, {{ under_all_weights() }} as totals
        from by_status
    ),

    side_by_side as (
        select
            {{ keys }}
            {%- for name in quantities[lowest:] %},
            coalesce(sum(sample_size) filter (where status >= {{ lowest + loop.index0 }}), 0)::integer as {{ name }}_sampled,
            any_value(totals) filter (where status = {{ lowest + loop.index0 }}) as status_{{ lowest + loop.index0 }}
            {%- endfor %}
        from packed
        where status >= {{ lowest }}
        group by all
    ),

    nested as (
        select
            *,
            coalesce(status_4, list_resize([0::double], 81, 0)) as {{ quantities[4] }}
            {%- for status in range(3, lowest - 1, -1) %},
            case
                when status_{{ status }} is null then {{ quantities[status + 1] }}
                else [pair[1] + pair[2] for pair in list_zip(status_{{ status }}, {{ quantities[status + 1] }})]
            end as {{ quantities[status] }}
            {%- endfor %}
        from side_by_side
    )

    select {{ keys }}{% for name in quantities[lowest:] %}, {{ name }}_sampled, {{ name }}{% endfor %}
    from nested
{%- endmacro %}

{% macro with_lep_shares(relation) -%}
    with wholes as (
        {{ with_swinging_base(relation, 'lep_citizens') }}
    ),
    ratios as (
        select *, {{ replicate_ratio('lep_citizens', 'base_citizens') }} as shares from wholes
    )
    select
        * exclude (lep_citizens, base_citizens, shares),
        ratios.lep_citizens[1] as lep_citizens,
        ratios.base_citizens[1] as base_citizens,
        {{ replicate_se('ratios.lep_citizens') }} as lep_citizens_se,
        shares[1] as lep_share,
        {{ replicate_se('shares') }} as lep_share_se
    from ratios
{%- endmacro %}
