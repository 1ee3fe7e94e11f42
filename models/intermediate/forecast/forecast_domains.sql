with places as (
    select * from {{ ref('forecast_places') }}
),

allocated as (
    select * from {{ ref('allocated_estimates') }}
),

minorities as (
    select * from {{ ref('minorities') }}
),

official as (
    select
        {{ place_key() }},
        lep_citizens,
        {{ ratio('lep_citizens_se ** 2', 'lep_citizens') }} as dispersion
    from {{ ref('stg_official') }}
),

tabulated as (
    select {{ place_key() }}, figure, true as is_in_table from {{ ref('table_figures') }}  -- noqa: LT09
    where purpose = 'forecast'
    union all
    select {{ place_key() }}, figure, true as is_in_table from {{ ref('language_table_figures') }}  -- noqa: LT09
),

-- Every place has a row for Hispanic citizens and for Spanish. Any other needs a source that counts someone.
measured as (
    select * from tabulated
    inner join minorities using (lmg_code)
    where tabulated.figure >= 1 or (minorities.family = 'hispanic' and minorities.fills_line is not false)
    union all by name
    select {{ place_key() }}, lep_citizens as figure, kind, family from allocated  -- noqa: LT09
),

wanted as (
    select {{ place_key() }} from measured
    union
    select {{ place_key() }} from official
    where lep_citizens > 0 or (lmg_code = 2 and lep_citizens = 0)
    union
    select
        'mcd' as area_level,
        pieces.area_id,
        measured.lmg_code
    from measured
    inner join {{ ref('town_pieces') }} as pieces
        on measured.area_id = pieces.county_id and measured.family = pieces.family
    anti join tabulated on pieces.area_id = tabulated.area_id and measured.lmg_code = tabulated.lmg_code
    where
        measured.lmg_code = 2
        or if(measured.kind = 'group', pieces.citizens, measured.figure) >= {{ constant('fewest_town_citizens') }}
),

methods as (
    select
        unnest(list_distinct(
            if(kinds.is_group, methods, [language_method]) || if(has_persons, ['direct'], [])
        )) as method,
        is_group
    from {{ ref('settings') }}
    cross join (values (true), (false)) as kinds (is_group)
    where forecasts_every_place
),

-- A state keeps the estimate of its own person files, unless a table speaks of the group too.
sampled_states as (
    select {{ place_key() }} from {{ ref('sampled_estimates') }}
    where area_level = 'state' and method = 'direct'
    except
    select {{ place_key() }} from measured
    where kind = 'group'
),

domains as (
    select {{ domain_key() }} from wanted
    anti join sampled_states using (area_level, area_id, lmg_code)
    inner join minorities using (lmg_code)
    inner join methods on (minorities.kind = 'group') = methods.is_group
    union
    select {{ domain_key() }} from allocated
),

joined as (
    select
        domains.*,
        minorities.kind,
        minorities.family,
        allocated.model_tier,
        allocated.lep_citizens as allocated_lep_citizens,
        allocated.voting_age - allocated.citizens as noncitizens,
        allocated.voting_age_se,
        allocated.sampling_variance,
        allocated.allocation_variance,
        least(allocated.squared_fractions, 1) as squared_fractions,
        allocated.illiterate_lep_citizens / nullif(allocated.lep_citizens, 0) as allocated_illiteracy_rate,
        allocated.illiteracy_rate_se as allocated_illiteracy_rate_se,
        {{ family_citizens('minorities.family', 'places') }} as family_citizens,
        coalesce(allocated.is_controlled, family_citizens is not null) as is_controlled,
        coalesce(allocated.is_rate_controlled, lmg_code = 2 and family_citizens is not null) as is_rate_controlled,
        coalesce(allocated.citizens, if(lmg_code = 2, family_citizens, null)) as citizens,
        coalesce(allocated.citizens_se, if(lmg_code = 2, places.hispanic_citizens_se, null)) as citizens_se,
        coalesce(places.base_citizens, bases.base_citizens) as base_citizens,
        if(places.base_citizens is null, bases.base_citizens_se, places.base_citizens_se) as base_citizens_se,
        coalesce(allocated.control_relative_variance, 0) as control_relative_variance,
        -- The variance per person of the Bureau's next figure. No list goes by language.
        if(minorities.kind = 'group', coalesce(official.dispersion, {{ constant('list_dispersion') }}), 0)
            as list_dispersion,
        places.is_chosen is not false as is_chosen
    from domains
    inner join minorities using (lmg_code)
    left join allocated using ({{ domain_key() }})
    left join places using (area_level, area_id)
    left join official using (area_level, area_id, lmg_code)
    left join {{ ref('county_bases') }} as bases
        on if(minorities.kind = 'group', domains.method, 'direct') = bases.method and domains.area_id = bases.county_id
)

select
    row_number() over (order by {{ domain_key() }})::integer as domain_id,
    joined.*,
    -- A forecast is for the date of its denominators.
    if(joined.is_controlled or settings.forecasts_every_place, settings.forecast_date, settings.survey_date) as date
from joined
cross join {{ ref('settings') }} as settings
where joined.base_citizens is not null
