"""Which years the person files cover. Every code book depends on it, so it is never guessed."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from vra203.errors import InputError
from vra203.load.census import known_codes
from vra203.load.census.persons.checks import Profile
from vra203.load.census.persons.conversion import Part
from vra203.load.census.persons.populations import both_totals
from vra203.load.wording import is_withholding, listed, shown

_LONGEST_SPAN = 5
_LAST_THREE_YEAR_RELEASE = 2013
_EXPERIMENTAL_YEAR = 2020
_MEND = "Files of different years cannot be mixed: run one year at a time, or use the Bureau's five-year file."

Parts = Sequence[tuple[Part, Profile]]


@dataclass(frozen=True)
class Dates:
    """`doubt` says why the files are not one release, where the user has allowed that."""

    year: int
    span: int
    doubt: str | None = None


@dataclass(frozen=True)
class _Evidence:
    label: str
    years: frozenset[int]
    source: str

    def __str__(self) -> str:
        return f"{self.label} is of {_span(self.years)}, by {self.source}"


def date_survey(parts: Parts, given: int | None, notes: list[str], *, allow_incomplete: bool = False) -> Dates:
    evidence = [
        found for part, profile in parts if (found := _from_contents(part, profile, given) or _from_bureau_name(part))
    ]
    years = frozenset().union(*(found.years for found in evidence)) or frozenset({given or _from_names(parts, notes)})
    if doubt := _not_one_release(parts, evidence, years):
        weights: Counter[int] = Counter()
        for _, profile in parts:
            weights.update(dict(profile.state_weights))
        doubt = doubt if is_withholding() else f"{doubt} {both_totals(weights, max(years))}"
        # Years with different codes or PUMAs cannot be read as one survey, whatever the user allows.
        if not (allow_incomplete and len({_code_books(year) for year in years}) == 1):
            raise InputError(f"{doubt} {_MEND if len(years) > 1 else 'Give all five years, or the one-year file.'}")
    if evidence:
        _check_given_year(parts, evidence, given)
    if years == {_EXPERIMENTAL_YEAR}:
        notes.append(
            "The one-year weights of 2020 are experimental: the pandemic disrupted the survey, and the Census Bureau "
            "advises against comparing them with other years. Prefer a five-year file."
        )
    return Dates(max(years), max(years) - min(years) + 1, doubt)


def _check_given_year(parts: Parts, evidence: list[_Evidence], given: int | None) -> None:
    latest = max(evidence, key=lambda found: max(found.years))
    if given is not None and given != max(latest.years):
        raise InputError(f"--year is {given}, but {latest}. Leave --year out, or give {max(latest.years)}.")
    undated = [part.label for part, _ in parts if part.label not in {found.label for found in evidence}]
    if undated and given is None:
        raise InputError(
            f"The year of {listed(undated, 3)} cannot be inferred, while {latest}. If all are of that year, add --year."
        )


def _span(years: frozenset[int]) -> str:
    return f"{min(years)}-{max(years)}" if len(years) > 1 else str(min(years))


def _code_books(year: int) -> tuple[int, ...]:
    return tuple(book for name, book in known_codes.vintage(year).items() if name not in ("year", "income_adjustment"))


def _adjustment_years(profile: Profile) -> set[int]:
    """The one-year files whose factors these are. A multi-year file has such a factor for its last year alone."""
    return {year for year, books in known_codes.vintages().items() if books["income_adjustment"] in profile.adjustments}


def _from_contents(part: Part, profile: Profile, given: int | None) -> _Evidence | None:
    serial = {year or 0 for _, year in profile.state_years}
    if min(serial) >= min(known_codes.vintages()):
        return _Evidence(part.label, frozenset(serial), "its column SERIALNO")
    years, factors = _adjustment_years(profile), len(profile.adjustments)
    if len(years) < 2 and factors in (3, _LONGEST_SPAN) and (last := max(years, default=given)):
        years = set(range(last - factors + 1, last + 1))
    elif len(years) < factors:
        return None
    return _Evidence(part.label, frozenset(years), f"its column {part.headers['ADJINC']}") if years else None


def _from_bureau_name(part: Part) -> _Evidence | None:
    match = re.search(r"\bss([01]\d)p[a-z]{2,3}\.", part.file_name.lower())
    return _Evidence(part.label, frozenset({2000 + int(match[1])}), "its name") if match else None


def _from_names(parts: Parts, notes: list[str]) -> int:
    """A year in every file's name, if the latest year of entry bears it out."""
    latest_entry = max(profile.latest_entry for _, profile in parts)
    for part, profile in parts:
        named = {int(year) for year in re.findall(r"(?<!\d)20\d\d(?!\d)", part.file_name)}
        if named != {latest_entry} or latest_entry < min(known_codes.vintages()):
            adjustment = "its ADJINC is not that of a known release" if profile.adjustments else "no ADJINC"
            raise InputError(
                f"The survey year of {part.label} cannot be inferred: it has no SERIALNO that starts with a year, and "
                f"{adjustment}. Add --year with the last year of the data."
            )
    notes.append(f"The survey year is taken to be {latest_entry}, from the file names and the latest year of entry.")
    return latest_entry


def _not_one_release(parts: Parts, evidence: list[_Evidence], years: frozenset[int]) -> str | None:
    for part, profile in parts:
        if len(stacked := _adjustment_years(profile)) > 1:
            return (
                f"{part.label}, column {part.headers['ADJINC']}: it mixes the one-year files of "
                f"{listed(sorted(stacked))}, which count the population once each."
            )
    if len(years) == 1:
        return _cut_from_several_years(parts, max(years)) if evidence else None
    return _mixed_years(parts, evidence, years)


def _cut_from_several_years(parts: Parts, year: int) -> str | None:
    usual = known_codes.vintages().get(year, {}).get("income_adjustment")
    for part, profile in parts:
        # A factor that was rounded to two decimals is within half a percent.
        if usual and len(profile.adjustments) == 1 and abs(profile.adjustments[0] / usual - 1) > 0.005:
            return (
                f"{part.label}, column {part.headers['ADJINC']}: its records are of {year}, but "
                f"{shown(profile.adjustments[0])} is not the factor of the one-year file ({usual}). So they are one "
                "year cut from a five-year file, and their weights count a fifth of the population."
            )
    return None


def _mixed_years(parts: Parts, evidence: list[_Evidence], years: frozenset[int]) -> str | None:
    """Several years are right only as one multi-year release, in which every state has every year."""
    earliest = min(evidence, key=lambda found: (min(found.years), max(found.years)))
    other = max(evidence, key=lambda found: (found.years != earliest.years, max(found.years)))
    by_state: dict[int, set[int]] = {}
    for _, profile in parts:
        for state, year in profile.state_years:
            by_state.setdefault(state, set()).update([year] if year else [])
    spans = (3, _LONGEST_SPAN) if max(years) <= _LAST_THREE_YEAR_RELEASE else (_LONGEST_SPAN,)
    is_release = len(years) in spans and len(years) == max(years) - min(years) + 1
    is_release &= all(not found or found == years for found in by_state.values())
    if is_release and any(len(found.years) > 1 for found in evidence):
        return None
    if other.years != earliest.years:
        return f"The files mix vintages: {earliest}, and {other}."
    return (
        f"{earliest.label} mixes the years {listed(sorted(years))}, by {earliest.source}. They do not make one "
        f"five-year release in every state, and no three-year release ends after {_LAST_THREE_YEAR_RELEASE}, so they "
        "are probably one-year files stacked."
    )
