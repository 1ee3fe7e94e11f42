with areas as (
    select * from {{ ref('areas') }}
),

facts as (
    select
        settings.*,
        settings.forecasts_every_place and settings.forecast_year <= {{ built_in_list('last_survey_year') }}
        and not settings.is_synthetic as predates_built_in_list,
        national.origin as illiteracy_origin,
        national.rate as illiteracy_rate,
        (select max(year) from {{ ref('stg_cvap') }}) as cvap_last_year,
        exists(select 1 from {{ ref('official_estimates') }}) as has_list,
        (select bool_or(is_learnt) from {{ ref('table_figures') }}) as has_learnt,
        exists(select 1 from {{ ref('stg_census_counts') }}) as has_census_counts,
        exists(select 1 from {{ ref('stg_area_covariates') }}) as has_area_covariates,
        list_contains(settings.coded_variables, 'RAC2P') as has_rac2p,
        list_contains(settings.coded_variables, 'RAC3P') as has_rac3p,
        not has_rac2p and not settings.has_group_codes as lacks_groups,
        exists(
            select 1 from areas
            where {{ is_tribal('areas.area_level') }}
        ) as has_tribal_areas,
        (select coalesce(sum(unknown_records) filter (where is_usable), 0) from {{ ref('language_cells') }})
            as unknown_languages,
        list_contains(settings.methods, 'dirichlet_multinomial') as uses_ladder,
        list_contains(settings.methods, 'beta_binomial') as uses_classes
    from {{ ref('settings') }} as settings
    cross join {{ ref('national_illiteracy') }} as national
),

-- Each column is named for a row of `warning_sentences`.
conditions as (
    select
        is_synthetic as synthetic,
        forecasts_every_place as forecast,
        is_forecast and not forecasts_every_place and cvap_last_year is not null as controlled_county_forecast,
        is_forecast and not forecasts_every_place and cvap_last_year is null as county_forecast,
        layout = 'public' and not is_forecast as only_pumas,
        is_forecast and has_persons and cvap is null as no_cvap,
        is_forecast and not has_list and not predates_built_in_list as no_list,
        is_forecast and not has_list and predates_built_in_list as list_too_new,
        not has_learnt and uses_built_in_list as unlearnt_with_built_in_list,
        not has_learnt and uses_built_in_list is not true as unlearnt,
        layout = 'located' and not has_tribal_areas as no_tribal_areas,
        has_persons and not has_replicates as no_replicates,
        layout = 'public' and lacks_groups and not forecasts_every_place and has_rac3p as no_rac2p,
        layout = 'public' and lacks_groups and not forecasts_every_place and not has_rac3p as no_rac2p_or_rac3p,
        has_persons and lacks_groups and forecasts_every_place and has_rac3p as forecast_without_rac2p,
        has_persons and lacks_groups and forecasts_every_place and not has_rac3p as forecast_without_either,
        layout = 'public' and has_rac2p and not has_rac3p as no_rac3p,
        layout = 'located' and lacks_groups as no_group_codes,
        unknown_languages > 0 as uncoded_languages,
        not has_persons as few_languages,
        has_persons and not has_year_of_entry as no_year_of_entry,
        has_persons and not has_race as no_race,
        has_persons and not has_households as no_households,
        has_persons and post_strata and not has_sex as no_sex,
        starts_with(illiteracy_origin, 'published') and has_persons as published_illiteracy,
        starts_with(illiteracy_origin, 'published') and not has_persons as published_illiteracy_for_tables,
        illiteracy_origin = 'official file' as official_illiteracy,
        uses_ladder and bootstrap = 0 and not is_forecast as no_bootstrap,
        uses_ladder and bootstrap = 0 and is_forecast as forecast_without_bootstrap,
        uses_classes and not has_census_counts as no_census_counts,
        uses_classes and not has_area_covariates as no_area_covariates
    from facts
),

raised as (
    unpivot conditions on columns(*) into name warning value is_raised
),

