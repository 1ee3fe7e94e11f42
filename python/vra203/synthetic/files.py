"""The names of the files that a simulation writes."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from vra203.folders import draft_folder, refusing_unusable, rename
from vra203.overwriting import check_destination

_PERSON_FILES = "persons_[0-9][0-9][0-9].parquet"
_PUBLIC = "public"
SERVER_MARK = "SYNTHETIC.txt"


@dataclass(frozen=True)
class SyntheticFiles:
    """The located survey with its side files and true totals, then the public view of the same sample."""

    persons: tuple[Path, ...]
    census_counts: Path
    area_covariates: Path
    tribal_areas: Path
    truth: Path
    public_persons: tuple[Path, ...]
    crosswalk: Path
    cvap: Path
    official: Path
    # A program that builds one of these itself need not know of the later files.
    true_languages: Path = Path()
    town_cvap: Path = Path()
    server: Path = Path()

    @classmethod
    def in_directory(cls, directory: Path) -> "SyntheticFiles":
        """The person files that are in `directory` now, and the places of the other files."""
        public = directory / _PUBLIC
        return cls(
            persons=tuple(sorted(directory.glob(_PERSON_FILES))),
            census_counts=directory / "census_counts.csv",
            area_covariates=directory / "area_covariates.csv",
            tribal_areas=directory / "tribal_areas.csv",
            truth=directory / "true_totals.csv",
            public_persons=tuple(sorted(public.glob(_PERSON_FILES))),
            crosswalk=public / "crosswalk.csv",
            cvap=public / "cvap_2014-2018.csv",
            official=public / "official_2016.csv",
            true_languages=directory / "true_languages.csv",
            town_cvap=public / "cvap_towns_2014-2018.csv",
            server=public / "server",
        )


def person_file(directory: Path, number: int, *, is_public: bool) -> Path:
    """Where one chunk of persons goes."""
    return (directory / _PUBLIC if is_public else directory) / f"persons_{number:03d}.parquet"


def clear_earlier_simulation(directory: Path) -> None:
    """Remove an earlier simulation's files and no others, so that two simulations never mix."""
    files = SyntheticFiles.in_directory(directory)
    # The true totals go first, since they mark a finished simulation.
    side_files = (files.truth, files.true_languages, files.census_counts, files.area_covariates, files.tribal_areas)
    public_files = (files.crosswalk, files.cvap, files.town_cvap, files.official, files.server, *files.public_persons)
    earlier = [*side_files, *files.persons, *public_files]
    check_destination("simulate", directory, [path.relative_to(directory) for path in earlier])
    with refusing_unusable(directory, "--out"):
        (directory / _PUBLIC).mkdir(parents=True, exist_ok=True)
        shutil.rmtree(files.server, ignore_errors=True)
        for path in earlier:
            path.unlink(missing_ok=True)


@contextmanager
def appearing_whole(path: Path) -> Iterator[Path]:
    """A hidden path to write to, which becomes `path` only if the writing succeeds."""
    with draft_folder(path.parent, "--out") as draft:
        yield draft / path.name
        rename(draft / path.name, path)


def write_table(table: pd.DataFrame, path: Path) -> None:
    """Write a CSV file that is marked as synthetic."""
    with appearing_whole(path) as partial:
        table.assign(SYNTHETIC=1).to_csv(partial, index=False, lineterminator="\n")
