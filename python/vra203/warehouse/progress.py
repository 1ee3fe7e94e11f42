"""How far a build has come, in plain words: a bar for each stage on a terminal, and a line for each in a log."""

import logging
import sys
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager

_LOG = logging.getLogger(__name__)
# Each stage ends when its model is built. The last has all that is left.
_STAGES = {
    "Loading the files": "settings",
    "Adding up the survey": "direct_estimates",
    "Fitting the models": "survey_estimates",
    "Estimating every place": "combined_estimates",
    "Applying the law": "determinations",
}
_LAST_STAGE = "Finishing and checking the tables"
_BAR = "{desc:<34}{percentage:3.0f}% |{bar:30}| {elapsed} so far, {remaining} left"


class Stages:
    """Follows the nodes that dbt starts. `parents` has each model's, by name."""

    def __init__(self, parents: Mapping[str, Sequence[str]], left_out: Collection[str]) -> None:
        def needs(name: str, found: set[str]) -> set[str]:
            if name in parents and name not in found:
                found.add(name)
                for parent in parents[name]:
                    needs(parent, found)
            return found

        self._ahead = [(stage, needs(model, set()) - set(left_out)) for stage, model in _STAGES.items()]
        self._built: set[str] = set()
        self._built_before: set[str] = set()

    def start(self, name: str, total: int) -> tuple[str, int, int]:
        """The stage, and how many of its steps are done and how many it has."""
        while self._ahead and self._ahead[0][1] <= self._built:
            del self._ahead[0]
            self._built_before = set(self._built)
        if self._ahead:
            stage, steps = self._ahead[0][0], self._ahead[0][1] - self._built_before
            counts = len(steps & self._built), len(steps)
        else:
            stage, counts = _LAST_STAGE, (len(self._built - self._built_before), total - len(self._built_before))
        self._built.add(name)
        return stage, *counts


@contextmanager
def showing_stages() -> Iterator[Callable[[str, int, int], None]]:
    """A function that takes what `Stages.start` gives."""
    has_bars = sys.stderr.isatty() and _LOG.isEnabledFor(logging.INFO)
    current, bar = "", None

    def finish() -> None:
        if bar is not None:
            bar.update(bar.total - bar.n)
            bar.close()

    def show(stage: str, done: int, total: int) -> None:
        nonlocal current, bar
        if stage != current and has_bars:
            finish()
            bar = stack.enter_context(tqdm(desc=stage, total=total, bar_format=_BAR, smoothing=0))
        elif stage != current:
            _LOG.info(stage)
        current = stage
        if bar is not None:
            bar.update(done - bar.n)

    with ExitStack() as stack:
        if has_bars:
            from tqdm import tqdm
            from tqdm.contrib.logging import logging_redirect_tqdm

            stack.enter_context(logging_redirect_tqdm())
        yield show
        finish()