lacking as (
    select
        area_level,
        count(*) as number,
        bool_or(area_id in (select forecasts.area_id from {{ ref('place_forecasts') }} as forecasts))
            as has_other_groups,
        format('{:,} ', number) || case area_level
            when 'county' then if(number = 1, 'county', 'counties')
            when 'mcd' then if(number = 1, 'town', 'towns')
            else if(number = 1, 'state (' || min(area_name) || ')', 'states')
        end as places
    from {{ ref('places_without_figures') }}
    group by area_level
),

-- Each is a list of names and the sentence that introduces it.
lists as (
    select
        'Groups that the ' || if({{ setting('forecasts_every_place') }}, 'inputs', 'person files')
        || ' cannot identify, and which are left out and not to be read as uncovered' as heading,
        lmg_name as name
    from {{ ref('group_identification') }}
    anti join {{ ref('place_forecasts') }} using (lmg_code)
    where not is_identifiable
    union all
    select
        'Groups that are forecast only where the last list has them, so that no other place can become covered'
            as heading,
        identified.lmg_name as name
    from {{ ref('place_forecasts') }} as forecasts
    inner join {{ ref('group_identification') }} as identified using (lmg_code)
    group by identified.lmg_name
    having bool_and(forecasts.model_tier = 'official_list')
    union all
    select
        'Groups of which the codes name only some tribes, so that their counts are too low' as heading,
        lmg_name as name
    from {{ ref('group_identification') }}
    where identification = 'some_tribes'
    union all
    select distinct
        'States where the jurisdictions are towns, so that counties get estimates but no determination'
            as heading,
        states.state_name as name
    from areas
    inner join {{ ref('states') }} as states using (state_fips)
    where
        areas.area_level = 'county'
        and not areas.is_jurisdiction
        and not {{ setting('has_towns') }}
        and areas.state_fips not in (
            select towns.state_fips from areas as towns
            where towns.area_level = 'mcd'
        )
    union all
    select distinct
        'Tribal areas tied to a jurisdiction only by who was counted there. Parts with no one counted are missed '
        || 'unless --tribal-areas lists them, by town in the town states' as heading,
        tribal_id as name
    from {{ ref('tribal_links') }}
    where not is_listed
    union all
    select distinct
        'Sampled areas missing from the census counts, for which the beta-binomial method uses the survey''s'
            as heading,
        members.area_level || ' ' || members.area_id as name
    {% set columns = {'varchar': 'area_level area_id', 'boolean': 'is_in_census_counts'} %}
    from {{ ref_if_run('beta_binomial_members', columns) }} as members
    cross join facts
    where facts.has_census_counts and not members.is_in_census_counts
    union all
    select
        'Sampled jurisdictions missing from the area covariates' as heading,
        areas.area_id as name
    from areas
    anti join {{ ref('stg_area_covariates') }} as covariates on areas.area_id = covariates.area_id
    cross join facts
    where
        facts.has_area_covariates
        and areas.area_id in (select cells.area_id from {{ ref('cells') }} as cells)
        and {{ is_local('areas.area_level') }}
    union all
    select distinct
        'Beta-binomial stages with too little to go by for ten classes' as heading,
        family || ' ' || stage || ': ' || classes_formed as name
    from {{ ref_if_run('beta_binomial_classes', {'varchar': 'family stage', 'integer': 'classes_formed'}) }}
    where
        classes_formed < 10 and family in (
            select family from {{ ref('group_identification') }}
            where is_identifiable
        )
    union all
    select
        'Groups with no accepted ' || method || ' model, which keep their direct estimates ('
        || if(bool_or(needs_more_states) over (partition by method), 'add more states'' files; ', '')
        || 'see unmodelled_groups)' as heading,
        lmg_name || if(area_kind = 'tribal_area', ' in tribal areas', '')
        || if(has_too_few_areas, format(': {} of the {} areas needed', areas, areas_needed), '') as name
    from {{ ref('unmodelled_groups') }}
    union all
    select
        'Models with bootstrap refits that failed twice and kept the best value found (see bootstrap_checks)'
            as heading,
        lmg_name || ': ' || failed || ' of ' || refits as name
    from {{ ref('bootstrap_checks') }}
    where failed > 0
    union all
    select distinct
        'Places covered through a tribal area in the official file whose codes the crosswalk lacks, so that their '
        || 'coverage is NOT carried forward to the counties that replaced them' as heading,
        official.area_name as name
    from {{ ref('official_estimates') }} as official
    anti join areas using (area_level, area_id)
    where
        {{ setting('is_forecast') }}
        and official.area_level = 'county'
        and official.is_covered_by_tribal_area
        and left(official.area_id, 2) in (select in_run.state_fips from areas as in_run)
    union all
    select distinct
        'Places on the last list that the newer files no longer have, and which get no forecast' as heading,
        official.area_name as name
    from {{ ref('official_estimates') }} as official
    anti join areas using (area_level, area_id)
    where
        {{ setting('forecasts_every_place') }}
        and {{ is_local('official.area_level') }}
        and official.is_covered
        and left(official.area_id, 2) in (select in_run.state_fips from areas as in_run)
    union all
    select distinct
        'States whose person files have no usable language column (LANP), and so add nothing on languages spoken'
            as heading,
        states.state_name as name
    from {{ ref('language_cells') }} as cells
    inner join {{ ref('states') }} as states using (state_fips)
    where not cells.is_usable
    union all
    select distinct
        'Places that ' || label || ' of ' || if(span = 1, '', year - span + 1 || '-') || year
        || ' lacks, which rest on other sources or are not tested for its groups' as heading,
        name || ' (' || area_id || ')' as name
    from {{ ref('input_coverage') }}
    where not is_held
    union all
    select
        'Places whose codes this version does not know, and which may be listed under others. None counts as a gain'
            as heading,
        area_name as name
    from areas
    where {{ is_unknown_place('areas') }} and not (area_level = 'mcd' and {{ setting('is_synthetic') }})
)

