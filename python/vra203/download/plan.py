"""Getting the files that a command lacks, and putting each in the option that would have named it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from vra203.download.cache import Cache
from vra203.download.catalogue import BureauFile
from vra203.download.client import NoSuchFileError
from vra203.errors import RunError
from vra203.options import FILE, OPTIONS, RunOptions


@dataclass(frozen=True)
class Wanted:
    """`advice` follows the reason why the file cannot be had. It is not sought without the file it `needs`."""

    file: BureauFile
    advice: str
    is_essential: bool = False
    needs: BureauFile | None = None


class Plan:
    def __init__(self, options: RunOptions) -> None:
        self.options, self.cache = options, Cache(options.base_url, offline=options.offline)
        self.notes: list[str] = []

    def get(self, wanted: Sequence[Wanted]) -> dict[BureauFile, str]:
        """Returns what to say of each file that cannot be had."""
        self.cache.announce(want.file for want in wanted)
        lacking: dict[BureauFile, str] = {}
        for want in (want for want in wanted if want.needs not in lacking):
            try:
                path = self.cache.get(want.file)
            except (NoSuchFileError, RunError) as error:
                lacking[want.file] = f"{error} {want.advice}".strip()
                if want.is_essential:
                    raise type(error)(lacking[want.file]) from None
            else:
                option = want.file.option
                paths: Any = path if OPTIONS[option].kind is FILE else (*self.options.paths(option), path)
                self.options = replace(self.options, **{option: paths})
        return lacking
