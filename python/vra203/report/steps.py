"""One area's arithmetic, from the method's table of steps. docs/audit.md works an example through."""

from collections.abc import Callable, Iterator
from math import asin, sqrt

from vra203 import terminal
from vra203.errors import InputError
from vra203.places.search import Place, groups
from vra203.report.results import Results, Row

Steps = Iterator[tuple[str, str]]
_RATES = {"citizenship": "Citizenship", "lep": "Limited English"}
_MOST_MEMBERS = 12


def check_may_show(results: Results) -> None:
    if results.run["is_confidential"] and not results.is_unprotected:
        raise InputError(
            "The steps of confidential input can describe single respondents. Add --unprotected to see them."
        )


def steps_of(results: Results, place: Place, method: str, lmg_code: int | None) -> list[str]:
    """For the group that was asked for, or else the one with the most LEP citizens."""
    found = results.rows(
        """from estimates where method = ? and area_level = ? and area_id = ? and lmg_code = coalesce(?, lmg_code)
        order by lep_citizens desc, lmg_code limit 1""",
        *(method, place.level, place.id, lmg_code),
    )
    if not found:
        return ["", "STEPS", "  The run has no estimate here."]
    (estimate,) = found
    key = (place.level, place.id, estimate["lmg_code"])
    table = "forecast" if estimate["is_forecast"] else "direct" if estimate["model_tier"] == "direct" else method
    condition = "area_level = ? and area_id = ? and lmg_code = ?"
    if table == "forecast":
        rows = results.rows(f"from forecast_steps where {condition} and method = ?", *key, method)
    else:
        rows = [] if table == "direct" else results.rows(f"from {table}_steps where {condition}", *key)
    lines = [f"{label}: {arithmetic}" for row in rows for label, arithmetic in _WORKED[table](results, row | estimate)]
    if table == "direct":
        lines = [
            f"The estimate is the sum of the weights of the LEP citizens among {estimate['sample_size']:,} sampled."
        ]
    elif not rows:
        is_sum = place.level == "state"
        lines = [
            "A state is the sum of its areas." if is_sum else "The release that made this run kept no steps. Run again."
        ]
    heading = f"{groups()[estimate['lmg_code']].label}, by the method {method}"
    return ["", "STEPS", *terminal.outline([heading, *lines])]


def _number(value: float) -> str:
    text = f"{value:,.1f}".removesuffix(".0") if abs(value) >= 1000 else f"{value:.5g}"
    return f"({text})" if value < 0 else text


def _filled(template: str, row: Row, **more: float) -> str:
    return template.format(
        **{name: _number(value) for name, value in (row | more).items() if isinstance(value, int | float)}
    )


def _dirichlet_multinomial(results: Results, row: Row) -> Steps:
    yield "Sample", _filled("n = {sampled_adults} adults, of whom {sampled_lep_citizens} are LEP citizens", row)
    yield "Weighted", _filled("N = {voting_age} adults, of whom {direct_lep_citizens} are LEP citizens", row)
    parameters = results.rows("from model_parameters where model_id = ?", row["model_id"])
    for stage, symbol in (("citizenship", "mu"), ("lep", "nu")):
        terms = [
            _number(own["estimate"])
            + ("" if own["term"] == "intercept" else f" × {_number(row['terms'][own['term']])} [{own['term']}]")
            for own in parameters
            if own["stage"] == stage
        ]
        worked = f"expit({' + '.join(terms)}) = " * bool(terms)
        yield f"{_RATES[stage]} by the regression (eq. 8)", f"{symbol} = {worked}{_number(row[symbol])}"
    yield (
        "Weight of the sample (eq. 10)",
        _filled("{sampled_adults} / ({sampled_adults} + {tau} × sqrt({sampled_adults})) = {direct_weight}", row),
    )
    weight, unsampled = row["direct_weight"], max(row["voting_age"] - row["sampled_adults"], 0)
    blend = weight * row["direct_lep_citizens"] / row["voting_age"] + (1 - weight) * row["mu"] * row["nu"]
    template = "{direct_weight} × {direct_lep_citizens} / {voting_age} + {rest} × {mu} × {nu} = {blend}"
    yield "LEP citizens per adult (eq. 10)", _filled(template, row, rest=1 - weight, blend=blend)
    sampled = row["sampled_lep_citizens"] * min(row["voting_age"] / row["sampled_adults"], 1)
    template = "{sampled} + {unsampled} × {blend} = {lep_citizens}"
    yield "LEP citizens (eq. 11)", _filled(template, row, sampled=sampled, unsampled=unsampled, blend=blend)
    if row["true_rate"] is not None:
        template = "{true_rate}, with the variance {true_rate_variance}, from an effective sample of {effective_size}"
        yield "True rate", _filled(template, row)
        yield "Bias", _filled("{lep_citizens} - {voting_age} × {true_rate} = {bias}", row)
        yield "Within", _filled("{voting_age}^2 × {true_rate_variance} = {within}", row)
        template = "({true_rate}^2 + {true_rate_variance}) × {factor_variance} + 2 × {voting_age} × {true_rate}"
        yield "For the estimated N", _filled(template + " × {covariance} = {total_term}", row)
    if row["bias"] is not None:
        yield "Error (eq. 27)", _filled("sqrt({bias}^2 + {within} + {between} + {total_term}) = {lep_citizens_se}", row)


