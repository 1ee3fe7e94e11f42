"""Which columns make a precinct. A heading is only the first guess, which is held against where the rows lie."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import pandas as pd

from vra203.errors import InputError
from vra203.load.formats.header import normalise
from vra203.load.wording import listed

# Each in order of preference. A loose word often means a precinct, and often something larger.
_STEMS = "precinct prec pct prct election_district elect_dist ed voting_district vtd vtdst division"
_ENDINGS = ("", "name", "id", "number", "num", "no", "nbr", "code", "20", "10")
PRECINCTS = tuple(stem + "_" * bool(ending) + ending for stem in _STEMS.split() for ending in _ENDINGS)
LOOSE = ("district", "dist", "ward")
_LOOSE_IN_MAPS = ("name", "namelsad20", "name20", "label", "votdst", "geoid20", "geoid")
TOWNS = ("municipality", "muni", "city_town", "town", "town_name", "city", "township", "twp", "mcd", "borough")
WARDS = ("layer", "assembly_district", "ad", "ward", "ward_num", "ward_number")
_NAME_LIKE = re.compile(r"(?!.*(SPLIT|PART|SUB|POLL|COLOR)).*(NAME|LABEL|DIST|PREC|KEY|CODE)")
_MOST_CANDIDATES = 8
# Real precincts have islands and annexed lots. This part of the names may be divided by no more than that.
FEW = 0.1


@dataclass(frozen=True)
class Division:
    """How a column divides some names. A piece is `apart` if it meets no other piece of its name."""

    names: int
    pieces: int
    apart: int

    @property
    def is_mostly_apart(self) -> bool:
        return 2 * self.apart > self.pieces


@dataclass(frozen=True)
class Records:
    """`columns` holds text. Two rows meet if they have a value of `spots` in common, such as a tract or a border.

    Any of the headings `unexplained` may be that of the towns.
    """

    label: str
    columns: pd.DataFrame
    spots: pd.Series
    is_map: bool
    unexplained: Sequence[str] = ()

    def find(self, words: Iterable[str]) -> list[str]:
        """A shapefile cuts a heading at ten letters."""
        headings = {normalise(heading): heading for heading in self.columns if self.columns[heading].notna().any()}
        spellings = (normalise(spelling) for word in words for spelling in (word, word[:10]))
        return list(dict.fromkeys(headings[spelling] for spelling in spellings if spelling in headings))

    @property
    def guesses(self) -> list[str]:
        return self.find([*PRECINCTS, *LOOSE, *_LOOSE_IN_MAPS * self.is_map])

    def names(self, key: Sequence[str]) -> pd.Series:
        """Such as "Ward 3, 12". A number means nothing without its heading, and a town's name does."""
        *outer, last = key
        names = self.columns[last]
        for heading in reversed(outer):
            cells = self.columns[heading]
            cells = cells.mask(cells.str.fullmatch(r"\d+\w?", na=False), f"{heading} " + cells.fillna(""))
            names = ((cells + ", ").fillna("") + names.fillna("")).where(names.notna())
        return names

    def division(self, names: pd.Series, heading: str) -> Division:
        pieces = pd.DataFrame({"name": names, "piece": self.columns[heading].fillna("")}).dropna()
        pieces = pieces[pieces.groupby("name")["piece"].transform("nunique") > 1]
        met = pieces.join(self.spots.rename("spot"), how="inner")
        met = met[met.groupby(["name", "spot"])["piece"].transform("nunique") > 1]
        count = len(pieces.drop_duplicates())
        return Division(pieces["name"].nunique(), count, count - len(met.drop_duplicates(["name", "piece"])))

    def refusal(self, doubt: str, *keys: Sequence[str]) -> InputError:
        others = sorted(self.columns, key=lambda heading: (not _NAME_LIKE.match(normalise(heading)), heading))
        candidates = dict.fromkeys([*map(tuple, keys), *((heading,) for heading in others)])
        counts = (f"{','.join(key)} makes {self.names(key).nunique():,}" for key in candidates)
        return InputError(
            f"{self.label} does not settle what a precinct is: {doubt} Name the column, or several with commas, with "
            f"--precinct-column. Of its {len(self.columns):,} rows, {listed(counts, _MOST_CANDIDATES + len(keys))}."
        )


def tidy_names(cells: pd.Series) -> pd.Series:
    """A spreadsheet writes 12 as 12.0. Names that differ only in case, spaces or how a letter is encoded are one."""
    texts = {cell: re.sub(r"^(\d+)\.0+$", r"\1", " ".join(str(cell).split())) for cell in cells.dropna().unique()}
    folded = {text: unicodedata.normalize("NFKC", text).casefold() for text in sorted(texts.values())}
    spellings = {key: text for text, key in folded.items()}
    texts = {cell: spellings[folded[text]] for cell, text in texts.items()}
    return cells.map(texts).astype(object).where(lambda names: names.notna() & (names != ""), None)


