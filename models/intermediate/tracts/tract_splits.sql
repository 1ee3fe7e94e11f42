with weights as (
    select
        weights.*,
        place_tracts.place_fraction,
        sum(weights.weight) over same_tract > 0 as has_weights,
        if(has_weights, weights.weight, 1) as used_weight,
        -- A map that leaves most of a tract's land bare does not hold all its people, and a table is taken to. Where
        -- a precinct has no shape, a smaller gap may be that precinct.
        sum(weights.covered) over same_tract as drawn,
        if(drawn < if(weights.lacks_shapes, 0.9, 0.5), drawn, 1) as covered_fraction
    from {{ ref('stg_precinct_weights') }} as weights
    inner join {{ ref('stg_place_tracts') }} as place_tracts using (area_id)
    window same_tract as (partition by area_id)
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
