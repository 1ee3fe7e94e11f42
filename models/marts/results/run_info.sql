select
    run.* exclude (is_synthetic),
    settings.seed,
    settings.layout,
    settings.year,
    settings.span,
    settings.group_list,
    settings.methods,
    settings.headline_method,
    settings.language_method,
    national.rate as national_illiteracy_rate,
    national.origin as national_illiteracy_origin,
    {{ close_call_chance() }}::double as close_call_chance,
    settings.has_replicates,
    settings.is_forecast,
    if(settings.is_forecast, settings.forecast_year, null)::integer as forecast_year,
    if(settings.is_forecast, 2 * (settings.forecast_year - settings.forecast_date) + 1, null)::integer as forecast_span,
    settings.forecasts_every_place,
    (
        select coalesce(list(warnings.message order by warnings.position, warnings.message), [])
        from {{ ref('run_warnings') }} as warnings
        where warnings.alters_answer
    )
        as key_warnings,
    settings.is_synthetic,
    settings.is_confidential,
    if(settings.is_confidential, settings.minimum_sample, 0) as minimum_sample,
    settings.is_incomplete,
    settings.partial_states,
    settings.official_states,
    settings.official_groups,
    (
        select coalesce(list(warnings.message order by warnings.position, warnings.message), [])
        from {{ ref('run_warnings') }} as warnings
    )
        as warnings
from {{ ref('settings') }} as settings
cross join {{ ref('stg_run') }} as run
cross join {{ ref('national_illiteracy') }} as national
