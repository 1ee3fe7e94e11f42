"""Cells to numbers, however they were typed, or an error where one could be read in two ways."""

from collections.abc import Callable, Collection, Mapping
from contextlib import suppress

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from vra203.errors import InputError
from vra203.load.wording import shown

MISSING = frozenset(
    {"na", "n/a", "#n/a", "nan", "null", "none", ".", "nnnnn", *("b" * count for count in range(1, 10))}
)
SENTINEL = -111_111_111  # the Census API's codes for "no figure" are this and its multiples up to nine

Refusal = Callable[[int, str, str], InputError]  # from a cell's index, its column and the problem
Labels = Callable[[str, list[str]], Mapping[str, float | None]]  # from a column and its words to their codes

_FIRST_CELLS = 50
_NUMBER = r"^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,2})?$"
_THOUSANDS = r"^[-+]?[1-9]\d{0,2}"


def tidy(array: pa.Array) -> pa.Array:
    """Text without spaces around it, and null where it is empty."""
    if not pa.types.is_string(array.type):
        return array
    array = pc.utf8_trim_whitespace(array)
    return array if pc.min(pc.binary_length(array)).as_py() else pc.if_else(pc.equal(array, ""), None, array)


def to_numbers(
    columns: Mapping[str, pa.Array],
    refuse: Refusal,
    *,
    delimiter: str | None,
    labels: Labels | None = None,
    counts: Collection[str] = (),
) -> dict[str, pa.Array]:
    """Columns as doubles. They are read together, since one column can show the decimal mark of another."""
    numbers, texts = {}, {}
    for name, array in columns.items():
        if name in counts and pa.types.is_string(array.type):
            array = _count_without_thousands(name, columns, delimiter, refuse)
        try:
            if pa.types.is_string(array.type):
                array[:_FIRST_CELLS].cast(pa.int64())  # Arrow words an error for every cell that fails, which is slow
                array = array.cast(pa.int64())
            numbers[name] = array.cast(pa.float64(), safe=False)
        except pa.ArrowInvalid:
            texts[name] = array
    if delimiter != ";" and not any(_has(array, ",") for array in texts.values()):
        for name in list(texts):
            with suppress(pa.ArrowInvalid):
                if pc.all(pc.is_finite(values := texts[name].cast(pa.float64()))).as_py():
                    numbers[name] = values
                    del texts[name]
    texts = {name: _without_ornament(array) for name, array in texts.items()}
    marks = {mark for mark in ".," if any(_shows_decimal_mark(array, mark) for array in texts.values())}
    for name, array in texts.items():
        plain = _with_decimal_point(name, array, marks, delimiter, refuse)
        numbers[name] = _parse(name, plain, columns[name], refuse, labels)
    return {name: numbers[name] for name in columns}


def sentinel_problem(value: float) -> str:
    return f"{shown(value)} is a Census code for a missing figure, and a number is needed. Put the figure in."


def _has(array: pa.Array, text: str) -> bool:
    return bool(pc.any(pc.match_substring(array, text)).as_py())


def _matches(array: pa.Array, pattern: str) -> np.ndarray:
    return np.asarray(pc.match_substring_regex(array, pattern).fill_null(False))


def _without_ornament(array: pa.Array) -> pa.Array:
    """Undoes a spreadsheet's ="01" and '01, a typographic minus, and thousands set off by spaces or apostrophes."""
    if not _matches(array, r"[^\d.,-]").any():
        return array
    array = pc.replace_substring_regex(array, r"""^(?:="(.*)"|'(\d+))$""", r"\1\2")
    array = pc.replace_substring(array, "\u2212", "-")
    gap = "[ '\u2019\u00a0\u202f]"
    is_spaced = _matches(array, _THOUSANDS + rf"({gap}\d{{3}})+([.,]\d+)?$")
    return pc.if_else(is_spaced, pc.replace_substring_regex(array, gap, ""), array)


