-- For confidential input. Each temporary table hides the stored one of its name, and has the released figures instead.
create temp view estimates as select * from released_estimates;

create temp view language_estimates as select * from released_language_estimates;

create temp view group_languages as select * from released_group_languages;

create temp view released as
select * from released_estimates
where not is_suppressed;

create temp view released_languages as
select * from released_language_estimates
where not is_suppressed;

-- With its error, an exact chance would give the estimate back. It keeps its side of a close call, and of a half.
create temp macro coarse(chance) as case
    when round(chance, 2) in (0.1, 0.5) then floor(100 * chance) / 100
    when chance is not null then least(greatest(round(chance, 2), 0.001), 0.999)
end;

-- A test's outcome can be one respondent's schooling, so a suppressed row has only those that its coverage implies.
create temp table determinations as
select
    determinations.* replace (
        {% for flag in ['meets_count', 'meets_share', 'meets_illiteracy'] %}
            if(figures.is_suppressed and not is_covered_on_own, null, determinations.{{ flag }}) as {{ flag }},
        {% endfor %}
        if(figures.is_suppressed and not is_covered, 'Its figures are withheld', determinations.reason) as reason,
        if(figures.is_suppressed is false, coarse(determinations.coverage_probability), null) as coverage_probability,
        if(figures.is_suppressed is false, determinations.may_not_qualify, null) as may_not_qualify
    )
from determinations
left join released_estimates as figures using (method, area_level, area_id, lmg_code);

create temp table language_determinations as
select
    found.* replace (
        if(released.method is null, null, coarse(found.coverage_probability)) as coverage_probability,
        if(released.method is null, null, found.is_near_threshold) as is_near_threshold
    )
from language_determinations as found
left join released_languages as released using (method, area_level, area_id, language_code);

create temp table covered_jurisdictions as
select
    covered.* replace (
        if(released.method is null, null, coarse(covered.coverage_probability)) as coverage_probability,
        if(released.method is null, null, covered.may_not_qualify) as may_not_qualify,
        released.sample_size as sample_size,
        released.base_citizens as base_citizens,
        released.illiteracy_rate as illiteracy_rate,
        released.illiteracy_rate_se as illiteracy_rate_se,
        released.lep_citizens as lep_citizens,
        released.lep_citizens_se as lep_citizens_se,
        released.lep_share as lep_share,
        released.lep_share_se as lep_share_se
    )
from covered_jurisdictions as covered
left join released using (method, area_level, area_id, lmg_code);

-- An exact shortfall would undo the rounding.
create temp table near_misses as
select
    near_misses.* replace (
        coarse(near_misses.coverage_probability) as coverage_probability,
        null::integer as persons_short,
        null::integer as tribal_persons_short,
        released.sample_size as sample_size,
        released.base_citizens as base_citizens,
        released.illiteracy_rate as illiteracy_rate,
        released.illiteracy_rate_se as illiteracy_rate_se,
        released.lep_citizens as lep_citizens,
        released.lep_citizens_se as lep_citizens_se,
        released.lep_share as lep_share,
        released.lep_share_se as lep_share_se
    )
from near_misses
inner join released using (method, area_level, area_id, lmg_code);

create temp table threshold_near_misses as
select
    near.* replace (
        coarse(near.coverage_probability) as coverage_probability,
        released.lep_citizens as lep_citizens,
        released.lep_citizens_se as lep_citizens_se,
        released.lep_share as lep_share,
        released.lep_share_se as lep_share_se
    )
from threshold_near_misses as near
inner join released using (method, area_level, area_id, lmg_code);

create temp view released_figures as
select * from released
union all by name
select * from released_languages;

-- A suppressed row keeps its verdict, and not how near that was. An exact gap would undo the rounding.
{% for table in ['verdicts', 'outlooks'] %}
    create temp table {{ table }} as
    select
        found.* replace (
            {% if table == 'outlooks' %}
                released.lep_citizens as lep_citizens,
                released.lep_citizens_se as lep_citizens_se,
                released.lep_share as lep_share,
                released.lep_share_se as lep_share_se,
            {% else %}
                nullif(list_intersect(found.near_tribal_ids, tribal.ids), []) as near_tribal_ids,
            {% endif %}
            if(released.method is null, null, coarse(found.coverage_probability)) as coverage_probability,
            if(
                released.method is null and found.status in ('close call', 'near miss'),
                if(found.is_covered, 'covered', 'not covered'),
                found.status
            ) as status,
            if(released.method is null and found.deciding_test != 'tribal area', null, found.deciding_test)
                as deciding_test,
            null::double as threshold,
            null::double as gap
        )
    from {{ table }} as found
    left join released_figures as released
        on
            found.method = released.method
            and found.area_level = released.area_level
            and found.area_id = released.area_id
            and found.lmg_code is not distinct from released.lmg_code
            and found.language_code is not distinct from released.language_code
    {% if table == 'outlooks' %}
        where released.method is not null or found.is_covered_now or found.is_covered;
    {% else %}
        left join (  -- noqa: ST05
            select method, lmg_code, list(area_id) as ids from released as areas  -- noqa: LT09, AL05
            where area_level in ('aia', 'anrc')
            group by all
        ) as tribal on found.method = tribal.method and found.lmg_code = tribal.lmg_code;
    {% endif %}
{% endfor %}

create temp table official_comparison as
select
    compared.* replace (
        if(released.method is null, null, coarse(compared.coverage_probability)) as coverage_probability,
        released.lep_citizens as lep_citizens,
        margin(released.lep_citizens_se) as lep_citizens_margin,
        released.lep_share as lep_share
    )
from official_comparison as compared
cross join run_info
left join released
    on
        run_info.headline_method = released.method
        and (compared.area_level, compared.area_id, compared.lmg_code)
        = (released.area_level, released.area_id, released.lmg_code);

create temp table estimate_warnings as
select
    warnings.* replace (
        released.lep_citizens as lep_citizens,
        released.lep_share as lep_share,
        if(warnings.kind = 'forecast_jump', warnings.reference_lep_citizens, null) as reference_lep_citizens,
        round(warnings.reference_share, 4) as reference_share,
        round(warnings.reference_share_se, 4) as reference_share_se
    )
from estimate_warnings as warnings
left join released using (method, area_level, area_id, lmg_code)
where warnings.area_id is null or released.method is not null;

create temp table model_residuals as
select * from model_residuals
semi join released using (area_level, area_id, lmg_code);

create temp table forecast_steps as
select
    method,
    area_level,
    area_id,
    lmg_code,
    anchor,
    illiteracy_basis,
    sign(pums_weight) as pums_weight
from forecast_steps;

-- A model of one or two areas would give their figures away.
create temp macro if_pooled(areas, figure) as if(areas >= (select run_info.minimum_sample from run_info), figure, null);

create temp table model_fits as
select
    * replace (
        if_pooled(areas_in_fit, log_likelihood) as log_likelihood,
        if_pooled(areas_in_fit, aic) as aic,
        if_pooled(areas_in_fit, bic) as bic,
        if_pooled(areas_in_fit, minimum_eigenvalue) as minimum_eigenvalue
    )
from model_fits;

create temp table model_parameters as
select * from model_parameters
where model_id in (select if_pooled(model_fits.areas_in_fit, model_fits.model_id) from model_fits);
