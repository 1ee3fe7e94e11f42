"""The table of changes between two lists, and what a reader must know before trusting it."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import duckdb
import pyarrow as pa

from vra203.errors import InputError
from vra203.load.census.known_codes import MARGIN_PER_STANDARD_ERROR
from vra203.places.official_list import OfficialList, scope_of
from vra203.project import read_seed, render_sql

_SQL = Path(__file__).with_name("sql")
_COLUMNS = pa.schema(
    [(name, pa.string()) for name in ("side", "area_level", "area_id", "area_name", "lmg_name")]
    + [(name, pa.float64()) for name in ("lep_citizens", "lep_citizens_se", "lep_share", "illiteracy_rate")]
    + [(name, pa.bool_()) for name in ("is_covered", "is_covered_on_own", "is_covered_by_tribal_area")]
    + [(name, pa.bool_()) for name in ("meets_count", "meets_share", "meets_illiteracy")]
    + [("lmg_code", pa.int64()), ("tribal_area_names", pa.list_(pa.string()))]
)
_MOST_NAMED = 8


class Changes:
    """Holds the table `changes`, from the earlier of two lists to the later."""

    def __init__(self, connection: duckdb.DuckDBPyConnection, first: OfficialList, second: OfficialList) -> None:
        if first.is_synthetic != second.is_synthetic:
            raise InputError("One list is synthetic and the other is not, so a comparison would mean nothing.")
        self.connection = connection
        self.is_turned = second.cycle < first.cycle
        self.old, self.new = (second, first) if self.is_turned else (first, second)
        _find_scope(connection, self.old, self.new)
        connection.execute(render_sql((_SQL / "changes.sql").read_text(encoding="utf-8")))
        if not self.rows("from changes limit 1"):
            raise InputError("The two lists speak of different places, or cover none, so there is nothing to compare.")

    def rows(self, query: str) -> list[dict[str, Any]]:
        cursor = self.connection.execute(query)
        names = [column[0] for column in cursor.description]
        return [dict(zip(names, row, strict=True)) for row in cursor.fetchall()]

    @property
    def title(self) -> str:
        return f"From {self.old.name} to {self.new.name}"

    @property
    def cautions(self) -> list[str]:
        sentences = ["SYNTHETIC: made-up data. No figure here describes a real place."] * self.new.is_synthetic
        if self.is_turned:
            sentences.append(f"The lists are compared in the order of time, so {self.old.name} is the old one.")
        if self.old.cycle == self.new.cycle:
            sentences.append(
                f"Both lists are of {self.new.cycle}, so any difference is between two files, and is no change in "
                "who is covered. If a date is wrong, give --official-year or --old-year."
            )
        if not self.new.is_synthetic and (unknown := self.rows("from unknown_places order by all")):
            names = "; ".join(row["area_name"] for row in unknown[:_MOST_NAMED])
            sentences.append(
                "Places whose codes this version does not know, and which the old list may have had under others: "
                f"{len(unknown):,} ({names})."
            )
        return list(dict.fromkeys([*sentences, *self.old.notes, *self.new.notes, *self._gaps(), *self._emptied()]))

    def _gaps(self) -> Iterator[str]:
        for gap in self.rows(
            """select other_side, gap, count(*) as pairs, list(distinct name order by name) as names
            from (
                select *, case gap when 'states' then state_name when 'kind' then kind
                    when 'groups' then lmg_name else area_name end as name
                from judged left join states using (state_fips) where gap is not null
            ) group by all order by all"""
        ):
            side, names = gap["other_side"], gap["names"]
            lacking = f"{len(names)} {gap['gap']} that the other has" if len(names) > _MOST_NAMED else "; ".join(names)
            yield (
                f"The {side} file seems to be only part of a list: it has no rows for {lacking}. Pairs left out, and "
                f"not counted as {'added' if side == 'old' else 'dropped'}: {gap['pairs']:,}."
            )

    def _emptied(self) -> Iterator[str]:
        """A file that was cut short looks just like this, and nothing in it tells the two apart."""
        for side, change in (("old", "added"), ("new", "dropped")):
            found = self.rows(
                f"""select state_name from changes where state_fips is not null
                and state_fips not in (select state_fips from entries where side = '{side}' and state_fips is not null)
                group by all order by all"""
            )
            if found:
                names = ", ".join(row["state_name"] for row in found)
                yield f"The {side} list names no place in {names}, so every pair there counts as {change}."


@contextmanager
def compare_lists(first: OfficialList, second: OfficialList) -> Iterator[Changes]:
    with duckdb.connect(config={"temp_directory": ""}) as connection:
        connection.execute("set enable_progress_bar = false")
        yield Changes(connection, first, second)


def _find_scope(connection: duckdb.DuckDBPyConnection, old: OfficialList, new: OfficialList) -> None:
    rows = [
        {**row, "side": side, "is_covered": is_covered}
        for side, listed in (("old", old), ("new", new))
        for is_covered, part in ((True, listed.rows), (False, listed.uncovered_rows))
        for row in part
    ]
    connection.register("listed", pa.Table.from_pylist(rows, _COLUMNS))
    for seed in ("states", "counties", "towns", "language_groups", "place_successions"):
        connection.register(seed, pa.Table.from_pylist(list(read_seed(seed))))
    connection.register("extents", pa.Table.from_pylist([_extent("old", old, new), _extent("new", new, old)]))
    connection.execute("set variable old_cycle = ?", [old.cycle])
    connection.execute("set variable new_cycle = ?", [new.cycle])
    connection.execute(f"create macro margin(error) as {MARGIN_PER_STANDARD_ERROR} * error")
    connection.execute((_SQL / "scope.sql").read_text(encoding="utf-8"))


def _extent(side: str, listed: OfficialList, other: OfficialList) -> dict[str, object]:
    rows = [*listed.rows, *listed.uncovered_rows]
    is_complete = any(row["area_level"] in ("county", "mcd") for row in listed.uncovered_rows)
    states = {row["state_fips"] for row in rows} - {None}
    scope = scope_of(states, {row["lmg_code"] for row in rows}, other.rows, names_its_states=listed.is_part)
    return {
        "side": side,
        "is_complete": is_complete,
        "lacks_states": scope.states is not None,
        "lacks_groups": scope.groups is not None,
    }
