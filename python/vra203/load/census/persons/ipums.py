"""Extracts of IPUMS USA, recoded to the names and codes of PUMS. A column's name says which coding it has."""

import re
from collections import Counter
from collections.abc import Mapping
from functools import cache

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from vra203.errors import InputError
from vra203.load.census import known_codes
from vra203.load.census.persons.ipums_samples import Samples
from vra203.load.formats.cells import Refusal
from vra203.load.formats.header import normalise
from vra203.load.wording import shown
from vra203.project import read_seed

RACED_BOOK = 1  # in the seed race_codes, where RACED takes the place of RAC2P
_EDUCD_BOOK = 2008  # EDUCD becomes the 24 codes of SCHL, whatever the year
_RECODED = ("CITIZEN", "SPEAKENG", "EDUCD", "HISPAN", "HISPAND", "RACED", "GQ")
_NO_YEAR_OF_ENTRY = (0, 996)
_YOUNGEST_ASKED_OF_ENGLISH = 5
_GRADE_NINE = 12
_ADULTS_TO_JUDGE_A_CODING = 30


@cache
def _meanings(variable: str) -> dict[int, float]:
    rows = [row for row in read_seed("ipums_codes") if row["variable"] == variable]
    return {int(row["code"]): float(row["meaning"] or "nan") for row in rows}


@cache
def _labels(variable: str) -> dict[str, int]:
    return {
        normalise(row["label"]): int(row["code"]) for row in read_seed("ipums_codes") if row["variable"] == variable
    }


def code_of_label(variable: str, label: str) -> int | None:
    if variable in ("AGE", "YRIMMIG"):
        if number := re.match(r"(\d+) \(", label):  # such as "90 (90+ in 1980 and 1990)"
            return int(number[1])
        return {"LESSTHAN1YEAROLD": 0, "NOTREPORTED": 996}.get(normalise(label))
    return _labels(variable).get(normalise(label))


