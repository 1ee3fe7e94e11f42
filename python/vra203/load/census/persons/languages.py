"""The language spoken at home. No value of it stops a run: what cannot be read is counted, and warned of, in SQL."""

import re
from collections.abc import Collection
from functools import cache

import pyarrow as pa

from vra203.load.census.persons.columns import LANGUAGES
from vra203.load.formats.header import normalise
from vra203.project import read_seed

# The code books of the seed language_codes. LANP had three digits until 2015, and has four since.
_IPUMS_BOOKS = {"LANGUAGED": 1, "LANGUAGE": 2}
_OLD_BOOK, _NEW_BOOK = 2005, 2016


def language_numbers(name: str, cells: pa.Array) -> pa.Array:
    """Codes from codes or labels, and null from anything else."""
    coded = cells.cast(pa.string()).dictionary_encode()
    labels = _labels(name)
    numbers = [
        int(number[1]) if (number := re.fullmatch(r"\s*(\d{1,4})([.,]0+)?\s*", text)) else labels.get(normalise(text))
        for text in coded.dictionary.to_pylist()
    ]
    return pa.array(numbers, pa.float64()).take(coded.indices)


@cache
def _labels(name: str) -> dict[str, int]:
    books = (_IPUMS_BOOKS[name],) if name in _IPUMS_BOOKS else (_OLD_BOOK, _NEW_BOOK)
    rows = [row for book in books for row in read_seed("language_codes") if int(row["code_book"]) == book]
    return {normalise(row["label"]): int(row["code"]) for row in rows if row["label"]}


def language_sql(has: Collection[str]) -> dict[str, str]:
    """The code and its code book."""
    names = [name for name in LANGUAGES if name in has]
    if not names:
        return {"language": "null", "language_book": "null"}
    if names[0] in _IPUMS_BOOKS:
        return {"language": f"try_cast({names[0]} as smallint)", "language_book": str(_IPUMS_BOOKS[names[0]])}
    code = f"try_cast(greatest({', '.join(name for name in names if name not in _IPUMS_BOOKS)}) as smallint)"
    return {"language": code, "language_book": f"if({code} < 1000, {_OLD_BOOK}, {_NEW_BOOK})"}
