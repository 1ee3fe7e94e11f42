select links.* from {{ ref('tested_tribal_links') }} as links
inner join {{ ref('areas') }} as areas using (area_level, area_id)
where areas.is_jurisdiction
