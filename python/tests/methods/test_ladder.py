import numpy as np
import pandas as pd
import pytest
from scipy import special

from vra203.methods.dirichlet_multinomial.domains import TERM, GroupDomains
from vra203.methods.dirichlet_multinomial.ladder import climb
from vra203.methods.dirichlet_multinomial.replicated_means import replicated_means
from vra203.project import PROJECT_DIRECTORY

LADDER = pd.read_csv(PROJECT_DIRECTORY / "seeds" / "model_ladder.csv")
AREAS = 120


def hispanic_group(c1, c2, **replaced):
    """One state per value of `c1` and `c2`. Replicate 1 has a tenth more LEP citizens in the first state."""
    rng = np.random.default_rng(1)
    state = np.arange(AREAS) % len(c1)
    rows = pd.DataFrame(rng.normal(0, 0.5, (AREAS, 5)), columns=["c3", "c5", "c13", "c14", "c15"]).assign(
        c1=np.array(c1)[state], c2=np.array(c2)[state], area_id=[f"{code:02}" for code in state], area_level="puma"
    )
    lep = special.expit(rows.c2 + rng.normal(0, 0.3, AREAS))
    counts = np.array([rng.multinomial(200, [0.2, 0.8 * (1 - rate), 0.7 * rate, 0.1 * rate]) for rate in lep])
    replicate = counts * np.where(state[:, None] == 0, [1, 1, 1.1, 1.1], 1)
    traits = dict.fromkeys(("foreign_born_by_category", "no_college_by_category"), list(counts * 25.0))
    rows = rows.assign(family="hispanic", voting_age_sampled=200, citizens_sampled=160, **traits).assign(**replaced)
    rows = rows.rename(columns=lambda name: TERM + name if name[1:].isdigit() else name)
    rows = rows.assign(lep_citizens_sampled=counts[:, 2:].sum(axis=1), illiterate_lep_citizens_sampled=counts[:, 3])
    return GroupDomains("jurisdiction", 2, rows, 50.0 * np.stack([counts.T, replicate.T], axis=1), np.ones((2, AREAS)))


FOUR_STATES = ([1, 2, 0.5, 1.2], [-1, -1.2, -2, -0.3])


@pytest.mark.parametrize(
    ("states", "replaced", "dropped"),
    [
        (FOUR_STATES, {}, {}),
        (FOUR_STATES, {"c14": np.nan}, {"c14": "missing"}),
        (FOUR_STATES, {"c3": np.nan, "c5": np.nan}, {"c3": "missing", "c5": "missing"}),
        (FOUR_STATES, {"c15": lambda rows: 2 * rows.c3 - rows.c5}, {"c15": "collinear"}),
        (([1], [-1]), {}, {"c1": "constant", "c2": "constant"}),
        (([1, 2], [-1, -2]), {}, {"c1": "collinear"}),
        (([1, 2], [-1, -1.001]), {}, {"c2": "collinear"}),
        (([1, 2, 3.01], [-1, -1.5, -2]), {}, {"c1": "collinear"}),
    ],
)
def test_only_the_unusable_covariate_is_dropped_and_the_tier_is_kept(states, replaced, dropped):
    (fit,) = climb(hispanic_group(*states, **replaced), LADDER)
    assert fit["is_accepted"] and fit["model_tier"] == "full"
    assert set(fit["terms"]) == {"intercept", "c1", "c2", "c3", "c5", "c13", "c14", "c15"} - set(dropped)
    for name, why in dropped.items():
        assert f"{name.upper()} is {why}" in fit["notes"]


def test_the_regression_follows_a_state_whose_own_rate_is_a_covariate():
    group = hispanic_group(*FOUR_STATES)
    (fit,) = climb(group, LADDER)
    lep_rates = replicated_means(group, pd.Series(fit))[1]
    shifts = pd.Series(special.logit(lep_rates[1]) - special.logit(lep_rates[0])).groupby(np.arange(AREAS) % 4).mean()
    assert shifts.to_numpy() == pytest.approx([np.log(1.1), 0, 0, 0], abs=0.01)
