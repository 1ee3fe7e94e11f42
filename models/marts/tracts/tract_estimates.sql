select
    figures.area_id,
    language_code,
    'Tract ' || (substr(figures.area_id, 6, 4)::integer)
    || if(right(figures.area_id, 2) = '00', '', '.' || right(figures.area_id, 2)) as area_name,
    languages.language_name,
    languages.part_of,
    figures.lep_citizens,
    sqrt(figures.lep_citizens_variance) as lep_citizens_se,
    figures.base_citizens,
    {{ ratio('figures.lep_citizens', 'figures.base_citizens') }} as lep_share,
    figures.published as published_lep_citizens,
    sqrt(figures.variance) as published_lep_citizens_se,
    figures.speakers as published_lep_speakers,
    figures.place_fraction,
    figures.model,
    {{ margin('lep_citizens_se') }} > figures.lep_citizens as is_unsure,
    {{ ranking('figures.lep_citizens * figures.place_fraction', 'figures.area_id') }}
from {{ ref('tract_figures') }} as figures
inner join {{ ref('tract_languages') }} as languages using (language_code)
inner join {{ ref('tract_language_totals') }} as totals using (language_code)
where totals.kind = 'tracts'
