-- The run's methods, and always the direct one, at the geography of the person files. A new method adds its name here.
{% for method in ['direct', 'dirichlet_multinomial', 'beta_binomial', 'fay_herriot'] if has_work(method) %}
    select
        '{{ method }}' as method,
        {{ method_columns() }}
    from {{ ref(method ~ '_estimates') }}
    {{ "union all" if not loop.last }}
{% endfor %}
