-- No determination rests on these rows, so one with a small sample has nothing to keep.
select
    * replace (
        {{ rounded_count('lep_citizens') }} as lep_citizens,
        {{ rounded_count_error('lep_citizens_se') }} as lep_citizens_se,
        {{ ratio(rounded_count('lep_citizens'), rounded_count('lep_citizens / share_of_group')) }} as share_of_group,
        {{ rounded_rate_error('share_of_group_se') }} as share_of_group_se
    )
from {{ ref('group_languages') }}
where not {{ is_below_minimum('sample_size') }}
