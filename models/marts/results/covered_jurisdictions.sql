with headline as (
    {{ headline_jurisdictions() }}
)

select * exclude (rule_set, is_covered, meets_count, meets_share, meets_illiteracy, tribal_area_ids)
from headline
where is_covered