select
    sentences.alters_answer,
    sentences.position,
    replace(
        replace(
            replace(
                replace(
                    replace(sentences.sentence, '{forecast_year}', concat(facts.forecast_year)),
                    '{cvap_year}', concat(facts.cvap_last_year)
                ),
                '{unknown_languages}', concat(facts.unknown_languages::bigint)
            ),
            '{illiteracy_cycle}', concat(right(facts.illiteracy_origin, 4))
        ),
        '{illiteracy_percent}', concat(format('{:.2f}', 100 * facts.illiteracy_rate))
    ) as message
from raised
inner join {{ ref('warning_sentences') }} as sentences using (warning)
cross join facts
where raised.is_raised
union all
select
    true as alters_answer,
    0 as position,
    if(finding in ('partial', 'citizens_only'), '', 'The input is INCOMPLETE. ') || message as message
from {{ ref('stg_notes') }}
where finding is not null
union all
select
    true as alters_answer,
    0 as position,
    format(
        '{} {} no figure{}. That means untested, and not uncovered. The table places_without_figures names each.',
        string_agg(places, ' and ' order by area_level),
        if(sum(number) = 1, 'has', 'have'),
        if(bool_or(has_other_groups), ' for Hispanic citizens', '')
    ) as message
from lacking
having count(*) > 0
union all
select
    not contains(message, 'Puerto Rico') as alters_answer,
    100 as position,
    message
from {{ ref('stg_notes') }}
where finding is null
union all
select
    starts_with(heading, 'Places') or starts_with(heading, 'Tribal areas') as alters_answer,
    101 as position,
    format(
        '{}: {} ({}{}).',
        heading, count(*), array_to_string(list(name order by name)[:5], '; '), if(count(*) > 5, '; ...', '')
    ) as message
from lists
group by heading