class Extract:
    """Recodes one table batch by batch. `headers` gives the user's name for each column, by its PUMS name."""

    def __init__(self, label: str, headers: Mapping[str, str]) -> None:
        self._label = label
        self._given = headers
        self._variables = {name: normalise(header) for name, header in headers.items()}
        self._dated_by = headers.get("SAMPLE") or headers.get("YEAR")
        self._samples = Samples(label)
        self._codes: dict[str, Counter[int]] = {}
        self._adults = 0
        self._highest_schooling = 0.0
        self.headers = {name: header for name, header in headers.items() if name not in ("YEAR", "SAMPLE", "GQ")}
        if self._dated_by:
            self.headers["ADJINC"] = self._dated_by
        self.books = {"SCHL": _EDUCD_BOOK} if self._variables["SCHL"] == "EDUCD" else {}

    def without_labels(self, cells: Mapping[str, pa.Array]) -> dict[str, pa.Array]:
        """IPUMS's codes in place of its labels, one of which is "N/A" and must not be taken for a blank."""
        plain = dict(cells)
        for name, variable in self._variables.items():
            if variable in (*_RECODED, "SAMPLE", "AGE", "YRIMMIG") and pa.types.is_string(cells[name].type):
                coded = cells[name].dictionary_encode()
                # R writes a missing value as NA, which differs from the label only in its punctuation.
                codes = {
                    word: None if word == "NA" else code_of_label(variable, word)
                    for word in coded.dictionary.to_pylist()
                }
                texts = [word if code is None else str(code) for word, code in codes.items()]
                plain[name] = pa.array(texts, pa.string()).take(coded.indices)
        return plain

    def recode(self, columns: Mapping[str, pa.Array], refuse: Refusal) -> dict[str, pa.Array]:
        """From columns of doubles to the columns of `headers`."""
        values = {name: array.to_numpy(zero_copy_only=False) for name, array in columns.items()}
        new: dict[str, np.ndarray] = {}
        years = None
        if self._dated_by:
            years, is_pooled = self._samples.years(values, refuse)
            # A one-year file's ADJINC is how `dating` tells stacked years from a multi-year release.
            adjustments = {year: books["income_adjustment"] for year, books in known_codes.vintages().items()}
            new["ADJINC"] = np.where(is_pooled, np.nan, _look_up(adjustments, years)[0])
        for name, variable in self._variables.items():
            if variable in _RECODED and name != "RACED":
                new[name] = self._translate(name, values[name], refuse)
        if self._variables["ENG"] == "SPEAKENG":
            is_unanswered = (values["ENG"] == 0) & (values["AGEP"] >= _YOUNGEST_ASKED_OF_ENGLISH)
            if is_unanswered.any():
                problem = "0 is for children under 5, and this person is older. In IPUMS, 3 is speaking only English."
                raise refuse(int(is_unanswered.argmax()), "ENG", problem)
        if self._variables.get("YOEP") == "YRIMMIG":
            new["YOEP"] = np.where(np.isin(values["YOEP"], _NO_YEAR_OF_ENTRY), np.nan, values["YOEP"])
        self._adults += int((values["AGEP"] >= 18).sum())
        self._highest_schooling = np.nanmax(new.get("SCHL", values["SCHL"]), initial=self._highest_schooling)
        recoded = {**columns, **{name: pa.array(array, from_pandas=True) for name, array in new.items()}}
        if self._variables.get("SERIALNO") == "SERIAL":
            recoded["SERIALNO"] = _serial_numbers(values["SERIALNO"], years, new.get("GQ"), refuse)
        return {name: recoded[name] for name in self.headers}

    def _translate(self, name: str, codes: np.ndarray, refuse: Refusal) -> np.ndarray:
        variable = self._variables[name]
        meanings, is_known = _look_up(_meanings(variable), codes)
        if not is_known.all():
            index = int(is_known.argmin())
            raise refuse(
                index,
                name,
                f"{shown(None if np.isnan(codes[index]) else codes[index])} is not a code that IPUMS gives {variable} "
                "in the ACS. Use the extract as it was downloaded"
                + ("." if name == "GQ" else f", or name the column {name} if it has the codes of PUMS."),
            )
        if variable in ("CITIZEN", "HISPAN"):
            self._codes.setdefault(name, Counter()).update(dict(enumerate(np.bincount(codes.astype(int)).tolist())))
        return meanings

    def finish(self) -> bool:
        """Checks what only the whole table shows, and says whether each person has the PUMAs of their own year."""
        self._samples.check()
        if self._adults >= _ADULTS_TO_JUDGE_A_CODING:
            for name, counts in self._codes.items():
                if not counts[0] and counts[1] > counts.total() / 2:
                    raise InputError(
                        f"{self._label}, column {self._given[name]}: no one has IPUMS's usual code, 0, and most have "
                        f"that of PUMS, 1. Name the column {name} if it was recoded, or give an extract of everyone."
                    )
            if self._highest_schooling < _GRADE_NINE:
                raise InputError(
                    f"{self._label}, column {self._given['SCHL']}: its codes are too low to be those of "
                    f"{self._variables['SCHL']}. Give IPUMS's EDUCD as it was downloaded."
                )
        return self._samples.has_pumas_of_each_year()

    def notes(self) -> list[str]:
        notes = []
        if "RACED" in self._given:
            notes.append(
                "IPUMS's RACED does not name the Asian groups in the rarest combinations of races, as RAC3P does, so "
                "those groups may be smaller than in the Bureau's files, above all in Hawaii."
            )
        if "LANGUAGE" in self._given and "LANGUAGED" not in self._given:
            notes.append(
                "There is no LANGUAGED, and LANGUAGE merges French with Haitian Creole, Tagalog with Ilocano, and "
                "others. Those count as other languages."
            )
        if self._variables.get("HISP") == "HISPAN":
            notes.append(
                "There is no HISPAND, so the models take Central and South Americans and Dominicans for other "
                "Hispanics. Direct estimates are not affected."
            )
        if not {"SAMPLE", "MULTYEAR"} & self._given.keys() and self._variables.get("SERIALNO") != "SERIALNO":
            notes.append(f"{self._label} has neither SAMPLE nor MULTYEAR, so it was taken for a one-year sample.")
        return notes


def _look_up(meanings: Mapping[int, float], codes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The meaning of each code, and whether it is known."""
    known = np.array(sorted(meanings))
    places = np.searchsorted(known, codes).clip(max=len(known) - 1)
    is_known = known[places] == codes
    return np.where(is_known, np.array([meanings[code] for code in known])[places], np.nan), is_known


def _serial_numbers(
    serials: np.ndarray, years: np.ndarray | None, in_quarters: np.ndarray | None, refuse: Refusal
) -> pa.Array:
    """SERIALNO as the Bureau writes it: the survey year, HU or GQ, and a number."""
    if (is_wrong := ~((serials >= 0) & (serials < 2**53) & (serials == np.floor(serials)))).any():
        raise refuse(int(is_wrong.argmax()), "SERIALNO", "it does not identify the household. Put its number in.")
    year = "20yy" if years is None else pa.array(years.astype(np.int64)).cast(pa.string())
    kind = "HU" if in_quarters is None else pc.if_else(in_quarters == 1, "GQ", "HU")
    number = pc.utf8_lpad(pa.array(serials.astype(np.int64)).cast(pa.string()), 7, "0")
    return pc.binary_join_element_wise(year, kind, number, "")
