with located as (
    {{ with_local_area(input_table('census_counts')) }}
),

identifiable as (
    select list(lmg_code) as lmg_codes from {{ ref('stg_groups') }}
    where is_identifiable
),

-- The counts may name groups that the person files cannot; their members count as everyone else does.
identified as (
    select
        located.*,
        list_filter(
            {{ listed_groups('located') }}, lambda code: list_contains(identifiable.lmg_codes, code)
        ) as race_groups
    from located
    cross join identifiable
    cross join {{ ref('settings') }} as settings
)

select
    state_fips,
    area_level,
    area_id,
    hispanic_group,
    voting_age,
    {{ padded('aianhh', 4) }} as aia_id,
    {{ padded('anrc', 5) }} as anrc_id,
    {{ lmg_codes('race_groups', 'hispanic_group') }} as lmg_codes
from identified
