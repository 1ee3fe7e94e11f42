-- How sure each determination is, which test decides it, by how much, and what its figures rest on.
with run_info as (
    select * from {{ ref('run_info') }}
),

determinations as (
    select * from {{ ref('determinations') }}
),

tribal_chances as (
    select
        tribal.rule_set,
        tribal.method,
        links.area_level,
        links.area_id,
        tribal.lmg_code,
        max(tribal.coverage_probability) as tribal_chance,
        list(links.tribal_id order by links.tribal_id) filter (
            where not tribal.is_covered and tribal.coverage_probability >= {{ close_call_chance() }}
        ) as near_tribal_ids
    from determinations as tribal
    inner join {{ ref('tribal_area_jurisdictions') }} as links
        on tribal.area_level = links.tribal_level and tribal.area_id = links.tribal_id
    group by all
),

figures as (
    select
        found.*,
        found.lmg_name as minority_name,
        found.method = run_info.headline_method as is_headline,
        {% set figures = 'lep_citizens lep_citizens_se base_citizens illiteracy_rate illiteracy_rate_se'.split() %}
        {% for name in figures %}
            estimates.{{ name }},
        {% endfor %}
        tribal_chances.tribal_chance,
        tribal_chances.near_tribal_ids,
        case
            when estimates.model_tier = 'official_list' then 'last list'
            when estimates.model_tier = 'published_tables' then 'published tables'
            when estimates.model_tier = 'county_rate' then 'county rate'
            when estimates.model_tier is not null then 'person files'
        end as source
    from determinations as found
    cross join run_info
    left join {{ ref('estimates') }} as estimates using ({{ domain_key() }})
    left join tribal_chances using (rule_set, {{ domain_key() }})
    union all by name
    select
        found.*,
        found.language_name as minority_name,
        {% for name in figures %}
            estimates.{{ name }},
        {% endfor %}
        case
            when {{ is_published_figure('estimates.basis', 'run_info.forecast_year') }} then 'published figure'
            when starts_with(estimates.basis, 'person files') then 'person files'
            when starts_with(estimates.basis, 'the county') then 'county rate'
            else 'published tables'
        end as source
    from {{ ref('language_determinations') }} as found
    cross join run_info
    inner join {{ ref('language_estimates') }} as estimates using (method, area_level, area_id, language_code)
),

-- Either size test will do, so the lower threshold is the one that counts.
measured as (
    select
        figures.*,
        run_info.is_forecast as is_of_forecast,
        if(source = 'published figure', null, coverage_probability) as chance,
        area_level in ('county', 'mcd') as is_local,
        greatest(
            if({{ is_tribal('area_level') }}, rules.tribal_share_threshold, rules.share_threshold) * base_citizens,
            if(is_local and base_citizens is not null, rules.share_minimum_count, null)
        ) as by_share,
        if(by_share is null, null, least(by_share, if(is_local, rules.count_threshold, null))) as threshold,
        lep_citizens - threshold as gap,
        -- Illiteracy is needed too, so it decides where it fails, or passes by fewer errors than the size does.
        rules.has_illiteracy_test and (meets_count or meets_share) and (
            not meets_illiteracy or (
                chance < {{ 1 - close_call_chance() }}
                and (illiteracy_rate - run_info.national_illiteracy_rate) * lep_citizens_se < gap * illiteracy_rate_se
            )
        ) as turns_on_illiteracy,
        case
            when is_covered_on_own then null
            when is_covered_by_state then 'state'
            when is_covered_by_tribal_area or threshold is null then 'tribal area'
            when tribal_chance >= greatest(chance - 1e-9, {{ close_call_chance() }}) then 'tribal area'
        end as other_route
    from figures
    cross join run_info
    inner join {{ ref('applied_rules') }} as rules using (rule_set)
)

select
    rule_set,
    method,
    area_level,
    area_id,
    lmg_code,
    language_code,
    state_fips,
    minority_name,
    is_headline,
    is_covered,
    coverage_probability,
    case
        when is_carried_forward and chance is null and not is_covered_on_own then 'carried forward'
        when is_covered then if(chance < {{ 1 - close_call_chance() }}, 'close call', 'covered')
        when chance >= {{ close_call_chance() }} or is_near_threshold then 'near miss'
        else 'not covered'
    end as status,
    -- In whole percents, so that the word always fits the figure shown.
    case
        when status = 'carried forward' then status
        when not is_of_forecast or chance is null then if(is_covered, 'covered', 'not covered')
        when round(100 * chance) >= 67 then 'likely'
        when round(100 * chance) >= 34 then 'toss-up'
        else 'unlikely'
    end as expectation,
    case
        when other_route is not null then other_route
        when turns_on_illiteracy then 'illiteracy'
        when threshold < by_share then 'count'
        else 'share'
    end as deciding_test,
    threshold,
    gap,
    near_tribal_ids,
    case
        when coalesce(other_route, '') != 'tribal area' then source
        when is_of_forecast then 'last list'
        else 'person files'
    end as rests_on
from measured
