"""An auditor has the published file and the papers, and so this imports nothing of the package."""

import duckdb
import numpy as np
import pandas as pd
import pytest
from scipy import special

KEY = ["area_level", "area_id", "lmg_code"]
COUNTS = {"citizens": "citizenship", "lep_citizens": "lep", "illiterate_lep_citizens": "illiteracy"}


@pytest.fixture(scope="module")
def table(demo_results):
    config = {"autoinstall_known_extensions": False, "autoload_known_extensions": False}
    with duckdb.connect(config=config) as connection:
        connection.execute("attach '{}' as file (read_only)".format(demo_results / "vra203.duckdb"))
        yield lambda name: pd.DataFrame(
            connection.sql(f"from file.{name}").to_arrow_table().to_pylist(maps_as_pydicts="strict")
        )


def assert_are_the_estimates(table, method, figures, *, with_states):
    estimates = table("estimates").query("method == @method and model_tier != 'direct'").set_index(KEY)
    estimates = estimates if with_states else estimates.drop("state")
    assert len(estimates) > 1000 and estimates.lep_citizens_se.notna().all()
    pd.testing.assert_frame_equal(figures.loc[estimates.index], estimates[figures.columns], rtol=1e-7, atol=1e-6)


def test_the_dirichlet_multinomial_recomputes_from_its_coefficients(table):
    steps, parameters = table("dirichlet_multinomial_steps").set_index(KEY), table("model_parameters")
    coefficients = {
        key: dict(zip(own.term, own.estimate, strict=True)) for key, own in parameters.groupby(["model_id", "stage"])
    }

    def predictor(row, stage, fixed):
        own, values = coefficients.get((row.model_id, stage)), row.terms | {"intercept": 1}
        return sum(estimate * values[term] for term, estimate in own.items()) if own else fixed

    stages = {"citizenship": np.inf, "lep": -np.inf, "illiteracy": -np.inf, "precision": np.nan}
    *logits, log_tau = np.array([[predictor(row, *stage) for stage in stages.items()] for row in steps.itertuples()]).T
    n, total = steps.sampled_adults, steps.voting_age
    weight, counts = n / (n + np.exp(log_tau) * np.sqrt(n)), pd.DataFrame(index=steps.index)
    for count, mean in zip(COUNTS, special.expit(logits).cumprod(axis=0), strict=True):
        proportion = weight * steps[f"direct_{count}"] / total + (1 - weight) * mean  # eq. 10
        counts[count] = steps[f"sampled_{count}"] * (total / n).clip(upper=1) + (total - n).clip(0) * proportion
    local = counts.reset_index().query("area_level in ['county', 'mcd']")
    states = local.assign(area_level="state", area_id=local.area_id.str[:2]).groupby(KEY).sum()
    figures = pd.concat([counts, states])
    base = table("estimates").query("method == 'dirichlet_multinomial'").set_index(KEY).base_citizens
    predicted = {count: figures[count] for count in COUNTS} | {
        "lep_share": (figures.lep_citizens / base).replace(np.inf, np.nan),
        "illiteracy_rate": (figures.illiterate_lep_citizens / figures.lep_citizens).fillna(0),
    }
    for quantity, terms in table("mspe_components").query("area_level != 'nation'").set_index(KEY).groupby("quantity"):
        g, rate, v = terms.factor, terms.true_rate, terms.true_rate_variance
        mspe = (predicted[quantity] - g * rate) ** 2 + g**2 * v + (rate**2 + v) * terms.factor_variance
        figures[f"{quantity}_se"] = np.sqrt(mspe + 2 * g * rate * terms.covariance)
    assert len(figures.columns) == 8
    assert_are_the_estimates(table, "dirichlet_multinomial", figures, with_states=True)
    own = np.sqrt(steps.eval("bias ** 2 + within + total_term") + steps["between"])
    assert list(own) == pytest.approx(list(figures.lep_citizens_se[steps.index]))


