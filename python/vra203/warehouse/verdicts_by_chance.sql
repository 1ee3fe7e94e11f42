-- An earlier forecast's verdicts went by its estimates, and it showed a group's illiteracy rate as a place's own.
update determinations set
    is_covered = not is_covered,
    is_covered_on_own = not is_covered,
    is_covered_by_state = false,
    is_covered_by_tribal_area = false,
    is_carried_forward = false,
    tribal_area_ids = null,
    may_not_qualify = not is_covered,
    reason = if(is_covered, 'The chance is under a half', 'The chance is a half or more')
where (select run_info.is_forecast from run_info) and is_covered != (coverage_probability >= 0.5);

update language_determinations as found set
    is_covered = not found.is_covered,
    is_covered_on_own = not found.is_covered,
    is_covered_by_state = false,
    reason = if(found.is_covered, 'The chance is under a half', 'The chance is a half or more')
from language_estimates as figures
where
    (found.method, found.area_id, found.language_code) = (figures.method, figures.area_id, figures.language_code)
    and not regexp_matches(figures.basis, '^(B16008|S1601) of [^;]*$')
    and (select run_info.is_forecast from run_info)
    and found.is_covered != (found.coverage_probability >= 0.5);

update estimates set
    illiterate_lep_citizens = null, illiterate_lep_citizens_se = null, illiteracy_rate = null, illiteracy_rate_se = null
where (method, area_level, area_id, lmg_code) in (
    select (steps.method, steps.area_level, steps.area_id, steps.lmg_code) from forecast_steps as steps
    where steps.illiteracy_basis = 'group'
);
