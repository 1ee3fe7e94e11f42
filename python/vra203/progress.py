"""How far a long step has come: a bar on a terminal, and a line now and then in a log."""

import logging
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from types import SimpleNamespace
from typing import Any

from tqdm import tqdm
from tqdm.contrib.logging import logging_redirect_tqdm

SECONDS_BETWEEN_LINES = 2.0
_LOG = logging.getLogger(__name__)
_LINES = SimpleNamespace(write=lambda text: _LOG.info(text.strip()) if text.strip() else None, isatty=lambda: False)


@contextmanager
def showing_progress(label: str, total: float | None, **style: Any) -> Iterator[Any]:
    """A tqdm object, whose `update` takes each piece of work. With `disable=None`, a log gets no lines."""
    style |= {"desc": label, "total": total, "smoothing": 0, "leave": False}
    if sys.stderr.isatty() and _LOG.isEnabledFor(logging.INFO):
        with logging_redirect_tqdm(), tqdm(**style) as bar:
            yield bar
    else:
        line = "{desc}: {percentage:.0f}% done, about {remaining_s:.0f} s left" if total else "{desc}: {n_fmt}{unit}"
        pace = {"delay": SECONDS_BETWEEN_LINES, "mininterval": SECONDS_BETWEEN_LINES, "position": 0}
        with tqdm(file=_LINES, bar_format=line, **pace, **style) as bar:
            yield bar