def choose_key(records: Records, chosen: str | None, notes: list[str]) -> list[str]:
    """The headings that name a precinct, with the outermost first. `chosen` is the option --precinct-column."""
    guesses = records.guesses
    if not chosen:
        if not guesses:
            raise records.refusal("no heading is one that is known for precincts.")
        return _completed(records, _guessed(records, guesses[:1], notes), notes, is_chosen=False)
    key = []
    for word in [chosen] if records.find([chosen]) else chosen.split(","):
        if not (found := records.find([word.strip()])):
            raise records.refusal(f"it has no column {word.strip()}, or that is empty.")
        key.append(found[0])
    key = _completed(records, list(dict.fromkeys(key)), notes, is_chosen=True)
    rivals = [_finest(records, key, is_doubted=False) or key]
    rivals += [_completed(records, guesses[:1], [], is_chosen=True)] if guesses else []
    own = max(rivals, key=lambda rival: records.names(rival).nunique())
    if (count := records.names(own).nunique()) > records.names(key).nunique():
        notes.append(f"--precinct-column joins precincts that {','.join(own)} tells apart, which would make {count:,}.")
    return key


def is_loose(records: Records, key: Sequence[str]) -> bool:
    return key[-1] not in records.find(PRECINCTS)


def _guessed(records: Records, key: list[str], notes: list[str]) -> list[str]:
    """A finer column may only number the rows, and then it divides just the precincts that are in several parts."""
    is_doubted = is_loose(records, key)
    finer = _finest(records, key, is_doubted=is_doubted)
    if is_doubted or not finer:
        return finer or key
    names = records.names(key)
    divided = records.division(names, finer[0]).names
    repeats = f"{divided:,} of the {names.nunique():,} values of {key[0]} have more than one {finer[0]}"
    if divided <= FEW * names.nunique():
        raise records.refusal(f"{repeats}, and may be precincts in several parts.", key, finer)
    notes.append(f"{repeats}, so that column names the precincts. --precinct-column {key[0]} joins them.")
    return finer


def _completed(records: Records, key: list[str], notes: list[str], *, is_chosen: bool) -> list[str]:
    own, wards = key, records.find(WARDS)
    known = [*records.find(TOWNS), *wards]
    for heading in (heading for heading in dict.fromkeys([*known, *records.unexplained]) if heading not in own):
        names, joined = records.names(key), [*key[: -len(own)], heading, *own]
        if not (found := records.division(names, heading)).names:
            continue
        is_usual = 2 * found.names > names.nunique()
        # A precinct may cross a town's line, and seldom a ward's.
        is_restarted = _restarts(records.columns[own[-1]], records.columns[heading]) and (
            found.apart > 0 or (not is_chosen and (is_usual or heading in wards))
        )
        repeats = f"{found.names:,} values of {','.join(key)} are in more than one {heading}"
        if heading not in known and not (is_restarted and found.is_mostly_apart):
            continue
        if heading in known and (is_restarted or (is_usual and found.is_mostly_apart)):
            key = joined
        elif found.is_mostly_apart and not is_chosen:
            raise records.refusal(f"{repeats}, in places that do not meet.", key, joined)
        else:
            notes.append(
                f"{repeats}, and each is taken as one precinct. --precinct-column {','.join(joined)} parts them."
            )
    return key


def _finest(records: Records, key: list[str], *, is_doubted: bool) -> list[str] | None:
    """One column that has all the distinctions of `key`, and also tells apart its rows that do not meet."""
    names, columns = records.names(key), records.columns
    headings = records.find([*PRECINCTS, *LOOSE[:2]])
    headings += [heading for heading in columns if records.is_map and _NAME_LIKE.match(normalise(heading))]
    finer = [
        heading
        for heading in dict.fromkeys(headings)
        if columns[heading][names.notna()].notna().all()
        and columns[heading].nunique() > names.nunique()
        and names.groupby(columns[heading]).nunique().max() == 1
        and (is_doubted or records.division(names, heading).is_mostly_apart)
    ]
    best = sorted(finer, key=lambda heading: (-columns[heading].nunique(), "NAME" not in normalise(heading), heading))
    return best[:1] or None


def _restarts(names: pd.Series, outer: pd.Series) -> bool:
    """Whether the numbering of most towns or wards begins with one and the same name."""
    firsts = names.dropna().str.zfill(12).groupby(outer).min()
    return bool(len(firsts) and firsts.value_counts().max() > max(len(firsts) / 2, 1))
