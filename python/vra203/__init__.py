"""Look up, forecast and compute language coverage under Section 203 of the Voting Rights Act, from Census data."""

from importlib.metadata import version

from vra203.api import Warehouse, forecast, run, tracts
from vra203.errors import InputError, RunError

__all__ = ["InputError", "RunError", "Warehouse", "forecast", "run", "tracts"]

__version__ = version("vra203")
