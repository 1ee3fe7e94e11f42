"""The years of a published file, from its name."""

import re
from typing import NamedTuple

_NAMED = (
    r"acs[a-z]{2}(?P<span>[135])y(?P<year>20\d\d)(?!\d)",  # the summary file and data.census.gov
    r"acs(?P<year>20\d\d)_(?P<span>[135])yr",  # Census Reporter
    r"acs_(?P<year>\d\d)_(?P<span>[135])yr",  # American FactFinder
    r"acs(?P<span>[135])[-_. ](?P<year>20\d\d)(?!\d)",  # the API's data sets
    r"(?<!\d)(?P<year>20\d\d)[-_. ]acs[-_. ]?(?P<span>[135])(?!\d)",
)


class Period(NamedTuple):
    year: int  # the last
    span: int

    def __str__(self) -> str:
        return str(self.year) if self.span == 1 else f"{self.year - self.span + 1}-{self.year}"


def period_in(name: str) -> Period | None:
    for first, last in re.findall(r"(?<!\d)(?=(20\d\d)[-_\u2013](20\d\d|\d\d)(?![\d]|-\d\d(?!\d)))", name):
        if (span := int(last) % 100 - int(first) % 100 + 1) in (3, 5):
            return Period(int(first) + span - 1, span)
    for pattern in _NAMED:
        if found := re.search(pattern, name, re.IGNORECASE):
            return Period(2000 + int(found["year"]) % 100, int(found["span"]))
    return None
