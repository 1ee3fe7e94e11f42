"""The parsed dbt project, kept between runs. docs/benchmarks.md says what this saves."""

import hashlib
import os
from collections.abc import Callable
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path
from typing import Any

from vra203.folders import user_cache

_PROJECTS_KEPT = 8
_LOADER = "model.vra203.input_files"


def cache_file(project: Path, name: str) -> Path:
    """A file that is found again only by the same project, in the same place, under the same dbt and DuckDB."""
    sources = [project / "dbt_project.yml", project / "profiles.yml"]
    sources += [path for part in ("macros", "models", "seeds", "tests") for path in (project / part).rglob("*.*")]
    digest = hashlib.sha256(str([project, *map(version, ("dbt-core", "dbt-duckdb", "duckdb"))]).encode())
    for path in sorted(path for path in sources if path.suffix != ".pyc" and path.is_file()):
        digest.update(os.fsencode(path) + path.read_bytes())
    return user_cache() / "project" / f"{digest.hexdigest()[:32]}.{name}"


def keep(path: Path, content: bytes) -> None:
    """A cache that cannot be written costs only time."""
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        draft = path.with_name(f"{path.name}.{os.getpid()}")
        draft.write_bytes(content)
        draft.replace(path)
        for old in sorted(path.parent.glob(f"*{path.suffix}"), key=lambda file: -file.stat().st_mtime)[_PROJECTS_KEPT:]:
            old.unlink()


def parsed_project(project: Path, database: str, parse: Callable[[], Any]) -> Any:
    """The manifest as dbt made it. dbt's partial parsing would start again for each new var and results folder."""
    from dbt.contracts.graph.manifest import Manifest
    from dbt.parser.manifest import extended_mashumaro_encoder, extended_mashumuro_decoder

    path = cache_file(project, f"{database}.manifest")
    try:
        manifest = Manifest.from_msgpack(path.read_bytes(), decoder=extended_mashumuro_decoder)  # type: ignore[arg-type, unused-ignore]
        is_usable = manifest.nodes[_LOADER].database == database
    except Exception:  # absent or damaged, and either way to be made again
        is_usable = False
    if not is_usable:
        manifest = parse()
        keep(path, manifest.to_msgpack(extended_mashumaro_encoder))
    manifest.build_flat_graph()
    return manifest
