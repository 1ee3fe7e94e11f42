"""Persons who are given twice, and so would be counted twice."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import duckdb
import numpy as np

from vra203.errors import InputError
from vra203.load.census.persons.checks import IN_SCOPE, Profile
from vra203.load.census.persons.conversion import Part
from vra203.load.database import one_of

_KEY = "ST::integer, SERIALNO, try_cast(SPORDER as integer)"
_CONTENT = ("AGEP", "CIT", "ENG", "SCHL", "PWGTP", "PWGTP1", "PWGTP2", "CTY", "PUMA")
_ROWS_BEYOND_CHANCE = 5
_GROUPS_AT_ONCE = 2


def refuse_duplicates(connection: duckdb.DuckDBPyConnection, parts: Sequence[tuple[Part, Profile]]) -> None:
    keyed = [(part, profile) for part, profile in parts if "SPORDER" in part.headers]
    with ThreadPoolExecutor(_GROUPS_AT_ONCE) as pool:
        found = pool.map(partial(_repeated_hashes, connection), _sharing_states(keyed))
        repeated = sorted(key for group in found for key in group)
    _refuse_repeated_keys(connection, [part for part, _ in keyed], repeated)
    if len(keyed) < len(parts) > 1:
        _refuse_repeated_states(connection, [part for part, _ in parts])


def _sharing_states(parts: Sequence[tuple[Part, Profile]]) -> list[list[Part]]:
    """The parts in groups that have no state in common, and so no person. Many small sorts beat one large one."""
    groups: dict[frozenset[int], list[Part]] = {}
    for part, profile in parts:
        states = frozenset(state for state, _ in profile.state_years)
        met = [others for others in groups if others & states]
        members = [member for others in met for member in groups.pop(others)]
        groups[states.union(*met)] = [*members, part]
    return list(groups.values())


def _repeated_hashes(connection: duckdb.DuckDBPyConnection, parts: Sequence[Part]) -> list[int]:
    """Sorts eight bytes for each person."""
    queries = [f"select hash({_KEY}) as key from {part.sql()} where {IN_SCOPE}" for part in parts]
    with connection.cursor() as cursor:
        hashes = np.concatenate([cursor.execute(query).fetchnumpy()["key"] for query in queries])
    hashes.sort()
    return list(np.unique(hashes[1:][hashes[1:] == hashes[:-1]]).tolist())


def _refuse_repeated_keys(connection: duckdb.DuckDBPyConnection, parts: Sequence[Part], repeated: list[int]) -> None:
    """Looks at the real keys only where two hashes meet."""
    for start in range(0, len(repeated), 100):
        suspects = one_of(repeated[start : start + 100])
        seen: dict[tuple[object, ...], str] = {}
        for part in parts:
            query = f"select {_KEY}, place from {part.sql(with_rows=True)} where hash({_KEY}) in {suspects}"
            for state, serial, order, row in connection.execute(f"{query} order by place").fetchall():
                place = f"{part.label}, row {row}"
                if first := seen.get((state, serial, order)):
                    raise InputError(
                        f"{place}, columns SERIALNO and SPORDER: the person is given twice, first in {first}. "
                        f"Give each person once (persons repeated: {len(repeated):,})."
                    )
                seen[state, serial, order] = place


def _refuse_repeated_states(connection: duckdb.DuckDBPyConnection, parts: Sequence[Part]) -> None:
    """Without keys, two persons may well look alike. Two files with the same rows for a whole state cannot."""
    shared = [name for name in _CONTENT if all(name in part.headers for part in parts)]
    content = ", ".join(f"coalesce({name}, 0)::double" for name in shared)
    seen: dict[object, Part] = {}
    for part in parts:
        query = f"select ST::integer, count(*), sum(hash({content})) from {part.sql()} where {IN_SCOPE} group by all"
        states = sorted(connection.execute(query).fetchall())
        for fingerprint in [tuple(states), *(state for state in states if state[1] >= _ROWS_BEYOND_CHANCE)]:
            if (first := seen.setdefault(fingerprint, part)) is not part:
                raise InputError(
                    f"{part.label} and {first.label} hold the same persons, who would be counted twice. Give only one."
                )