def _beta_binomial(_: Results, row: Row) -> Steps:
    members = sorted(row["members"], key=lambda member: -member["voting_age"])
    for member in members[:_MOST_MEMBERS]:
        count, factors = member["voting_age"], []
        for own in (member[stage] for stage in _RATES):
            count *= own["mean"] + (own["successes"] - own["trials"] * own["mean"]) / (
                own["trials"] + own["concentration"]
            )
            factors.append(_filled("[{mean} + ({successes} - {trials} × {mean}) / ({trials} + {concentration})]", own))
        label = f"Estimation group {member['estimation_group']} in {member['local_area_id']} (eq. 13)"
        yield label, f"{_number(member['voting_age'])} of voting age × {' × '.join(factors)} = {_number(count)}"
    yield "LEP citizens (eq. 16)", f"the sum of {len(members):,} such terms, rounded = {_number(row['lep_citizens'])}"
    mean, square = row["voting_age"], row["voting_age"] ** 2
    for stage, name in _RATES.items():
        rate, variance = row[f"true_{stage}_rate"], row[f"true_{stage}_variance"]
        mean, square = mean * rate, square * (rate**2 + variance)
        yield f"{name}, true rate", f"{_number(rate)}, with the variance {_number(variance)}"
    yield "True count", _filled("mean {mean}, mean square {square}", {}, mean=mean, square=square)
    template = (
        "sqrt(max({paper_lep_citizens_se}^2 [eq. 25], ({lep_citizens} - {mean})^2 + {variance}) "
        "+ {count_relative_variance} × {square}) = {lep_citizens_se}"
    )
    yield "Error", _filled(template, row, mean=mean, square=square, variance=square - mean**2)


def _fay_herriot(_: Results, row: Row) -> Steps:
    rates, squares = [], []
    for stage, name in _RATES.items():
        own = {key.removeprefix(f"{stage}_"): value for key, value in row.items() if key.startswith(stage)}
        if own["regression"] is not None and own["direct_rate"] is not None:
            g, gamma = (
                2 * asin(sqrt(min(max(own["direct_rate"], 0), 1))),
                1 - 1 / (1 + own["tau2"] * own["effective_size"]),
            )
            yield f"{name}, direct", _filled("g = 2 × asin(sqrt({direct_rate})) = {g}", own, g=g)
            yield "Its weight", _filled("{tau2} / ({tau2} + 1 / {effective_size}) = {gamma}", own, gamma=gamma)
            template = "sin(({gamma} × {g} + {rest} × {regression}) / 2)^2 = {rate}"
            yield f"{name}, modelled", _filled(template, own, g=g, gamma=gamma, rest=1 - gamma)
        rates.append(_number(rate := own["rate"] + own["shift"]))
        squares.append(f"({rates[-1]}^2 + {_number(own['mse'] + own['shift'] ** 2)})")
        yield f"{name}, benchmarked", _filled("{rate} + {shift} = {total}", own, total=rate)
    yield "LEP citizens", _filled(f"{{voting_age}} × {' × '.join(rates)} = {{lep_citizens}}", row)
    template = f"sqrt(({{voting_age}}^2 + {{voting_age_se}}^2) × {' × '.join(squares)} - {{lep_citizens}}^2)"
    yield "Error", _filled(template + " = {lep_citizens_se}", row)


def _allocation(row: Row) -> Steps:
    pumas = row["pumas"]

    def total(template: str) -> str:
        return f"({' + '.join(_filled(template, puma) for puma in pumas)})"

    yield "Its PUMAs, which have steps of their own", ", ".join(f"puma:{puma['puma_id']}" for puma in pumas)
    for label, template in {
        "Carried to the county": f"{{control_scale}} × {total('{fraction} × {lep_citizens}')}"
        " = {allocated_lep_citizens}",
        "Variance of sampling": f"{{control_scale}}^2 × {total('{fraction}^2 × {sampling_variance}')}"
        " + {model_variance} = {sampling_variance}",
        "Variance of sharing a PUMA": f"{{control_scale}}^2 × {total('{fraction}^2 × {allocation_variance}')}"
        " = {allocation_variance}",
    }.items():
        yield label, _filled(template, row)


def _forecast(_: Results, row: Row) -> Steps:
    if row.get("pumas"):
        yield from _allocation(row)
    sources = {"table": "The tables", "pums": "The person files", "county": "Its county", "official": "The last list"}
    for source, name in sources.items():
        if row.get(f"{source}_lep_citizens") is not None:
            template = f"{{{source}_lep_citizens}} at the forecast's date, with the weight {{{source}_weight}}"
            yield name, _filled(template, row)
    absence = ", once its absence from the last list is allowed for" * (row["anchor"] == "absence")
    yield "LEP citizens", _filled("{lep_citizens}" + absence, row)
    if row.get("blended_variance") is not None:
        template = "sqrt({blended_variance} + {control_relative_variance} × ((1 - {table_weight}) × {lep_citizens})^2)"
        yield "Error of the blend and its control", _filled(template + " = {lep_citizens_se}", row)


_WORKED: dict[str, Callable[[Results, Row], Steps]] = {
    "dirichlet_multinomial": _dirichlet_multinomial,
    "beta_binomial": _beta_binomial,
    "fay_herriot": _fay_herriot,
    "forecast": _forecast,
}
