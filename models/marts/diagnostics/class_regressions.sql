-- Joyce and others (2012), Table 9.
{% if has_work('beta_binomial') %}
    select
        family,
        stage,
        unnest(regression, recursive := true) -- noqa: AL03
    from {{ ref('beta_binomial_proxy_classes') }}
{% else %}
    {{ no_rows() }}
{% endif %}