def _could_be_thousands(array: pa.Array, mark: str) -> np.ndarray:
    return _matches(array, _THOUSANDS + rf"[{mark}]\d{{3}}$")


def _is_grouped_by(array: pa.Array, mark: str) -> np.ndarray:
    other = "," if mark == "." else "."
    return _matches(array, _THOUSANDS + rf"(([{mark}]\d{{3}}){{2,}}|([{mark}]\d{{3}})+[{other}]\d+)$")


def _shows_decimal_mark(array: pa.Array, mark: str) -> bool:
    is_decimal = _matches(array, rf"^[-+]?\d*[{mark}]\d+([eE][-+]?\d+)?$") & ~_could_be_thousands(array, mark)
    return bool(is_decimal.any() or _is_grouped_by(array, "," if mark == "." else ".").any())


def _count_without_thousands(
    name: str, columns: Mapping[str, pa.Array], delimiter: str | None, refuse: Refusal
) -> pa.Array:
    """A count is whole unless its own column shows otherwise, so 7,500 is not 7.5, and 6.000 is not taken for 6."""
    array = _without_ornament(columns[name])
    for mark in ".,":
        is_doubtful = _could_be_thousands(array, mark)
        if not is_doubtful.any() or (mark != delimiter and _shows_decimal_mark(array, mark)):
            continue
        texts = [_without_ornament(other) for other in columns.values() if pa.types.is_string(other.type)]
        marks = {sign for sign in ".," if any(_shows_decimal_mark(text, sign) for text in texts)}
        # With nothing to show the decimal mark, a comma sets off thousands, except in the locale of semicolons.
        if (marks or ({"."} if delimiter != ";" else set())) != set(".,") - {mark}:
            index = int(is_doubtful.argmax())
            raise refuse(
                index,
                name,
                f"{shown(array[index].as_py())} is ambiguous as a count: {mark!r} could mark decimals or thousands. "
                "Write it as a whole number, with no separator.",
            )
        array = pc.if_else(is_doubtful, pc.replace_substring(array, mark, ""), array)
    return array


def _with_decimal_point(
    name: str, array: pa.Array, marks: set[str], delimiter: str | None, refuse: Refusal
) -> pa.Array:
    # Semicolons are the sign of a locale in which 1.234 is a whole number.
    is_settled = {",": len(marks) == 1, ".": marks == {"."} or not (marks or delimiter == ";")}
    for mark in ".,":
        if not _has(array, mark):
            continue
        is_doubtful = _could_be_thousands(array, mark)
        if is_doubtful.any() and not is_settled[mark]:
            index = int(is_doubtful.argmax())
            raise refuse(
                index,
                name,
                f"in {shown(array[index].as_py())}, {mark!r} could mark decimals or thousands. "
                "Save the file with commas between fields, decimal points and no thousands separators.",
            )
        is_grouped = _is_grouped_by(array, mark) | (is_doubtful & (mark == "," and marks == {"."}))
        array = pc.if_else(is_grouped, pc.replace_substring(array, mark, ""), array) if is_grouped.any() else array
    return pc.replace_substring(array, ",", ".")


def _parse(name: str, plain: pa.Array, typed: pa.Array, refuse: Refusal, labels: Labels | None) -> pa.Array:
    is_number = _matches(plain, _NUMBER)
    numbers = pc.if_else(is_number, plain, None).cast(pa.float64())
    words = pc.unique(typed.filter(~is_number).drop_null()).to_pylist()
    words = [word for word in words if word.lower() not in MISSING]
    if not words:
        return numbers
    codes = labels(name, words) if labels else {}
    for word in words:
        if word not in codes:
            raise refuse(
                pc.index(typed, word).as_py(),
                name,
                f"{shown(word)} is text where a number is needed. Put the number in.",
            )
    by_label = pa.array([codes[word] for word in words], pa.float64()).take(pc.index_in(typed, pa.array(words)))
    return pc.coalesce(numbers, by_label)
