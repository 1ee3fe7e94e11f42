"""The failures that reach a user as one message, with no traceback."""


class InputError(Exception):
    """A file or an option is wrong (exit status 2). The message names the file, the place and the mend."""


class RunError(Exception):
    """The input was acceptable, but the work could not finish (exit status 1)."""
