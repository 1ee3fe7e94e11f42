"""Labels in place of codes, as tidycensus and the survey packages write them."""

from functools import cache

from vra203.load.census import known_codes
from vra203.load.formats.header import normalise
from vra203.project import read_seed

FIRST_LABELLED_YEAR = 2012  # labels are turned into the codes in use since then
_NOT_APPLICABLE = ("n/a", "not eligible", "not in universe", "code classification is not applicable")


def codes_of_labels(column: str, words: list[str]) -> dict[str, float | None]:
    """The codes of those words that are labels of the column."""
    book = max(_books(column), key=lambda book: sum(normalise(word) in book for word in words))
    codes: dict[str, float | None] = {word: book[normalise(word)] for word in words if normalise(word) in book}
    return codes | {word: None for word in words if word.lower().startswith(_NOT_APPLICABLE)}


@cache
def _books(column: str) -> list[dict[str, int]]:
    if column == "ST":
        return [_state_labels()]
    if column == "SYNTHETIC":
        return [{"TRUE": 1, "FALSE": 0}]
    plain = {normalise(row["label"]): int(row["code"]) for row in read_seed("code_labels") if row["variable"] == column}
    # RAC2P has two numberings since 2012, told apart by their digits. Within each, a label always has the same code.
    by_digits: dict[bool, dict[str, int]] = {}
    for row in read_seed("race_codes"):
        if column.startswith(row["variable"]) and int(row["code_book"]) >= FIRST_LABELLED_YEAR:
            by_digits.setdefault(int(row["code"]) >= 1000, dict(plain)).setdefault(
                normalise(row["label"]), int(row["code"])
            )
    return list(by_digits.values()) or [plain]


def _state_labels() -> dict[str, int]:
    named = [(row["state_name"], row["state_abbreviation"], int(row["state_fips"])) for row in read_seed("states")]
    return {
        normalise(label): code
        for name, abbreviation, code in [*named, ("Puerto Rico", "PR", known_codes.PUERTO_RICO)]
        for label in (name, abbreviation, f"{name}/{abbreviation}")
    }
