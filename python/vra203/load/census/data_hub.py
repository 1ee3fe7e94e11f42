"""The CVAP tabulation as the Redistricting Data Hub lays it out, with columns such as CVAP_HSP22 and CVAPHSPMOE."""

import re

import numpy as np
import pandas as pd

from vra203.errors import InputError
from vra203.load.census import known_codes
from vra203.load.census.sheet import Sheet
from vra203.load.wording import listed

_CODES = {"total": "TOT", "hispanic": "HSP", "asian": "ASI", "aian": "AMI"}
# The Hub's sums of a race "alone or in combination", and the combinations that it added to the Bureau's "alone".
_COMBINED = {"asian": ("ASN", ["ASW"]), "aian": ("AIA", ["AIW", "AIB"])}
_NO_MARGIN = -999_999
COUNTS = " ".join(
    f"CVAP{code}{year:02}"
    for code in (*_CODES.values(), *(code for whole, parts in _COMBINED.values() for code in (whole, *parts)))
    for year in range(100)
)


def year_of(sheet: Sheet) -> int | None:
    """The last year, which ends the columns' names. None in any other layout."""
    years = [2000 + int(name[-2:]) for name in sheet.headers if re.fullmatch(r"CVAPTOT\d\d", name)]
    if len(years) > 1:
        raise InputError(f"{sheet.label} has columns for the years {listed(years)}. Give each in a file of its own.")
    return years[0] if years else None


def read_categories(sheet: Sheet, year: int, notes: list[str]) -> pd.DataFrame:
    """`category`, `citizens` and `citizens_se`, by row."""

    def column(code: str) -> str | None:
        return sheet.find(f"CVAP{code}{year % 100:02}")

    def figures(code: str) -> pd.DataFrame:
        margin = sheet.find(f"CVAP{code}MOE")
        margins = sheet.numbers(margin).replace(_NO_MARGIN, np.nan)
        sheet.refuse(margins < 0, margin, "is negative. Correct it.")
        citizens = sheet.numbers(column(code), 0, required=True)
        return pd.DataFrame({"citizens": citizens, "variance": (margins / known_codes.MARGIN_PER_STANDARD_ERROR) ** 2})

    found = {category: figures(code) for category, code in _CODES.items() if column(code)}
    combined = []
    for category, (whole, parts) in _COMBINED.items():
        if category in found or not (name := column(whole)):
            continue
        found[category] = figures(whole)
        if all(map(column, parts)):  # the Hub summed the squares of the margins, so they can be taken out again
            found[category] -= sum(map(figures, parts))
            sheet.refuse(found[category]["citizens"] < 0, name, "is less than the combinations in it. Correct it.")
        else:
            combined.append(sheet.headers[name])
    if combined:
        notes.append(
            f"In {sheet.label}, a race is counted alone or in combination ({listed(combined)}), where the Bureau "
            "counts it alone. The figures were used as they are, so those groups may be too large."
        )
    frame = pd.concat(rows.assign(category=category) for category, rows in found.items())
    return frame.assign(citizens_se=np.sqrt(frame.pop("variance").clip(lower=0)))
