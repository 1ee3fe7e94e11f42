with options as (
    select * from {{ input_table('options') }}
),

survey as (
    select * from {{ input_table('survey') }}
),

geography as (
    select
        max(puma_vintage) as newest_puma_vintage,
        count(mcd) > 0 as has_towns
    from {{ input_table('persons') }}
),

periods as (
    select
        year,
        5 as span
    from {{ input_table('cvap') }}
    union distinct
    select
        year,
        5 as span
    from {{ input_table('place_cvap') }}
    union distinct
    select
        year,
        span
    from {{ input_table('table_cells') }}
),

-- The newest set of groups that a list had by the survey's years. A list is issued two years after those end.
group_lists as (
    select coalesce(max(first_list) filter (where first_list <= survey.year + 2), min(first_list)) as group_list
    from {{ ref('language_groups') }}
    cross join survey
),

-- A forecast describes the newest five years that its tables and CVAP files have, or else those of the person files.
described as (
    select
        coalesce(first(periods.year order by periods.span desc, periods.year desc), max(survey.year)) as forecast_year,
        {{ middle_year('forecast_year', 'coalesce(max(periods.span), max(survey.span))') }} as forecast_date,
        exists(select 1 from {{ input_table('forecast_states') }}) as forecasts_every_place
    from survey
    left join periods on true
)

select
    options.* exclude (year, group_list, forecast, states, tables, pums, offline, base_url),
    survey.*,
    geography.*,
    coalesce(options.group_list, group_lists.group_list) as group_list,
    described.*,
    {{ middle_year('survey.year', 'survey.span') }} as survey_date,
    survey.layout != 'tables' as has_persons,
    if(options.headline_method in ('direct', 'published_tables'), options.headline_method, 'poisson_gamma')
        as language_method,
    described.forecasts_every_place or exists (select 1 from {{ input_table('crosswalk') }}) as is_forecast,
    -- It would give away the answer for its own survey years, or earlier ones.
    options.forecast
    and options.official is null
    and described.forecast_year > {{ built_in_list('last_survey_year') }}
    and not survey.is_synthetic as uses_built_in_list,
    exists(
        select 1 from {{ input_table('completeness') }}
        where finding not in ('partial', 'citizens_only')
    ) as is_incomplete,
    (
        select coalesce(list({{ padded('state', 2) }}), []) from {{ input_table('completeness') }}
        where finding = 'partial'
    ) as partial_states,
    (select coalesce(list({{ padded('state', 2) }}), []) from {{ input_table('forecast_states') }}) as forecast_states,
    (select scope.states from {{ input_table('official_scope') }} as scope) as official_states,
    (select scope.groups from {{ input_table('official_scope') }} as scope) as official_groups,
    (select coalesce(list(distinct variable), []) from {{ input_table('code_books') }}) as coded_variables,
    (
        select max(official.illiteracy_rate) from {{ input_table('official_nation') }} as official
        where official.year = survey.year
    ) as official_illiteracy_rate
from options
cross join survey
cross join geography
cross join group_lists
cross join described
