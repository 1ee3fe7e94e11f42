-- Joyce and others (2012), section 5.3: one estimation group for each pattern of membership in each jurisdiction.
with patterns as (
    select
        state_fips,
        area_level,
        area_id,
        pattern,
        sum(if(origin = 'sample_only', 0, voting_age)) as voting_age
    from {{ ref('beta_binomial_population') }}
    group by all
),

memberships as (
    select
        *,
        unnest(string_split(pattern, '+'))::integer as estimation_group
    from patterns
),

alone as (
    select * from memberships
    where not contains(pattern, '+')
),

latin_american as (
    select estimation_group from {{ ref('language_groups') }}
    where is_latin_american_indian
),

-- A person in any of the four Latin American Indian groups chooses among those alone.
candidates as (
    select
        *,
        estimation_group in (select latin_american.estimation_group from latin_american) as is_latin_american
    from memberships
    qualify is_latin_american = bool_or(is_latin_american) over (partition by area_id, pattern)
),

{% set levels = {'jurisdiction': 'area_id', 'state': 'state_fips', 'nation': 'true'} %}
{% for level, key in levels.items() %}
    alone_in_{{ level }} as (
        select
            {{ key }} as place,
            estimation_group,
            sum(voting_age) as persons
        from alone
        group by all
    ),
{% endfor %}

sized as (
    select
        {% for level in levels %}
            coalesce(alone_in_{{ level }}.persons, 0) as in_{{ level }},
            max(coalesce(alone_in_{{ level }}.persons, 0)) over same_pattern as most_in_{{ level }},
        {% endfor %}
        candidates.*
    from candidates
    {% for level, key in levels.items() %}
        left join alone_in_{{ level }}
            on
                candidates.estimation_group = alone_in_{{ level }}.estimation_group
                and alone_in_{{ level }}.place = {{ key if level == 'nation' else 'candidates.' ~ key }}
    {% endfor %}
    window same_pattern as (partition by candidates.area_id, candidates.pattern)
),

-- A level decides only if one group is the largest there, with at least ten persons.
winners as (
    select
        area_level,
        area_id,
        pattern,
        voting_age,
        {% for level in levels %}
            case
                when count(*) filter (where in_{{ level }} = most_in_{{ level }}) = 1 and max(in_{{ level }}) >= 10
                    then arg_max(estimation_group, in_{{ level }})
            end as by_{{ level }},
        {% endfor %}
        count(*) as choices,
        min(estimation_group) as lowest_code
    from sized
    group by area_level, area_id, pattern, voting_age
)

select
    area_level,
    area_id,
    pattern,
    voting_age,
    coalesce(by_jurisdiction, by_state, by_nation, lowest_code) as estimation_group,
    case
        when not contains(pattern, '+') then 'only_group'
        when choices = 1 then 'latin_american_indian'
        when by_jurisdiction is not null then 'jurisdiction'
        when by_state is not null then 'state'
        when by_nation is not null then 'nation'
        else 'lowest_code'
    end as decided_by
from winners
