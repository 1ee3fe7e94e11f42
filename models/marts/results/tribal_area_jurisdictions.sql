with links as (
    select
        *,
        false as is_carried_forward
    from {{ ref('tribal_links') }}
    union all by name
    select distinct
        * exclude (lmg_code),
        true as is_listed,
        true as is_carried_forward
    from {{ ref('stg_official_links') }}
    where {{ setting('is_forecast') }}
)

select links.* from links
inner join {{ ref('areas') }} as areas using (area_level, area_id)
where areas.is_jurisdiction
