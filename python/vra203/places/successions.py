"""Which counties, towns and tracts succeed which, from the seed `place_successions`."""

from functools import cache
from typing import NamedTuple

from vra203.project import read_seed


class Succession(NamedTuple):
    area_level: str
    old_id: str
    old_name: str
    area_id: str
    change: str

    @property
    def old_code(self) -> str:
        return f"{self.area_level}:{self.old_id}"

    @property
    def code(self) -> str:
        return f"{self.area_level}:{self.area_id}"


@cache
def successions(levels: tuple[str, ...] = ("county", "mcd")) -> tuple[Succession, ...]:
    rows = (row for row in read_seed("place_successions") if row["area_level"] in levels)
    return tuple(Succession(*(row[name] for name in Succession._fields)) for row in rows)


@cache
def renamings(level: str) -> dict[int, int]:
    """The present code of each place that only changed its code, with the state's in front. Every reader applies it."""
    return {int(row.old_id): int(row.area_id) for row in successions((level,)) if row.change == "renamed"}
