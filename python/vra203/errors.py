"""The failures that reach a user as one message, with no traceback."""

from vra203.terminal import as_text


class _OneMessageError(Exception):
    def __str__(self) -> str:
        return as_text([super().__str__()])


class InputError(_OneMessageError):
    """A file or an option is wrong (exit status 2). The message names the file, the place and the mend."""


class RunError(_OneMessageError):
    """The input was acceptable, but the work could not finish (exit status 1)."""
