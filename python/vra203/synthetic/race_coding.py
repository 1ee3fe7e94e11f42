"""RAC2P and RAC3P in the 2012 code book, which name fewer groups than the persons have."""

from functools import cache

import numpy as np

from vra203.project import read_seed
from vra203.synthetic import heritage

_CODE_BOOK = "2012"
# The RAC2P code of a person of one race whose group has no code of its own, or who has several groups.
_RAC2P_OF_RACE = {
    heritage.WHITE: (1, 1),
    heritage.BLACK: (2, 2),
    heritage.AMERICAN_INDIAN: (27, 28),
    heritage.ALASKA_NATIVE: (35, 36),
    heritage.OTHER_NATIVE: (37, 36),
    heritage.ASIAN: (58, 59),
    heritage.OTHER_RACE: (67, 67),
    heritage.MULTIRACIAL: (68, 68),
}
_UNSPECIFIED_TRIBE, _RAC2P_UNSPECIFIED_TRIBE = 46, 29
_RAC3P_OF_RACE = {heritage.WHITE: 1, heritage.BLACK: 2, heritage.OTHER_RACE: 15, heritage.MULTIRACIAL: 16}
_RAC3P_NATIVE, _RAC3P_WHITE_AND_NATIVE, _RAC3P_ASIAN_REST, _RAC3P_WHITE_AND_ASIAN_REST = 3, 17, 98, 89
_RAC3P_OTHER_ASIAN, _RAC3P_WHITE_AND_OTHER_ASIAN, _RAC3P_NATIVE_AND_ASIAN_REST = 10, 24, 92


def detailed_race_codes(rac1p: np.ndarray, groups: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """RAC2P and RAC3P for each person. Neither ever names a group that the person is not in."""
    # Only the first three groups are read: no RAC3P code names more than two.
    keys = np.column_stack([rac1p, groups[:, :3]]).astype(np.int8).view(np.int32).ravel()
    distinct, position = np.unique(keys, return_inverse=True)
    codes = np.zeros((len(distinct), 2), np.int8)
    for row, (race, *members) in enumerate(distinct.view(np.int8).reshape(-1, 4).tolist()):
        named = frozenset(members) - {0}
        codes[row] = _rac2p(race, named), _rac3p(race, named)
    return codes[position, 0], codes[position, 1]


def _rac2p(race: int, groups: frozenset[int]) -> int:
    if race != heritage.MULTIRACIAL and len(groups) == 1:
        if groups == {_UNSPECIFIED_TRIBE}:
            return _RAC2P_UNSPECIFIED_TRIBE
        for code, _, named in _codes_with_groups("RAC2P"):
            if named == groups:
                return code
    return _RAC2P_OF_RACE[race][len(groups) > 1]


def _rac3p(race: int, groups: frozenset[int]) -> int:
    asian = {group for group in groups if group >= heritage.FIRST_ASIAN_GROUP}
    if not groups:
        return _RAC3P_OF_RACE[race]
    if not asian:
        return _RAC3P_WHITE_AND_NATIVE if race == heritage.MULTIRACIAL else _RAC3P_NATIVE
    if asian != groups:
        return _RAC3P_NATIVE_AND_ASIAN_REST
    is_white = race == heritage.MULTIRACIAL
    matches = [
        (len(named), -code)
        for code, label, named in _codes_with_groups("RAC3P")
        if named <= asian
        and label.startswith("White") == is_white
        and "Black" not in label
        and "American Indian" not in label
        and (named == asian or ("Asian groups" in label or "Other Asian" in label))
    ]
    if matches:
        return -max(matches)[1]
    if len(asian) == 1:
        return _RAC3P_WHITE_AND_OTHER_ASIAN if is_white else _RAC3P_OTHER_ASIAN
    return _RAC3P_WHITE_AND_ASIAN_REST if is_white else _RAC3P_ASIAN_REST


@cache
def _codes_with_groups(variable: str) -> list[tuple[int, str, frozenset[int]]]:
    """Each code that names a group, with its label and all the groups it names."""
    named: dict[tuple[int, str], set[int]] = {}
    for row in read_seed("race_codes"):
        if (row["variable"], row["code_book"]) == (variable, _CODE_BOOK) and row["lmg_code"]:
            named.setdefault((int(row["code"]), row["label"]), set()).add(int(row["lmg_code"]))
    return [(code, label, frozenset(groups)) for (code, label), groups in sorted(named.items())]
