"""The folders that vra203 writes in, and how finished files are moved into them."""

import errno
import os
import secrets
import shutil
import sys
import tempfile
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack, contextmanager, suppress
from pathlib import Path

from platformdirs import user_cache_path

from vra203.errors import InputError, RunError

WORK_FOLDER = ".vra203"
_DRAFT = ".vra203-draft-"
_OWNER_ONLY = 0o700
_SECONDS_BEFORE_RETRIES = (0.05, 0.15, 0.3, 0.5)


class HeldOpenError(RunError):
    def __init__(self, path: Path) -> None:
        super().__init__(
            f"{path} is open in another program, such as Excel or DuckDB, or is read-only: "
            "close it there, then try again."
        )


def named_folder(name: str | os.PathLike[str]) -> Path:
    """Windows shells and notebooks leave a leading ~ as it is, and DuckDB would then look in another folder."""
    return Path(os.path.expanduser(name))  # noqa: PTH111 - Path's own raises on a name such as ~draft


def is_disk_full(message: str) -> bool:
    """DuckDB passes on the system's words, and not its error number."""
    return os.strerror(errno.ENOSPC) in message or "not enough space on the disk" in message


@contextmanager
def refusing_unusable(folder: Path, option: str) -> Iterator[None]:
    """Around the first writes into a folder that the user named."""
    try:
        yield
    except OSError as error:
        if error.errno == errno.ENOSPC:
            raise
        raise InputError(f"{option} {folder} cannot be used as a folder: {error.strerror}. Name another.") from None


@contextmanager
def draft_folder(folder: Path, option: str, *, is_private: bool = False) -> Iterator[Path]:
    """A new place within `folder` for files that are moved out of it only when they are whole.

    Files made in a private one are their owner's alone, and stay so. What a killed command left there is cleared.
    """
    with ExitStack() as stack:
        draft = folder.resolve() / f"{_DRAFT}{secrets.token_hex(4)}"
        with refusing_unusable(folder, option):
            folder.mkdir(parents=True, exist_ok=True)
            for left in filter(Path.is_dir, folder.glob(f"{_DRAFT}*")):
                with suppress(OSError), _holding(left):  # a running command took its lock before it made its folder
                    pass
            stack.enter_context(_holding(draft))
            # Windows heeds this mode too, and its files keep their rights wherever they are moved.
            draft.mkdir(_OWNER_ONLY if is_private else 0o777)
        yield draft


def scratch_folder() -> AbstractContextManager[Path]:
    """A private folder in the system's temporary one."""
    return draft_folder(Path(tempfile.gettempdir()), "The temporary folder", is_private=True)


@contextmanager
def _holding(draft: Path) -> Iterator[None]:
    """Removes the draft afterwards. The system frees the lock however its process ends."""
    from filelock import FileLock  # it brings asyncio, for which `lookup` need not wait

    lock = draft.with_suffix(".lock")
    held = FileLock(lock, timeout=0)
    held.acquire()
    try:
        yield
    finally:
        shutil.rmtree(draft, ignore_errors=True)
        held.release()
        with suppress(OSError):
            lock.unlink()


def make_private(path: Path) -> None:
    path.chmod(path.stat().st_mode & _OWNER_ONLY)


def private_folder(folder: Path) -> Path:
    folder.mkdir(_OWNER_ONLY, parents=True, exist_ok=True)
    make_private(folder)
    return folder


def check_not_held(paths: Iterable[Path]) -> None:
    """Windows cannot replace a file that another program has open. Renaming it to itself asks, and changes nothing."""
    for path in filter(Path.is_file, paths):
        try:
            rename(path, path)
            if sys.platform == "win32":  # where a program may allow renaming and still forbid replacing
                path.open("r+b").close()
        except PermissionError:
            raise HeldOpenError(path) from None


def move_in(drafts: Sequence[Path], folder: Path) -> list[Path]:
    """Replace the files of the same names in `folder`, or none of them if one is held open. Returns their paths."""
    targets = [folder / draft.name for draft in drafts]
    for draft in drafts:
        with draft.open("r+b") as file:
            os.fsync(file.fileno())
        draft.chmod(draft.stat().st_mode & draft.parent.stat().st_mode)
    check_not_held(targets)
    for draft, target in zip(drafts, targets, strict=True):
        try:
            rename(draft, target)
        except PermissionError:
            raise HeldOpenError(target) from None
    return targets


def rename(source: Path, target: Path) -> Path:
    """`Path.replace`, with patience: on Windows, virus scanners and indexers hold each new file for a moment."""
    for seconds in _SECONDS_BEFORE_RETRIES:
        try:
            return source.replace(target)
        except PermissionError:
            time.sleep(seconds)
    return source.replace(target)


def user_cache() -> Path:
    """What is kept between all of a user's runs: downloads, and the parsed dbt project."""
    if named := os.environ.get("VRA203_CACHE"):
        return named_folder(named).resolve()
    if named := os.environ.get("XDG_CACHE_HOME"):  # platformdirs heeds it only on Linux
        return Path(named).resolve() / "vra203"
    return user_cache_path("vra203", appauthor=False).resolve()
