"""`explain --steps` prints arithmetic that a reader can check."""

import math
import re

import pytest

from running import query
from vra203.project import PROJECT_DIRECTORY

FUNCTIONS = {"expit": lambda x: 1 / (1 + math.exp(-x)), "max": max, "inf": math.inf} | vars(math)


def checked_results(printed):
    results = []
    for line in re.split(r" - (?=[A-Z])", printed.partition(" STEPS ")[2])[1:]:
        text = re.sub(r" \[(c\d+|eq\. \d+)\]|(?<=\d),(?=\d{3})| of voting age", "", line.partition(": ")[2])
        *_, worked, result = ["", *text.split(" = ")]
        if re.search(r"\d", worked) and "such terms" not in worked:
            python = worked.translate(str.maketrans({"×": "*", "^": "**", "[": "(", "]": ")"}))
            results.append(float(result.strip("()")))
            assert eval(python, FUNCTIONS) == pytest.approx(results[-1], rel=0.003, abs=0.06 * ("Bias" in line)), line
    return results


@pytest.mark.parametrize("method", ["dirichlet_multinomial", "beta_binomial", "fay_herriot"])
def test_each_printed_equation_is_true_and_they_end_in_the_estimate(command, demo_results, method):
    printed = command("explain", "35053", "--group", "Spanish", "--method", method, "--steps", "--out", demo_results)
    results = checked_results(printed)
    (estimate,) = query(
        demo_results, "from estimates where area_id = '35053' and lmg_code = 2 and method = ?", method
    ).itertuples()
    assert len(results) >= 3 and results[-1] == pytest.approx(estimate.lep_citizens_se, rel=1e-4)


def test_a_county_is_traced_to_pumas_that_have_their_own_steps(command, four_states):
    printed = command("explain", "Mercer County, NJ", "--group", "Spanish", "--steps", "--out", four_states)
    assert len(checked_results(printed)) == 4
    puma = re.search(r"puma:\d+", printed)[0]
    assert "Weight of the sample" in command("explain", puma, "--group", "Spanish", "--steps", "--out", four_states)


def test_the_steps_of_confidential_input_are_for_its_owner(command, planted):
    assert "Add --unprotected" in command("explain", "35001", "--steps", "--out", planted, status=2)
    assert "Weight of the sample" in command(
        "explain", "35001", "--group", "2", "--steps", "--unprotected", "--out", planted
    )


def test_a_forecast_gives_its_sources_and_their_weights(command, four_states):
    assert re.search(
        r"The last list: [\d,.]+ at the forecast's date, with the weight",
        command("explain", "Queens", "--steps", "--out", four_states),
    )


def test_the_manuals_example_has_the_figures_that_the_command_prints(command, demo_results):
    manual = (PROJECT_DIRECTORY / "docs" / "audit.md").read_text(encoding="utf-8")
    worked = manual[manual.index("1. **The sample") : manual.index("The same count")]
    figures = set(re.findall(r"\d[\d,]*\.\d+|\d+,\d{3}", worked))
    printed = command("explain", "Socorro County", "--group", "Hispanic", "--steps", "--out", demo_results)
    assert len(figures) > 12 and [figure for figure in figures if figure not in printed] == []
    recomputed = query(demo_results, re.search(r"```sql(.*?)```", manual, re.DOTALL)[1])
    both = recomputed.merge(
        query(demo_results, "from estimates where method = 'dirichlet_multinomial'"), on=["area_id", "lmg_code"]
    )
    for name in ("lep_citizens", "lep_citizens_se"):
        assert list(both[f"{name}_x"]) == pytest.approx(list(both[f"{name}_y"]), abs=1e-6) and len(both) > 300