def test_the_beta_binomial_recomputes_from_its_members(table):
    steps = table("beta_binomial_steps").set_index(KEY)

    def rate(successes, trials, mean, concentration):
        return (
            mean if np.isinf(concentration) else (successes + mean * concentration) / (trials + concentration)
        )  # eq. 13

    def counts_of(member):
        return member["voting_age"] * np.cumprod([rate(**member[stage]) for stage in COUNTS.values()])

    sums = np.array([sum(map(counts_of, members)) for members in steps.members])
    assert np.abs(sums - steps[list(COUNTS)].to_numpy()).max() <= 0.5 + 1e-6
    figures, mean, square = steps[list(COUNTS)].copy(), steps.voting_age, steps.voting_age**2
    for count, stage in COUNTS.items():
        true_rate = steps[f"true_{stage}_rate"]
        mean, square = mean * true_rate, square * (true_rate**2 + steps[f"true_{stage}_variance"])
        ours = np.fmax(steps[f"paper_{count}_se"] ** 2, (steps[count] - mean) ** 2 + square - mean**2)
        figures[f"{count}_se"] = np.sqrt(ours + steps.count_relative_variance * square.fillna(0))
    assert_are_the_estimates(table, "beta_binomial", figures, with_states=True)


def test_fay_herriot_recomputes_from_its_rates(table):
    steps = table("fay_herriot_steps").set_index(KEY)
    figures, count, square = pd.DataFrame(), steps.voting_age, steps.voting_age**2 + steps.voting_age_se**2
    for name, stage in COUNTS.items():
        own = steps.filter(like=f"{stage}_").rename(
            columns=lambda column, stage=stage: column.removeprefix(f"{stage}_")
        )
        gamma = own.tau2 / (own.tau2 + 1 / own.effective_size)
        direct = 2 * np.arcsin(np.sqrt(own.direct_rate.fillna(0).clip(0, 1)))
        estimate = (gamma * direct + (1 - gamma) * own.regression).clip(0, np.pi)
        rate = (np.sin(estimate / 2) ** 2).fillna(own.rate)
        # The mean square of the rate's error, by quadrature over a normal error on the arcsine scale.
        nodes = np.linspace(-8, 8, 4001)
        weights = np.exp(-(nodes**2) / 2)
        errors = np.sin((estimate.to_numpy() + np.outer(nodes, np.sqrt(own.arcsine_mse))) / 2) ** 2 - rate.to_numpy()
        mse = pd.Series(weights @ errors**2 / weights.sum(), own.index).fillna(own.mse) + own["shift"] ** 2
        count, square = count * (rate + own["shift"]), square * ((rate + own["shift"]) ** 2 + mse)
        figures[name], figures[f"{name}_se"] = count, np.sqrt((square - count**2).clip(0))
    assert_are_the_estimates(table, "fay_herriot", figures, with_states=False)


def test_a_county_recomputes_from_the_estimates_of_its_pumas(four_states):
    config = {"autoinstall_known_extensions": False, "autoload_known_extensions": False}
    with duckdb.connect(config=config) as connection:
        connection.execute("attach '{}' as file (read_only)".format(four_states / "vra203.duckdb"))
        rows = connection.sql(
            """select steps.* exclude (pumas, puma),
                sum(control_scale * puma.fraction * estimates.lep_citizens) as count,
                sum((control_scale * puma.fraction) ** 2 * puma.sampling_variance) as sampling,
                sum((control_scale * puma.fraction) ** 2 * puma.allocation_variance) as allocation
            from (select *, unnest(pumas) as puma from file.forecast_steps) as steps
            join file.estimates on (steps.method, steps.lmg_code, 'puma', puma.puma_id)
                = (estimates.method, estimates.lmg_code, estimates.area_level, estimates.area_id)
            group by all"""
        ).df()
    assert len(rows) > 300
    np.testing.assert_allclose(rows["count"], rows.allocated_lep_citizens, rtol=1e-9)
    np.testing.assert_allclose(rows.sampling + rows.model_variance, rows.sampling_variance, rtol=1e-9)
    np.testing.assert_allclose(rows.allocation, rows.allocation_variance, rtol=1e-9)
