select
    area_level,
    area_id,
    lmg_code,
    quantity,
    bias,
    within,
    "between",
    total_term,
    mspe
from {{ ref('dirichlet_multinomial_mspe') }}
