-- Slud and others (2018), Tables 9 and 10, with their ranges.
with ranged as (
    select
        *,
        if(
            families = 'aian',
            {{ range_label('lep_share', [0, 0.001, 0.002, 1]) }},
            {{ range_label('lep_share', [0, 0.002, 0.005, 0.01, 1]) }}
        ) as share_range,
        if(
            families = 'aian',
            {{ range_label('direct_cv', [0, 0.3, 0.6, 1, 2, 'inf']) }},
            {{ range_label('direct_cv', [0, 0.2, 0.4, 0.6, 1, 2, 'inf']) }}
        ) as direct_cv_range,
        {{ range_label('sample_size', [0, 6, 10, 20, 50, 'inf']) }} as sample_size_range
    from {{ ref('precision_pairs') }}
    where area_kind = 'jurisdiction'
)

{% for measure in ['direct_cv', 'sample_size'] %}
    select
        method,
        families,
        share_range,
        '{{ measure }}' as classified_by,
        {{ measure }}_range as class_range,
        count(*)::integer as domains,
        median(mspe / direct_variance) as median_ratio,
        quantile_cont(mspe, 0.75) / quantile_cont(direct_variance, 0.75) as upper_quartile_ratio
    from ranged
    group by all
    {{ "union all" if not loop.last }}
{% endfor %}
