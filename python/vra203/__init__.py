"""Voting Rights Act Section 203 determinations from American Community Survey person files."""

from importlib.metadata import version

__version__ = version("vra203")
