"""Whether public person files hold each state's population, once. docs/person-files.md gives the limits."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import duckdb
import numpy as np
import pandas as pd

from vra203.load.census import known_codes
from vra203.load.census.persons import populations
from vra203.load.wording import is_withholding, listed

# The least and the most that a weighted total may be of the expected one, beyond sampling error.
_STATE_RANGE = (0.8, 1.25)
_SOME_PUMAS_RANGE = (0.45, 2.0)
_ONE_PUMA_RANGE = (0.35, 3.0)
_STANDARD_ERRORS = 4
# One year of five is a fifth. Far less than that, with an ordinary mix of people, is a sample drawn to try things out.
_TRIAL_SAMPLE = 0.06
# With fewer records than this, neither the mix of people nor a PUMA's absence means anything.
_FEWEST_RECORDS, _FEWEST_RECORDS_PER_PUMA = 50, 10
_SURE_TO_BE_SAMPLED = 30


@dataclass(frozen=True)
class _Trait:
    condition: str  # in SQL, on inputs.persons
    filtered_on: str
    having: str
    lacking: str


def _race(codes: str, name: str) -> _Trait:
    return _Trait(f"rac1p in ({codes}) and hisp = 1", "race", f"is {name}", f"is anything but {name}")


# Each is a column of the seed state_profiles: a share of the adult citizens.
_TRAITS = {
    "other_language": _Trait("eng is not null", "language", "speaks another language", "speaks only English"),
    "lep": _Trait("eng >= 2", "language", "speaks English less than very well", "speaks English very well"),
    "foreign_born": _Trait("cit = 4", "birthplace or citizenship", "is naturalized", "was born a citizen"),
    "hispanic": _Trait("hisp > 1", "Hispanic origin", "is Hispanic", "is anything but Hispanic"),
    "white": _race("1", "White"),
    "black": _race("2", "Black"),
    "asian": _race("6", "Asian"),
    "american_indian": _race("3, 4, 5", "American Indian or Alaska Native"),
}
_IS_ADULT_CITIZEN = "age >= 18 and cit < 5"


def tally_pumas(connection: duckdb.DuckDBPyConnection, persons_sql: str) -> pd.DataFrame:
    traits = ", ".join(
        f"count(*) filter ({_IS_ADULT_CITIZEN} and {trait.condition}) as {name}" for name, trait in _TRAITS.items()
    )
    return connection.execute(
        f"""select state, puma_vintage, puma, sum(weight_0)::double as persons,
            sum(if(age >= 18, weight_0::double, 0)) as adults, count(*) filter (age >= 18) as adult_records,
            sum(if({_IS_ADULT_CITIZEN}, weight_0::double, 0)) as citizens,
            count(*) filter ({_IS_ADULT_CITIZEN}) as records,
            coalesce(min(rac1p) = max(rac1p), false) as has_one_race, count(rac1p) > 0 as has_race, {traits}
        from ({persons_sql}) group by all order by all"""
    ).df()


def judge_states(tallies: pd.DataFrame, middle_year: float) -> Iterator[dict[str, Any]]:
    """A row of the relation `completeness` for each state whose files are not simply whole."""
    for state, rows in tallies.groupby("state"):
        files = _StateFiles(int(state), rows, middle_year)
        if files.missing_pumas:
            yield {"state": int(state), "finding": "partial", "message": files.partial_warning()}
        if cause := files.filtering() or files.wrong_total():
            yield {"state": int(state), "finding": "not_the_population", "message": f"{files.totals()} {cause}"}
        elif files.is_trial_sample:
            consequence = "They are taken for a small sample of the records, so every count is far too low."
            yield {"state": int(state), "finding": "trial_sample", "message": f"{files.totals()} {consequence}"}
        elif rows.records.sum() == rows.adult_records.sum() > 100 * _SURE_TO_BE_SAMPLED:
            message = f"The files of {files.name} hold only citizens, so their voting-age totals are too low."
            yield {"state": int(state), "finding": "citizens_only", "message": message}


@dataclass(frozen=True)
class _StateFiles:
    state: int
    rows: pd.DataFrame
    year: float

    @property
    def name(self) -> str:
        return populations.state_names()[self.state]

    @cached_property
    def pumas(self) -> pd.DataFrame:
        """Every PUMA of the files' vintages, with its part of the state. Empty if the files have other codes."""
        frames = []
        for vintage, rows in self.rows.groupby("puma_vintage"):
            known = populations.puma_populations(self.state, vintage)
            if self.state == known_codes.LOUISIANA and vintage == 2000 and known_codes.MERGED_PUMA in set(rows.puma):
                known[known_codes.MERGED_PUMA] = sum(
                    known.pop(puma) for puma in set(known_codes.PUMAS_MERGED) - set(rows.puma)
                )
            if not set(rows.puma) <= set(known):
                return self.rows[:0].assign(share=1.0)
            shares = pd.DataFrame({"puma": known.keys(), "share": np.array([*known.values()]) / sum(known.values())})
            frames.append(shares.assign(puma_vintage=vintage).merge(rows, how="left"))
        return pd.concat(frames)

    @cached_property
    def missing_pumas(self) -> list[int]:
        if self.rows.adult_records.sum() < max(_FEWEST_RECORDS, _FEWEST_RECORDS_PER_PUMA * len(self.rows)):
            return []
        return sorted(set(self.pumas.puma[self.pumas.adults.isna()]))

    @cached_property
    def covered_part(self) -> float:
        """The part of the state's people that the files' PUMAs hold. Each vintage counts for its own years."""
        if not self.missing_pumas:
            return 1.0
        present = self.pumas.dropna(subset="adults").groupby("puma_vintage")[["adults", "share"]].sum()
        return float(present.adults.sum() / (present.adults / present.share).sum())

    @property
    def expected_citizens(self) -> float:
        return self.covered_part * populations.adult_citizens(self.state, self.year)

    @property
    def ratio(self) -> float:
        return float(self.rows.citizens.sum() / self.expected_citizens)

    @property
    def is_trial_sample(self) -> bool:
        return self.ratio < _TRIAL_SAMPLE

    def totals(self) -> str:
        if is_withholding():  # a state's total can be one person's weight
            return f"The weights do not sum to the population of {self.name}."
        place = f"these PUMAs of {self.name} have" if self.missing_pumas else f"{self.name} has"
        persons = self.covered_part * populations.population(self.state, self.year)
        return (
            f"The weights sum to {self.rows.persons.sum():,.0f} persons and {self.rows.citizens.sum():,.0f} adult "
            f"citizens, where {place} {populations.about(persons)} and {populations.about(self.expected_citizens)}."
        )

    def partial_warning(self) -> str:
        return (
            f"The files hold only part of {self.name}: {self.rows.persons.sum():,.0f} persons of "
            f"{populations.about(populations.population(self.state, self.year))}. They lack the PUMAs "
            f"{listed((f'{puma:05}' for puma in self.missing_pumas), 5)}. So the state has no result and covers no "
            "county, and only counties that lie wholly within the files' PUMAs are forecast."
        )

    def filtering(self) -> str | None:
        """Why the mix of people cannot be the state's, or that of any of its PUMAs."""
        records = self.rows.records.sum()
        if self.rows.adult_records.sum() >= _FEWEST_RECORDS and not records:
            return "No adult is a citizen, so the files were probably filtered on citizenship."
        if records < _FEWEST_RECORDS:
            return None
        causes = []
        for name, trait in _TRAITS.items():
            if trait.filtered_on == "race" and (self.missing_pumas or not self.rows.has_race.all()):
                continue
            share, count = populations.state_profile(self.state)[name], self.rows[name].sum()
            for found, usual, words in ((records - count, 1 - share, trait.lacking), (count, share, trait.having)):
                # A PUMA may have a far smaller share than its state has.
                expected = records * usual / (5 if self.missing_pumas else 1)
                is_scarce = not self.missing_pumas and expected >= 10 * _SURE_TO_BE_SAMPLED and found < expected / 5
                if is_scarce or (not found and expected >= _SURE_TO_BE_SAMPLED):
                    cause = (
                        f"{'Hardly any' if found else 'No'} adult citizen {words}, against {usual:.1%} in the state, "
                        f"so the files were probably filtered on {trait.filtered_on}."
                    )
                    causes.append((found / expected, cause))
        if causes:
            # A filter empties its own kind, and only thins those that go with it.
            return min(causes, key=lambda pair: pair[0])[1]
        if self.missing_pumas and records >= 10 * _SURE_TO_BE_SAMPLED and self.rows.has_one_race.all():
            return "Everyone is of one race, so the files were probably filtered on race."
        return None

    def wrong_total(self) -> str | None:
        if self.is_trial_sample:
            return None
        limits = _SOME_PUMAS_RANGE if self.missing_pumas else _STATE_RANGE
        if _is_outside(self.ratio, self.rows.records.sum(), limits):
            if self.ratio > 100 * limits[0] / 2 and not _is_outside(self.ratio / 100, self.rows.records.sum(), limits):
                return (
                    "That is about 100 times as many. IPUMS's fixed-width files give PERWT two implied decimals: "
                    f"divide the weight by 100, which makes {self.rows.persons.sum() / 100:,.0f} persons."
                )
            if self.ratio > 1:
                return f"That is {self.ratio:.1f} times as many, so several years or copies were probably stacked."
            if 0.15 < self.ratio < 0.25:
                return "That is about a fifth, so one year was probably cut from a five-year file."
            return "The files were probably filtered, cut short, or sampled without raising the weights."
        for _, pumas in self.pumas.dropna(subset="adults").groupby("puma_vintage"):
            shares = pumas.share / pumas.share.sum()
            ratios = pumas.adults / pumas.adults.sum() / shares
            is_wrong = _is_outside(ratios, np.minimum(ratios, 1) * shares * pumas.adult_records.sum(), _ONE_PUMA_RANGE)
            if is_wrong.any():
                return (
                    f"PUMA {pumas.puma[is_wrong].iloc[0]:05} has {ratios[is_wrong].iloc[0]:.0%} of its usual part of "
                    "the adults, so some of its records are probably missing or repeated."
                )
        return None


def _is_outside(ratio: Any, records: Any, limits: tuple[float, float]) -> Any:
    """Whether a total of so many records lies outside the limits by more than chance, at a design effect of 3."""
    slack = 1 + _STANDARD_ERRORS * np.sqrt(3 / np.maximum(records, 1))
    return (ratio * slack < limits[0]) | (ratio / slack > limits[1])
