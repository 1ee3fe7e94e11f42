with coverage as (
    select
        area_id,
        place_tracts.place_fraction,
        sum(weights.covered) as drawn,
        bool_or(weights.lacks_shapes) as lacks_shapes,
        -- Shores leave gaps in a few tracts of a whole map.
        place_tracts.place_fraction = 1 and avg((coalesce(drawn, 0) < 0.9)::integer)
        filter (where place_tracts.place_fraction = 1) over () > 0.1 as lacks_precincts
    from {{ ref('stg_place_tracts') }} as place_tracts
    left join {{ ref('stg_precinct_weights') }} as weights using (area_id)
    group by area_id, place_tracts.place_fraction
),

weights as (
    select
        weights.*,
        coverage.place_fraction,
        sum(weights.weight) over (partition by area_id) > 0 as has_weights,
        if(has_weights, weights.weight, 1) as used_weight,
        -- A map that leaves most of a tract's land bare does not hold all its people, and a table is taken to. Where
        -- precincts are missing, a smaller gap may be one of them.
        if(coverage.drawn < if(coverage.lacks_shapes or coverage.lacks_precincts, 0.9, 0.5), coverage.drawn, 1)
            as covered_fraction
    from {{ ref('stg_precinct_weights') }} as weights
    inner join coverage using (area_id)
)

select
    precinct,
    area_id,
    least(place_fraction, covered_fraction) * used_weight / sum(used_weight) over (partition by area_id) as fraction,
    case
        when fraction > 1 - 1e-9 then 'not at all'
        when has_weights then split_by
        else 'equally'
    end as split_by,
    counts_persons and has_weights as counts_persons
from weights
