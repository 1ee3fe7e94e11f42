-- A user's tiers replace the whole ladder of each kind of area and family that they name.
select
    *,
    true as is_shipped
from {{ ref('model_ladder') }}
anti join {{ input_table('model_ladder') }} using (area_kind, family)
union all by name
select
    *,
    false as is_shipped
from {{ input_table('model_ladder') }}
