"""Which samples of IPUMS USA an extract holds, and the year in which each person was surveyed."""

from collections.abc import Mapping
from functools import cache

import numpy as np

from vra203.errors import InputError
from vra203.load.census import known_codes
from vra203.load.formats.cells import Refusal
from vra203.load.wording import listed
from vra203.project import read_seed

_SPANS_OF_NEW_SAMPLES = {1: 1, 3: 5}  # by the last two digits of SAMPLE, as they have been since 2014
_LAST_WITH_PUMAS_OF_EACH_YEAR = 2022


@cache
def _known() -> dict[int, dict[str, str]]:
    return {int(row["code"]): row for row in read_seed("ipums_codes") if row["variable"] == "SAMPLE"}


def _span(sample: int) -> int:
    """The number of years in a sample, or 0 if it is not one of the ACS from 2005 on."""
    if sample in _known():
        return int(_known()[sample]["meaning"] or 0)
    return _SPANS_OF_NEW_SAMPLES.get(sample % 100, 0) if sample // 100 > max(_known()) // 100 else 0


def _name(sample: int) -> str:
    if sample in _known():
        label = _known()[sample]["label"]
        return f"{sample} ({label}{' census sample' if '%' in label else ''})"
    is_census = 1850 <= sample // 100 <= 2000 and sample // 100 % 10 == 0
    return f"{sample} (the {sample // 100} census)" if is_census else str(sample)


class Samples:
    """Takes the columns YEAR, SAMPLE and MULTYEAR batch by batch."""

    def __init__(self, label: str) -> None:
        self._label = label
        self._samples: set[int] = set()
        self._releases: set[tuple[int, bool]] = set()  # the last year, and whether it pools several
        self._pumas: dict[int, set[float]] = {}  # by survey year, in pooled samples

    def years(self, values: Mapping[str, np.ndarray], refuse: Refusal) -> tuple[np.ndarray, np.ndarray]:
        """Each person's survey year, and whether their sample pools several."""
        surveyed = np.nan_to_num(values.get("MULTYEAR", np.zeros(len(values["ST"]))))
        is_pooled = surveyed > 0
        if "SAMPLE" in values:
            last, spans = values["SAMPLE"] // 100, self._spans(values["SAMPLE"], refuse)
            is_pooled = spans > 1
        else:
            last, spans = values["YEAR"], np.where(is_pooled, 5, 1)
            if (is_wrong := ~((last >= min(known_codes.vintages())) & (last < 2100) & (last == last // 1))).any():
                problem = "it is not a year of the American Community Survey from 2005 on. Choose an ACS sample."
                raise refuse(int(is_wrong.argmax()), "YEAR", problem)
        if is_pooled.any() and not {"MULTYEAR", "SERIALNO"} <= values.keys():
            raise InputError(
                f"{self._label} is a multi-year sample of IPUMS, which needs MULTYEAR and SERIAL to date each person. "
                "Add both to the extract."
            )
        years = np.where(is_pooled, surveyed, last)
        if (is_wrong := (years > last) | (years <= last - spans)).any():
            raise refuse(int(is_wrong.argmax()), "MULTYEAR", "it is not a year of this row's sample. Put the year in.")
        self._releases |= {(int(key // 2), bool(key % 2)) for key in np.unique(2 * last + is_pooled)}
        places = values["ST"] * 10**5 + values.get("PUMA", 0)
        for year in np.unique(years[is_pooled]):
            self._pumas.setdefault(int(year), set()).update(np.unique(places[years == year]).tolist())
        return years, is_pooled

    def _spans(self, samples: np.ndarray, refuse: Refusal) -> np.ndarray:
        found, firsts, places = np.unique(np.nan_to_num(samples).astype(int), return_index=True, return_inverse=True)
        for sample, first in zip(found.tolist(), firsts.tolist(), strict=True):
            if not _span(sample):
                raise refuse(
                    first,
                    "SAMPLE",
                    f"{_name(sample) if sample else 'a blank'} is not a sample of the American Community Survey of "
                    "the states from 2005 on. Make an extract of one ACS sample.",
                )
        self._samples.update(found.tolist())
        return np.array([_span(sample) for sample in found.tolist()])[places]

    def check(self) -> None:
        """Refuses what the persons' years would not show. Stacked one-year samples are left to `dating`."""
        if not self._pumas:
            return
        if len(self._samples) > 1 or len(self._releases) > 1:
            held = listed(map(_name, sorted(self._samples))) or listed(year for year, _ in sorted(self._releases))
            raise InputError(
                f"{self._label} stacks the samples {held}, whose weights would count the population more than once. "
                "Make an extract of one sample."
            )
        last = max(self._releases)[0]
        spans = [_span(sample) for sample in self._samples] or ([3, 5] if last <= 2013 else [5])
        if len(self._pumas) not in spans or last not in self._pumas:
            raise InputError(
                f"{self._label} holds only {listed(sorted(self._pumas))} of the multi-year sample that ends in {last}, "
                "so its weights count a part of the population. Give every year, or a one-year sample."
            )

    def has_pumas_of_each_year(self) -> bool:
        """Whether the sample spans a redrawing of the PUMAs, and gives each person those of their own year."""
        vintages = {known_codes.vintage(year)["puma_vintage"] for year in self._pumas}
        if len(vintages) < 2 or (last := max(self._pumas)) > _LAST_WITH_PUMAS_OF_EACH_YEAR:
            return False
        # The Bureau released 2018-2022 a second time, with the new PUMAs throughout. Only the codes tell which this is.
        return last < _LAST_WITH_PUMAS_OF_EACH_YEAR or any(pumas - self._pumas[last] for pumas in self._pumas.values())
