"""Users' files to the clean tables of schema `inputs`, or to one clear InputError."""

from vra203.load.preparation import InputFile, PreparedInputs, prepare

__all__ = ["InputFile", "PreparedInputs", "prepare"]
